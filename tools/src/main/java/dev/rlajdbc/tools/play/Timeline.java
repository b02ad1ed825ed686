package dev.rlajdbc.tools.play;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.Mode;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.tools.locks.LockReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws one playing of a scenario, a column for each job, from the engine's own list of locks. */
final class Timeline {
  private static final int MOST_LOCKS_NAMED = 6;
  private static final State IDLE = new State(List.of(), "");

  private final List<String> jobs;
  private final Columns table;
  private final Map<String, State> states = new HashMap<>();

  /**
   * A job after a step.
   *
   * @param awaited what it waits for, and who has that; empty if it does not wait
   */
  private record State(List<String> held, String awaited) {
    String margin() {
      return !awaited.isEmpty() ? ": " : held.isEmpty() ? "  " : "| ";
    }
  }

  Timeline(Scenario scenario, Mode mode) {
    jobs = scenario.cast(mode).jobs();
    table =
        new Columns(
            Stream.concat(Stream.of("Line"), jobs.stream().map(job -> "  " + job)).toList(), 0);
  }

  /** Adds the step just taken on this stage. */
  void add(Transcript.Turn turn, Stage stage) {
    if (!table.admitsStep()) {
      return;
    }
    List<RecordLock> locks = stage.locks();
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of((turn.held() ? "" : "! ") + turn.step().line()));
    for (String job : jobs) {
      State now = stateOf(job, locks, stage);
      State before = Objects.requireNonNullElse(states.put(job, now), IDLE);
      List<String> texts = job.equals(turn.step().job()) ? step(turn) : new ArrayList<>();
      texts.addAll(changes(before, now));
      cells.add(
          texts.stream()
              .flatMap(text -> Columns.wrap(text, jobs.size()).stream())
              .map(line -> now.margin() + line)
              .toList());
    }
    table.add(
        cells,
        column -> column == 0 ? "" : states.getOrDefault(jobs.get(column - 1), IDLE).margin());
  }

  List<String> lines() {
    return table.lines();
  }

  private static List<String> step(Transcript.Turn turn) {
    String text = turn.step().text();
    String outcome = Columns.words(turn.actual());
    List<String> texts = new ArrayList<>(List.of(text.substring(text.indexOf(':') + 1)));
    if (!outcome.equals("ok") && !(turn.actual() instanceof Outcome.Waiting)) {
      texts.add("=> " + outcome);
    }
    return texts;
  }

  private static List<String> changes(State before, State now) {
    List<String> notes = new ArrayList<>();
    if (!now.awaited().equals(before.awaited())) {
      notes.add(now.awaited().isEmpty() ? "[waits no more]" : "[waits for " + now.awaited() + "]");
    }
    List<String> held = now.held();
    if (!held.equals(before.held())) {
      String named = String.join(", ", held.subList(0, Math.min(held.size(), MOST_LOCKS_NAMED)));
      int more = held.size() - MOST_LOCKS_NAMED;
      notes.add(
          "[holds "
              + (held.isEmpty() ? "nothing" : named)
              + (more > 0 ? " and " + more + " more]" : "]"));
    }
    return notes;
  }

  private State stateOf(String job, List<RecordLock> locks, Stage stage) {
    Predicate<JobIdentity> isJob = someone -> stage.runsOn(job, someone.session());
    List<String> held =
        locks.stream()
            .filter(lock -> lock.holders().stream().anyMatch(isJob))
            .map(lock -> nameOf(lock) + (lock.exclusive() ? "" : " shared"))
            .sorted()
            .toList();
    String awaited =
        locks.stream()
            .filter(lock -> lock.waiters().stream().anyMatch(isJob))
            .map(lock -> nameOf(lock) + ", held by " + holders(lock, job, stage))
            .findFirst()
            .orElse(stage.isInStep(job) ? "a lock of the database's" : "");
    return new State(held, awaited);
  }

  private String holders(RecordLock lock, String waiter, Stage stage) {
    return jobs.stream()
        .filter(job -> !job.equals(waiter))
        .filter(job -> lock.holders().stream().anyMatch(it -> stage.runsOn(job, it.session())))
        .collect(Collectors.joining(" and "));
  }

  private static String nameOf(RecordLock lock) {
    return (lock.file() + " " + LockReport.keyOf(lock)).strip();
  }
}
