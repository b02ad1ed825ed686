package dev.rlajdbc.tools.locks;

import dev.rlajdbc.Job;
import dev.rlajdbc.tools.DatabaseKind;
import dev.rlajdbc.tools.DatabaseUrl;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rla locks}. */
@Command(name = "locks", description = "Show who holds each record lock, and who waits for it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class LocksCommand implements Callable<Integer> {
  private static final Duration INTERVAL = Duration.ofSeconds(1);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss");

  @Option(names = "--url", required = true, paramLabel = "URL", description = DatabaseUrl.HELP)
  private DatabaseUrl url;

  @Option(names = "--watch", description = "Look every second, and print each change until Ctrl-C.")
  private boolean watch;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws SQLException {
    PrintWriter out = spec.commandLine().getOut();
    if (url.kind() != DatabaseKind.SQL_SERVER) {
      spec.commandLine()
          .getErr()
          .println("H2's locks live in one JVM, and only this one's are shown.");
    }
    try (Connection connection = url.existing().connect(new Properties())) {
      Job job = connection.unwrap(Job.class);
      if (watch) {
        watch(job, out);
      } else {
        LockReport.lines(job.locks()).forEach(out::println);
      }
    }
    return 0;
  }

  /** Earlier tables stay on the screen, as a wait may be over before anyone has read it. */
  private static void watch(Job job, PrintWriter out) {
    List<String> shown = List.of();
    try {
      while (!out.checkError()) {
        List<String> lines = LockReport.lines(job.locks());
        if (!lines.equals(shown)) {
          out.println(TIME.format(LocalTime.now(ZoneId.systemDefault())));
          lines.forEach(out::println);
          out.println();
          out.flush();
          shown = lines;
        }
        Thread.sleep(INTERVAL.toMillis());
      }
    } catch (InterruptedException stopped) {
      // The caller wants no more, and an interrupted thread could not close the connection cleanly.
    }
  }
}
