package dev.rlajdbc.benchmarks;

import dev.rlajdbc.tools.TextTable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Statistics;

/** Runs the benchmarks, with any of JMH's own options, and prints the table of ratios. */
public final class Benchmarks {
  private static final List<String> HEADING =
      List.of("Work", "Subject", "Layout", "Baseline", "Ratio", "Quartiles", "Elapsed ratio");

  private Benchmarks() {}

  public static void main(String[] arguments) throws CommandLineOptionException, RunnerException {
    CommandLineOptions options = new CommandLineOptions(arguments);
    List<String> trials = chosenTrials(options);
    Collection<RunResult> runs =
        new Runner(
                new OptionsBuilder()
                    .parent(options)
                    .param(Trial.PARAMETER, trials.toArray(String[]::new))
                    .addProfiler(Ratios.class)
                    .shouldFailOnError(true)
                    .build())
            .run();
    TextTable table = new TextTable(HEADING).alignRight(3).alignRight(4).alignRight(6);
    runs.stream()
        .sorted(
            Comparator.comparing(run -> trials.indexOf(run.getParams().getParam(Trial.PARAMETER))))
        .forEach(run -> addRows(table, run));
    System.out.println();
    System.out.println("Medians of thread CPU time, or of retained heap, over the baseline's:");
    table.lines().forEach(System.out::println);
  }

  private static void addRows(TextTable table, RunResult run) {
    Trial trial = trialOf(run);
    Comparison work = trial == null ? null : trial.comparison();
    String measure = Ratios.SEPARATOR + (work == null ? Ratios.BYTES : Ratios.CPU);
    for (String label : run.getSecondaryResults().keySet()) {
      if (!label.endsWith(measure)) {
        continue;
      }
      String pair = label.substring(0, label.length() - measure.length());
      Statistics ratio = statistics(run, label);
      double baseline = statistics(run, label + Ratios.BASELINE).getPercentile(50) / 1_000;
      String elapsed = pair + Ratios.SEPARATOR + Ratios.ELAPSED;
      table.add(
          List.of(
              work == null ? pair : work.title(),
              work == null ? "retained heap" : pair,
              layoutOf(run),
              String.format(Locale.ROOT, "%,.1f %s", baseline, work == null ? "kB" : "us"),
              percentile(ratio, 50),
              percentile(ratio, 25) + "-" + percentile(ratio, 75),
              work == null ? "" : percentile(statistics(run, elapsed), 50)));
    }
  }

  private static List<String> chosenTrials(CommandLineOptions options) {
    Collection<String> works = options.getParameter("work").orElse(Comparisons.names());
    List<Layout> layouts =
        options.getParameter("layout").hasValue()
            ? options.getParameter("layout").get().stream().map(Layout::valueOf).toList()
            : List.of(Layout.values());
    return Trial.all(works, layouts).stream().map(Trial::text).toList();
  }

  private static String layoutOf(RunResult run) {
    Trial trial = trialOf(run);
    if (trial == null) {
      return run.getParams().getParam("layout");
    }
    return trial.comparison().hasLayouts() ? trial.layout().name() : "";
  }

  /** Null for a run that measures memory. */
  private static Trial trialOf(RunResult run) {
    String text = run.getParams().getParam(Trial.PARAMETER);
    return text == null ? null : Trial.parse(text);
  }

  private static Statistics statistics(RunResult run, String label) {
    return run.getSecondaryResults().get(label).getStatistics();
  }

  private static String percentile(Statistics values, int rank) {
    return String.format(Locale.ROOT, "%.2f", values.getPercentile(rank));
  }
}
