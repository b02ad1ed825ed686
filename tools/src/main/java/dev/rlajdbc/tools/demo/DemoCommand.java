package dev.rlajdbc.tools.demo;

import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.internal.statement.StatementResult;
import dev.rlajdbc.tools.ScratchDatabase;
import dev.rlajdbc.tools.TextTable;
import dev.rlajdbc.tools.play.Command;
import dev.rlajdbc.tools.play.Outcome;
import dev.rlajdbc.tools.play.SetUpLines;
import dev.rlajdbc.tools.play.Stage;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Plays each {@link Difference} under both modes, and prints the outcomes side by side. */
@CommandLine.Command(
    name = "demo",
    description = "Show how DataGate Linear and IBM i differ, with two jobs on an order file.")
public final class DemoCommand implements Callable<Integer> {
  @CommandLine.Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws SQLException, InterruptedException {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    out.println("Jobs A and B have ORDERS open for update, through the driver, on an embedded H2.");
    out.println("It has three lines of customer 7. B does not wait for a locked record.");
    out.println("dgl behaves as DataGate Linear does; ibmi, the default, as IBM i does.");
    for (Difference difference : Difference.ALL) {
      List<String> dgl = play(difference, "dgl");
      List<String> ibmi = play(difference, "ibmi");
      TextTable table = new TextTable(List.of("Step", "dgl", "ibmi"));
      for (int i = 0; i < dgl.size(); i++) {
        String mark = dgl.get(i).equals(ibmi.get(i)) ? "  " : "* ";
        table.add(List.of(mark + difference.steps().get(i), dgl.get(i), ibmi.get(i)));
      }
      out.println();
      out.println(difference.title());
      out.println();
      table.lines().forEach(line -> out.println("  " + line));
    }
    out.println();
    out.println("* The modes differ here. Try your own steps in rla shell.");
    return 0;
  }

  private static List<String> play(Difference difference, String mode)
      throws SQLException, InterruptedException {
    try (ScratchDatabase database = ScratchDatabase.create(null);
        Stage stage =
            new Stage(
                database::connect, Map.of(Property.MODE.key(), mode), Duration.ofMinutes(1))) {
      SetUpLines setUp = new SetUpLines(Path.of(""));
      for (String line : Difference.FILE) {
        stage.setUp(setUp.parse(line));
      }
      for (String open : Difference.OPENS) {
        perform(stage, open);
      }
      List<String> outcomes = new ArrayList<>();
      for (String step : difference.steps()) {
        outcomes.add(words(perform(stage, step)));
      }
      return outcomes;
    }
  }

  private static Outcome perform(Stage stage, String step)
      throws SQLException, InterruptedException {
    String[] jobAndStatement = step.split(":", 2);
    return stage.perform(
        jobAndStatement[0], Command.parse(jobAndStatement[1]), Stage.Watch.TO_THE_END);
  }

  private static String words(Outcome outcome) {
    if (outcome instanceof Outcome.Failed failed) {
      return "error " + StatementReader.spelling(failed.condition());
    }
    if (outcome instanceof Outcome.Done done
        && done.result() instanceof StatementResult.Rows rows
        && !rows.rows().isEmpty()) {
      List<@Nullable Object> record = rows.rows().get(0);
      return "gets line %s, QTY %s".formatted(record.get(1), record.get(2));
    }
    return outcome.toString();
  }
}
