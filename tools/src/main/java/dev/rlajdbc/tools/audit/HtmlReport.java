package dev.rlajdbc.tools.audit;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.observe.Finding;
import dev.rlajdbc.internal.statement.StatementReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The report as one page, which has no script and loads nothing. */
final class HtmlReport {
  private final Report report;
  private final StringBuilder body = new StringBuilder();

  private HtmlReport(Report report) {
    this.report = report;
  }

  static String of(Report report) throws IOException {
    HtmlReport page = new HtmlReport(report);
    page.modes();
    page.breaking();
    page.advice();
    page.initialValues();
    page.verdicts();
    try (InputStream frame = HtmlReport.class.getResourceAsStream("page.html")) {
      return new String(Objects.requireNonNull(frame).readAllBytes(), StandardCharsets.UTF_8)
          .replace("<!-- report -->", page.body);
    }
  }

  private void modes() {
    add("<ul class='modes'>");
    for (Mode mode : Mode.values()) {
      String state = report.breakingIn(mode).isEmpty() ? "safe" : "breaks";
      add(
          "<li class='%s'><b>%s</b> %s</li>",
          state, StatementReader.spelling(mode), report.summaryOf(mode));
    }
    add("</ul>");
  }

  private void breaking() {
    if (!report.breaking().isEmpty()) {
      add("<h2>What breaks</h2>");
    }
    for (Report.Entry entry : report.breaking()) {
      Finding finding = entry.finding();
      add("<article><h3>%s</h3>", entry.meaning().title());
      add(
          "<p><span class='tag breaks'>breaks in %s</span> File <code>%s</code>, seen %s</p><ol>",
          Report.names(entry.breaksIn()), finding.file(), entry.times());
      for (Finding.Step step : List.of(finding.first(), finding.second())) {
        add(
            "<li><b>%s</b> <code>%s</code> <small>%s</small></li>",
            step.operation(), step.site(), step.site().method());
      }
      add("</ol><p>%s</p></article>", entry.meaning().remedy());
    }
  }

  private void advice() {
    if (report.advice().isEmpty()) {
      return;
    }
    Meaning meaning = report.advice().get(0).meaning();
    add(
        "<h2>Advice</h2><p>In %s, %s. %s</p>",
        Report.names(Report.modesWhere(meaning.locksMore())), meaning.title(), meaning.remedy());
    add("<table><thead><tr><th>File<th>From<th>Until");
    add("<th class='number'>Count<th class='number'>Longest<tbody>");
    for (Report.Entry entry : report.advice()) {
      add("<tr><td data-label='File'><code>%s</code>", entry.finding().file());
      stepCell("From", entry.finding().first());
      stepCell("Until", entry.finding().second());
      add("<td data-label='Count' class='number'>%s", entry.tally().count());
      add("<td data-label='Longest' class='number'>%s", entry.longest());
    }
    add("</table>");
  }

  private void initialValues() {
    if (report.initialValues().isEmpty()) {
      return;
    }
    Meaning meaning = report.initialValues().get(0).meaning();
    add("<h2>Initial values</h2><p>Here %s. %s</p><ul>", meaning.title(), meaning.remedy());
    for (Report.Entry entry : report.initialValues()) {
      add(
          "<li>File <code>%s</code> at <code>%s</code>, seen %s</li>",
          entry.finding().file(), report.place(entry.finding().second().site()), entry.times());
    }
    add("</ul>");
  }

  private void stepCell(String label, Finding.Step step) {
    add(
        "<td data-label='%s'><b>%s</b> <code>%s</code>",
        label, step.operation(), report.place(step.site()));
  }

  private void verdicts() {
    add("<h2>Switches</h2><p>What each value would do to the code that ran.</p><dl>");
    for (Report.Verdict verdict : report.verdicts()) {
      add("<dt><code>%s</code><dd>", verdict.property().key());
      verdict
          .effects()
          .forEach(
              (value, effect) ->
                  add(
                      "<span class='tag %s'><b>%s</b> %s</span>",
                      StatementReader.spelling(effect), value, words(effect)));
    }
    add("</dl>");
  }

  private static String words(Report.Effect effect) {
    return switch (effect) {
      case SAFE -> "is safe";
      case MORE_LOCKING -> "locks more";
      case BREAKS -> "breaks";
    };
  }

  /** Adds markup, in which every argument is text. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  private void add(String markup, Object... texts) {
    body.append(markup.formatted(Arrays.stream(texts).map(HtmlReport::escaped).toArray()));
    body.append('\n');
  }

  private static String escaped(Object text) {
    return text.toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;")
        .replace("\"", "&quot;")
        .replaceAll("\\p{Cc}", "·");
  }
}
