package dev.rlajdbc.tools.audit;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.observe.Finding;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The report as a terminal shows it. */
final class TextReport {
  private static final Pattern UP_TO_96 = Pattern.compile("\\S.{0,95}(?=\\s|$)");

  private final Report report;
  private final List<String> lines = new ArrayList<>();

  private TextReport(Report report) {
    this.report = report;
  }

  static List<String> of(Report report) {
    TextReport text = new TextReport(report);
    report.breaking().forEach(text::breaking);
    if (!report.advice().isEmpty()) {
      text.advice();
    }
    if (!report.initialValues().isEmpty()) {
      text.initialValues();
    }
    text.verdicts();
    // Names come from a file, and must not steer the terminal.
    return text.lines.stream().map(line -> line.replaceAll("\\p{Cc}", "·")).toList();
  }

  private void breaking(Report.Entry entry) {
    Finding finding = entry.finding();
    lines.add(
        "Breaks in %s: %s (%s, %s)"
            .formatted(
                Report.names(entry.breaksIn()),
                entry.meaning().title(),
                finding.file(),
                entry.times()));
    lines.add("  " + step(finding.first()) + ", then " + step(finding.second()));
    remedy(entry.meaning());
  }

  private void advice() {
    Meaning meaning = report.advice().get(0).meaning();
    lines.add(
        "Advice for %s: %s"
            .formatted(Report.names(Report.modesWhere(meaning.locksMore())), meaning.title()));
    TextTable table = new TextTable(List.of("File", "From", "Until", "Count", "Longest"));
    for (Report.Entry entry : report.advice()) {
      Finding finding = entry.finding();
      table.add(
          List.of(
              finding.file(),
              step(finding.first()),
              step(finding.second()),
              Long.toString(entry.tally().count()),
              entry.longest()));
    }
    indent(table.alignRight(3).alignRight(4).lines());
    remedy(meaning);
  }

  private void initialValues() {
    Meaning meaning = report.initialValues().get(0).meaning();
    lines.add("Check: " + meaning.title());
    for (Report.Entry entry : report.initialValues()) {
      lines.add(
          "  %s: %s, %s"
              .formatted(entry.finding().file(), step(entry.finding().second()), entry.times()));
    }
    remedy(meaning);
  }

  private void verdicts() {
    lines.add(
        Arrays.stream(Mode.values())
            .map(mode -> report.summaryOf(mode) + " in " + StatementReader.spelling(mode))
            .collect(Collectors.joining(", ", "For the code that ran, ", ".")));
    TextTable table = new TextTable(List.of("Switch", "Safe", "Locks more", "Breaks"));
    for (Report.Verdict verdict : report.verdicts()) {
      List<String> row = new ArrayList<>(List.of(verdict.property().key()));
      for (Report.Effect effect : Report.Effect.values()) {
        row.add(String.join(", ", verdict.valuesThat(effect)));
      }
      table.add(row);
    }
    indent(table.lines());
  }

  private void remedy(Meaning meaning) {
    indent(UP_TO_96.matcher(meaning.remedy()).results().map(line -> line.group()).toList());
    lines.add("");
  }

  private void indent(List<String> more) {
    more.forEach(line -> lines.add("  " + line));
  }

  private String step(Finding.Step step) {
    return step.operation() + " at " + report.place(step.site());
  }
}
