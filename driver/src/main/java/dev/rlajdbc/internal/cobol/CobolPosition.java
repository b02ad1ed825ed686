package dev.rlajdbc.internal.cobol;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.SeenRecord;
import dev.rlajdbc.internal.position.TiedRecords;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * COBOL's file position indicator (COB-15).
 *
 * @param order the file, in the order of the key of reference
 * @param started whether START found this record, which the next READ gives in either direction
 */
record CobolPosition(FileDefinition order, Place place, boolean started) {
  /** A record, and the position on it. */
  record Hit(Row row, CobolPosition position) {
    static Hit of(FileDefinition order, Row row) {
      return new Hit(row, new CobolPosition(order, Place.on(order, row), false));
    }
  }

  static CobolPosition atStart(FileDefinition order) {
    return new CobolPosition(order, Place.START, false);
  }

  /** The records among which START takes the first. */
  static Bound boundOf(Relation relation, List<@Nullable Object> key) {
    return switch (relation) {
      case EQUAL -> Bound.at(key, true);
      case GREATER -> Bound.from(key, true, false);
      case NOT_LESS -> Bound.from(key, true, true);
      case LESS -> Bound.from(key, false, false);
      case NOT_GREATER -> Bound.from(key, false, true);
      case FIRST -> Bound.everything(true);
      case LAST -> Bound.everything(false);
    };
  }

  /** Where the bookmark stood; null if there was no next record. */
  static @Nullable CobolPosition of(Bookmark mark) {
    if (!mark.position().range().equals(Range.WHOLE_FILE)) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          mark.file() + ": the bookmark has a range, which a COBOL file cannot keep");
    }
    Place place = mark.position().place();
    return switch (mark.cobol()) {
      case ORDINARY -> new CobolPosition(mark.file(), place, false);
      case STARTED ->
          new CobolPosition(
              mark.file(),
              place.side() == Place.Side.BEFORE
                  ? new Place(Place.Side.ON, place.values(), null)
                  : place,
              true);
      case NO_NEXT_RECORD -> null;
    };
  }

  /** To RPG, the record that START has found is one that SETLL stands before. */
  Bookmark bookmark(@Nullable SeenRecord read) {
    Place at = started ? new Place(Place.Side.BEFORE, place.values(), null) : place;
    return new Bookmark(
        order,
        Position.at(at),
        false,
        started ? Bookmark.Cobol.STARTED : Bookmark.Cobol.ORDINARY,
        read);
  }

  CobolPosition asStarted() {
    return new CobolPosition(order, place, true);
  }

  /** The search for READ NEXT or READ PREVIOUS; null if there can be no record. */
  @Nullable Search next(boolean forward) {
    if (place.side() != Place.Side.ON) {
      return place.next(order, forward, null, Range.WHOLE_FILE);
    }
    // A unique key is the whole position. A record that is deleted and written again gets a new
    // number, and a loop that did so would meet it for ever.
    boolean byKey = order.hasUniqueKey() && key().stream().allMatch(Objects::nonNull);
    return Search.of(order, Bound.from(byKey ? key() : place.values(), forward, started));
  }

  /** Searches from here without a lock. */
  @Nullable Hit find(EngineLink link, Search search) {
    if (!TiedRecords.arePossibleIn(order)) {
      Found found = link.find(search);
      return found != null && found.passed() ? Hit.of(order, found.row()) : null;
    }
    Place reached = new TiedRecords(link, order).next(place, search, !started);
    TiedRecords.Tie tie = reached == null ? null : reached.tie();
    return reached == null || tie == null
        ? null
        : new Hit(tie.rows().get(tie.index()), new CobolPosition(order, reached, false));
  }

  /** Whether the next record has the same key of reference as this one. */
  boolean nextHasSameKey(EngineLink link, boolean forward) {
    Search search = place.next(order, forward, key(), Range.WHOLE_FILE);
    return search != null && find(link, search) != null;
  }

  private List<@Nullable Object> key() {
    return place.values().subList(0, order.key().size());
  }
}
