package dev.rlajdbc.tools.dds;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.Passwords;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rla dds}. */
@Command(
    name = "dds",
    description =
        "Turns the DDS of physical and logical files into T-SQL, files in a database, or Java records.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:every file passed", "1:a file was refused", "2:the call was wrong"})
public final class DdsCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Source files, or folders of them.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Create the files here. " + DatabaseUrl.HELP)
  @Nullable DatabaseUrl url;

  @ArgGroup(exclusive = false)
  @Nullable JavaOptions java;

  @Option(names = "--check", description = "Only report what is wrong with the source.")
  boolean check;

  @Option(names = "--no-ebcdic", description = "Store text as Unicode, and sort it by code point.")
  boolean unicode;

  static final class JavaOptions {
    @Option(
        names = "--java",
        required = true,
        paramLabel = "PACKAGE",
        description = "Write a Java record for each format.")
    String packageName = "";

    @Option(
        names = "--out",
        required = true,
        paramLabel = "DIR",
        description = "The source root for --java.")
    Path root = Path.of("");
  }

  @Override
  public Integer call() throws IOException, SQLException {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    boolean printing = !check && url == null && java == null;
    PrintWriter report = printing ? spec.commandLine().getErr() : out;
    JavaSources records = java == null ? null : new JavaSources(java.packageName, java.root);
    List<Source> sources = Sources.read(paths, report::println);
    if (sources.isEmpty() && !check) {
      throw new UserError("There is no source of a physical or logical file in " + paths);
    }
    List<Library.Outcome> outcomes = new Library(sources, name -> Optional.empty()).resolveAll();
    List<DdsFile> passed;
    if (url == null || check) {
      passed =
          make(
              outcomes, printing ? new TsqlScript(out) : (file, blueprints) -> {}, report::println);
    } else {
      Passwords passwords = Passwords.in(url.text());
      try (Connection connection = url.connect(new Properties())) {
        connection.setAutoCommit(true);
        Installer installer = new Installer(connection, Tooling.of(connection), report::println);
        passed = make(outcomes, installer, fault -> report.println(passwords.hide(fault)));
      }
    }
    for (int i = 0; records != null && !check && i < passed.size(); i++) {
      records.write(passed.get(i)).forEach(path -> report.println(path + ": written"));
    }
    report.println(passed.size() + " passed, " + (outcomes.size() - passed.size()) + " failed");
    return passed.size() == outcomes.size() ? 0 : 1;
  }

  /** Gives the target each file that is sound, and returns those that it took. */
  private List<DdsFile> make(List<Library.Outcome> outcomes, Target target, Consumer<String> faults)
      throws SQLException {
    Map<String, PhysicalFile> tables = new HashMap<>();
    List<DdsFile> made = new ArrayList<>();
    for (Library.Outcome outcome : outcomes) {
      try {
        DdsFile file = outcome.get();
        Function<DdsFile, PhysicalFile> tableOf =
            table ->
                file.logical()
                    ? Optional.ofNullable(tables.get(table.name()))
                        .orElseThrow(() -> file.place().fault("file %s is refused", table.name()))
                    : Blueprints.tableOf(table, !unicode);
        try {
          target.add(file, new Blueprints(tableOf).of(file));
        } catch (RecordException e) {
          if (e.condition() == Condition.JOB_ENDED) {
            throw e;
          }
          throw file.place().fault("%s", String.valueOf(e.getMessage()));
        }
        made.add(file);
        if (!file.logical()) {
          tables.put(file.name(), tableOf.apply(file));
        }
      } catch (DdsFault fault) {
        faults.accept(String.valueOf(fault.getMessage()));
      }
    }
    return made;
  }
}
