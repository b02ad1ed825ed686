package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.tools.DatabaseKind;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.Passwords;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rla doctor}. */
@Command(
    name = "doctor",
    description = {
      "Checks what the driver assumes of a server, or says how files will open.",
      "Without FILE it works in a scratch table, which it removes. With FILE it changes nothing."
          + " The exit status is 1 if a check fails."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class DoctorCommand implements Callable<Integer> {
  private static final String CONNECTION = "connection";

  @Spec private CommandSpec spec;

  @Option(names = "--url", required = true, paramLabel = "URL", description = DatabaseUrl.HELP)
  private DatabaseUrl url;

  @Parameters(paramLabel = "FILE", description = "A table, index or view, as FILE or LIBRARY/FILE.")
  private List<String> files = new ArrayList<>();

  @Override
  public Integer call() throws SQLException {
    Report report = new Report(spec.commandLine().getOut(), Passwords.in(url.text()));
    Connector connector = Connector.to(url);
    // This connection also keeps an in-memory database alive from one check to the next.
    try (Connection connection = connect(connector, report)) {
      if (connection == null) {
        List<String> subjects =
            files.isEmpty() ? Stream.of(Check.values()).map(Check::title).toList() : files;
        subjects.forEach(subject -> report.add(subject, Finding.skip("there is no connection")));
      } else if (files.isEmpty()) {
        checkServer(connector, report);
      } else {
        files.forEach(
            new FileReport(connection, url.kind() == DatabaseKind.SQL_SERVER, report)::describe);
      }
    }
    return report.finish();
  }

  private static @Nullable Connection connect(Connector connector, Report report)
      throws SQLException {
    Connection connection;
    try {
      connection = connector.job(new Properties());
    } catch (SQLException e) {
      String remedy = "Check the URL's address, database, login and encryption settings";
      report.add(CONNECTION, Finding.fail(String.valueOf(e.getMessage()), remedy));
      return null;
    }
    DatabaseMetaData server = connection.getMetaData();
    String text =
        "%s %s, database %s"
            .formatted(
                server.getDatabaseProductName(),
                server.getDatabaseProductVersion(),
                connection.getCatalog());
    report.add(CONNECTION, Finding.pass(text));
    return connection;
  }

  private void checkServer(Connector connector, Report report) {
    Set<Check> failed = EnumSet.noneOf(Check.class);
    for (Check check : Check.values()) {
      Finding finding =
          whyNot(check, failed).map(Finding::skip).orElseGet(() -> check.run(connector));
      if (finding.verdict() == Verdict.FAIL) {
        failed.add(check);
      }
      report.add(check.title(), finding);
    }
  }

  private Optional<String> whyNot(Check check, Set<Check> failed) {
    Optional<String> foreign =
        url.kind() == DatabaseKind.SQL_SERVER ? Optional.empty() : check.whyNotOnH2();
    return foreign.or(
        () ->
            check.needs().stream()
                .filter(failed::contains)
                .findFirst()
                .map(need -> "the check '" + need.title() + "' failed"));
  }
}
