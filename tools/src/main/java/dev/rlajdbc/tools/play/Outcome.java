package dev.rlajdbc.tools.play;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.internal.statement.StatementResult;
import dev.rlajdbc.internal.statement.StatementResult.Count;
import dev.rlajdbc.internal.statement.StatementResult.Rows;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** What came of a step. Its {@code toString} is in the words of a scenario's outcomes. */
public sealed interface Outcome {
  /** The engine shows the job waiting for a lock. */
  record Waiting() implements Outcome {
    @Override
    public String toString() {
      return "waits";
    }
  }

  /** The step ended with an error. */
  record Failed(Condition condition, int status, String message) implements Outcome {
    static Failed of(RecordException e) {
      return new Failed(e.condition(), e.status(), String.valueOf(e.getMessage()));
    }

    @Override
    public String toString() {
      return "error %s (%05d: %s)".formatted(StatementReader.spelling(condition), status, message);
    }
  }

  /**
   * The step ended without an error.
   *
   * @param verb the name of its statement, such as {@code chain} or {@code sql}
   */
  record Done(String verb, StatementResult result) implements Outcome {
    private static final Set<String> SEEKS = Set.of("setll", "setgt", "setrange");
    private static final Set<String> DELETES = Set.of("delete", "deleterange");
    private static final Set<String> COUNTED = Set.of("copy", "deleterange", "sql");

    static Done ok(String verb) {
      return new Done(verb, new Count(0));
    }

    /**
     * Whether there was a record to read, to stand before or to delete; empty if none was sought.
     */
    Optional<Boolean> found() {
      if (result instanceof Count count) {
        return DELETES.contains(verb) ? Optional.of(count.count() > 0) : Optional.empty();
      }
      if (status().isPresent()) {
        return Optional.empty();
      }
      return Optional.of(SEEKS.contains(verb) ? flag("FOUND") : !((Rows) result).rows().isEmpty());
    }

    /** Whether SETLL found its very key. The other seeks leave %EQUAL as it was. */
    boolean equal() {
      return verb.equals("setll") && bothFlags();
    }

    boolean bothFlags() {
      return SEEKS.contains(verb) && flag("FOUND") && flag("EQUAL");
    }

    /** What a statement of another language gave: a file status, then, else or locked. */
    Optional<String> status() {
      return cell(StatementResult.STATUS_COLUMN).map(cell -> String.valueOf(cell.value()).strip());
    }

    /** A column of the first row; empty if there is no such column, or no row. */
    Optional<Cell> cell(String name) {
      return cells().stream()
          .filter(cell -> cell.field().name().equalsIgnoreCase(name))
          .findFirst();
    }

    long rrn() {
      return result instanceof Rows rows ? rows.rrn() : 0;
    }

    @Override
    public String toString() {
      if (result instanceof Count count && COUNTED.contains(verb)) {
        return "count=" + count.count();
      }
      if (found().equals(Optional.of(false))) {
        return "none";
      }
      if (SEEKS.contains(verb) || verb.equals("delete")) {
        return equal() ? "equal" : "found";
      }
      StringJoiner words = new StringJoiner(" ").setEmptyValue("ok");
      cells().forEach(cell -> words.add(cell.toString()));
      return words + (rrn() > 0 ? " *rrn=" + rrn() : "");
    }

    private boolean flag(String name) {
      return cell(name).filter(cell -> Objects.equals(cell.value(), true)).isPresent();
    }

    private List<Cell> cells() {
      if (!(result instanceof Rows rows) || rows.rows().isEmpty()) {
        return List.of();
      }
      return IntStream.range(0, rows.columns().size())
          .mapToObj(i -> new Cell(rows.columns().get(i), rows.rows().get(0).get(i)))
          .toList();
    }
  }
}
