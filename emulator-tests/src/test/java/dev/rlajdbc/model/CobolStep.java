package dev.rlajdbc.model;

import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import java.util.Map;

/**
 * One COBOL statement on F, whose prime key is ID and whose alternate key is GRP.
 *
 * @param phrase null for none
 * @param moves made to the record area first
 */
record CobolStep(
    int job,
    int connector,
    Kind kind,
    boolean alternate,
    LockPhrase phrase,
    Relation relation,
    Map<Column, Object> moves)
    implements Action {
  enum Kind {
    READ,
    READ_NEXT,
    READ_PREVIOUS,
    START,
    WRITE,
    REWRITE,
    DELETE,
    UNLOCK,
    OPEN,
    CLOSE
  }

  /** A SELECT clause, and how its file is opened. A null {@code commit} is not given. */
  record Connector(
      OpenPhrase mode,
      boolean sequential,
      boolean manual,
      boolean multiple,
      Boolean commit,
      boolean inGroup) {}

  CobolStep opening() {
    return new CobolStep(job, connector, Kind.OPEN, false, null, null, Map.of());
  }

  @Override
  public String toString() {
    return "job %d cobol %d %s%s%s%s %s"
        .formatted(
            job,
            connector,
            kind,
            relation == null ? "" : " " + relation,
            alternate ? " by GRP" : "",
            phrase == null ? "" : " " + phrase,
            moves.isEmpty() ? "" : moves);
  }
}
