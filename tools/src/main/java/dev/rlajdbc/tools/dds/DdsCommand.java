package dev.rlajdbc.tools.dds;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.Passwords;
import dev.rlajdbc.tools.UserError;
import dev.rlajdbc.tools.codegen.DatabaseShapes;
import dev.rlajdbc.tools.codegen.FileShape;
import dev.rlajdbc.tools.codegen.JavaSources;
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
        "Turns the DDS of physical and logical files into T-SQL, files in a database, or Java.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:every file passed", "1:a file was refused", "2:the call was wrong"})
public final class DdsCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..*",
      paramLabel = "PATH",
      description = "Source files, or folders of them. With none, --java reads the files of --url.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Create the files here, or with no PATH read them. " + DatabaseUrl.HELP)
  @Nullable DatabaseUrl url;

  @ArgGroup(exclusive = false)
  @Nullable JavaOptions java;

  @Option(names = "--check", description = "Only report what is wrong with the source.")
  boolean check;

  @Option(names = "--no-ebcdic", description = "Store text as Unicode, and sort it by code point.")
  boolean unicode;

  @Option(
      names = "--ccsid",
      paramLabel = "N",
      description =
          "The code page of text whose DDS names none, such as 273. Keys sort in its order.")
  @Nullable Integer ccsid;

  @Option(names = "--dotted-names", description = "Name the file of G.SINPRO.pf G.SINPRO, not G.")
  boolean dotted;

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

    @Option(
        names = "--classes",
        description = "Also write a class for each file, with typed keys, getters and setters.")
    boolean classes;

    @Option(
        names = "--file",
        paramLabel = "NAME",
        description = "With no PATH: only this file of the database. It may be repeated.")
    List<String> files = new ArrayList<>();
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (ccsid != null && (ccsid < 1 || ccsid > DdsType.UNCONVERTED)) {
      throw new UserError("--ccsid takes a number from 1 to 65535, not " + ccsid);
    }
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    boolean printing = !check && url == null && java == null;
    PrintWriter report = printing ? spec.commandLine().getErr() : out;
    if (paths.isEmpty()) {
      return writeFromDatabase(out);
    }
    if (java != null && !java.files.isEmpty()) {
      throw new UserError("--file chooses among the files of a database, and so takes no PATH");
    }
    JavaSources javaSources =
        java == null ? null : JavaSources.fromDds(java.packageName, java.root, java.classes);
    List<Source> sources = Sources.read(paths, dotted, report::println);
    if (sources.isEmpty() && !check) {
      throw new UserError("There is no source of a physical or logical file in " + paths);
    }
    List<Library.Outcome> outcomes;
    List<DdsFile> passed;
    if (url == null || check) {
      outcomes = resolve(sources, Map.of());
      passed =
          make(
              outcomes, printing ? new TsqlScript(out) : (file, blueprints) -> {}, report::println);
    } else {
      Passwords passwords = Passwords.in(url.text());
      try (Connection connection = url.connect(new Properties())) {
        connection.setAutoCommit(true);
        Installer installer = new Installer(connection, Tooling.of(connection), report::println);
        outcomes = resolve(sources, tablesOf(sources, installer));
        passed = make(outcomes, installer, fault -> report.println(passwords.hide(fault)));
      }
    }
    if (javaSources != null && !check) {
      javaSources.write(passed.stream().map(DdsShapes::of).toList(), report::println);
    }
    return conclude(passed.size(), outcomes.size(), report);
  }

  private int writeFromDatabase(PrintWriter report) throws IOException, SQLException {
    if (url == null || java == null) {
      throw new UserError("Give the PATH of some DDS, or --url and --java to read a database");
    }
    if (check || unicode || dotted || ccsid != null) {
      throw new UserError("--check, --ccsid, --no-ebcdic and --dotted-names need a PATH");
    }
    JavaSources javaSources = JavaSources.fromDatabase(java.packageName, java.root, java.classes);
    Passwords passwords = Passwords.in(url.text());
    try (Connection connection = url.existing().connect(new Properties())) {
      DatabaseShapes database = new DatabaseShapes(connection);
      List<String> names = java.files.isEmpty() ? database.fileNames() : java.files;
      List<FileShape> passed = new ArrayList<>();
      for (String name : names) {
        try {
          passed.add(database.of(name));
        } catch (RecordException e) {
          rethrowIfEnded(e);
          report.println(passwords.hide(e.getMessage()));
        }
      }
      javaSources.write(passed.stream().distinct().toList(), report::println);
      return conclude(passed.size(), names.size(), report);
    }
  }

  private static int conclude(int passed, int all, PrintWriter report) {
    report.println(passed + " passed, " + (all - passed) + " failed");
    return passed == all ? 0 : 1;
  }

  private List<Library.Outcome> resolve(List<Source> sources, Map<String, CatalogRow> tables) {
    int library = Objects.requireNonNullElse(ccsid, DdsType.NO_CCSID);
    return new Library(
            sources, name -> Optional.empty(), name -> new CodePages(library, tables.get(name)))
        .resolveAll();
  }

  /** The catalog's rows on those of the files that are tables already. */
  private static Map<String, CatalogRow> tablesOf(List<Source> sources, Installer installer)
      throws SQLException {
    Map<String, CatalogRow> tables = new HashMap<>();
    for (Source source : sources) {
      try {
        CatalogRow row = installer.tableNamed(source.name());
        if (row != null) {
          tables.put(source.name(), row);
        }
      } catch (RecordException e) {
        // A row that cannot be read is reported when its file is made.
        rethrowIfEnded(e);
      }
    }
    return tables;
  }

  private static void rethrowIfEnded(RecordException e) {
    if (e.condition() == Condition.JOB_ENDED) {
      throw e;
    }
  }

  /** Says of each key that will not sort as on IBM i why not. */
  private static void noteOrders(DdsFile file, Consumer<String> report) {
    file.formats().stream()
        .flatMap(format -> format.key().stream())
        .flatMap(key -> CodePages.noteOn(key.field()).stream())
        .distinct()
        .forEach(note -> report.accept(file.name() + ": note: " + note));
  }

  /** Gives the target each file that is sound, and returns those that it took. */
  private List<DdsFile> make(List<Library.Outcome> outcomes, Target target, Consumer<String> report)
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
          rethrowIfEnded(e);
          throw file.place().fault("%s", String.valueOf(e.getMessage()));
        }
        made.add(file);
        if (!unicode) {
          noteOrders(file, report);
        }
        if (!file.logical()) {
          tables.put(file.name(), tableOf.apply(file));
        }
      } catch (DdsFault fault) {
        report.accept(String.valueOf(fault.getMessage()));
      }
    }
    return made;
  }
}
