package dev.rlajdbc.tools.audit;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.observe.CallSite;
import dev.rlajdbc.internal.observe.Finding;
import dev.rlajdbc.internal.observe.Tally;
import dev.rlajdbc.internal.statement.StatementReader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings of any number of audit files, each once, and what follows from them. */
public final class Report {
  private static final List<Property> SWITCHES =
      List.of(Property.UPDATE_KEEPS_LOCK, Property.UNLOCK_LOSES_POSITION, Property.NO_LOCK_READS);

  private static final Comparator<Finding.Step> BY_PLACE =
      Comparator.comparing((Finding.Step step) -> step.site().source())
          .thenComparingInt(step -> step.site().line())
          .thenComparing(step -> step.site().method())
          .thenComparing(Finding.Step::operation);

  private final List<Entry> entries;
  private final Map<String, Long> sitesByName;

  /** A finding, and how often it was seen. */
  public record Entry(Finding finding, Tally tally) {
    Meaning meaning() {
      return Meaning.of(finding.kind());
    }

    public boolean breaksUnder(Switches switches) {
      return meaning().breaks().test(switches);
    }

    /** None if it is only advice. */
    public List<Mode> breaksIn() {
      return modesWhere(meaning().breaks());
    }

    String times() {
      return tally.count() == 1 ? "once" : String.format(Locale.ROOT, "%,d times", tally.count());
    }

    /** The longest that the lock would have lingered. */
    String longest() {
      double millis = tally.longestMicros() / 1000.0;
      if (millis < 1) {
        return "< 1 ms";
      }
      return millis < 999.5
          ? Math.round(millis) + " ms"
          : String.format(Locale.ROOT, "%,.1f s", millis / 1000);
    }
  }

  /** What one value of a switch would do to the code that ran. */
  public enum Effect {
    SAFE,
    MORE_LOCKING,
    BREAKS
  }

  /** A switch, with the effect of each of its values. */
  public record Verdict(Property property, Map<String, Effect> effects) {
    List<String> valuesThat(Effect effect) {
      return effects.keySet().stream().filter(value -> effects.get(value) == effect).toList();
    }
  }

  Report(Map<Finding, Tally> findings) {
    entries =
        findings.entrySet().stream()
            .map(found -> new Entry(found.getKey(), found.getValue()))
            .sorted(
                Comparator.comparing(
                    Entry::finding,
                    Comparator.comparing(Finding::first, BY_PLACE)
                        .thenComparing(Finding::second, BY_PLACE)
                        .thenComparing(Finding::kind)
                        .thenComparing(Finding::file)))
            .sorted(Comparator.comparing(entry -> entry.finding().kind()))
            .toList();
    sitesByName =
        findings.keySet().stream()
            .flatMap(finding -> Stream.of(finding.first().site(), finding.second().site()))
            .distinct()
            .collect(Collectors.groupingBy(CallSite::toString, Collectors.counting()));
  }

  /** The findings that break in some mode. */
  public List<Entry> breaking() {
    return entries.stream().filter(entry -> !entry.breaksIn().isEmpty()).toList();
  }

  public List<Entry> breakingIn(Mode mode) {
    return entries.stream().filter(entry -> entry.breaksIn().contains(mode)).toList();
  }

  /** The locks that would linger, longest first. */
  public List<Entry> advice() {
    return entries.stream()
        .filter(entry -> entry.finding().kind() == Finding.Kind.LINGERING_LOCK)
        .sorted(Comparator.comparingLong(entry -> -entry.tally().longestMicros()))
        .toList();
  }

  /** The writes whose data depends on the initial values, which no mode changes. */
  List<Entry> initialValues() {
    return entries.stream()
        .filter(entry -> entry.finding().kind() == Finding.Kind.INITIAL_VALUES)
        .toList();
  }

  public List<Verdict> verdicts() {
    return SWITCHES.stream().map(this::verdict).toList();
  }

  /** As {@code Orders.java:42}, with its method where two sources have one name. */
  String place(CallSite site) {
    boolean shared = sitesByName.getOrDefault(site.toString(), 0L) > 1;
    return shared ? site + " in " + site.method() : site.toString();
  }

  /** As {@code nothing breaks} or {@code 2 places break}. */
  String summaryOf(Mode mode) {
    int count = breakingIn(mode).size();
    return count == 0 ? "nothing breaks" : count == 1 ? "1 place breaks" : count + " places break";
  }

  static List<Mode> modesWhere(Predicate<Switches> test) {
    return Arrays.stream(Mode.values()).filter(mode -> test.test(Switches.of(mode))).toList();
  }

  static String names(List<Mode> modes) {
    return modes.stream().map(StatementReader::spelling).collect(Collectors.joining(", "));
  }

  private Verdict verdict(Property property) {
    List<Meaning> meanings =
        entries.stream().map(Entry::meaning).filter(it -> it.property() == property).toList();
    Map<String, Effect> effects = new LinkedHashMap<>();
    for (String value : property.choices()) {
      Switches switches = new Settings(Map.of(property.key(), value)).switches();
      Effect effect = Effect.SAFE;
      if (meanings.stream().anyMatch(meaning -> meaning.breaks().test(switches))) {
        effect = Effect.BREAKS;
      } else if (meanings.stream().anyMatch(meaning -> meaning.locksMore().test(switches))) {
        effect = Effect.MORE_LOCKING;
      }
      effects.put(value, effect);
    }
    return new Verdict(property, effects);
  }
}
