package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.link.EngineLink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file with no identity, in which records of equal key cannot be told apart. No position
 * among them could be found again, so they are fetched together, and the place remembers them.
 */
public final class TiedRecords {
  /** The most records that may share a key, or that a file with no key may have. */
  static final int MOST = 20_000;

  private final EngineLink link;
  private final FileDefinition file;

  /** The records that share a key, and which of them the file stands on. */
  public record Tie(List<Row> rows, int index) {}

  public TiedRecords(EngineLink link, FileDefinition file) {
    this.link = link;
    this.file = file;
  }

  public static boolean arePossibleIn(FileDefinition file) {
    return file.identity().isEmpty()
        && file.order().stream()
            .noneMatch(part -> file.column(part.column()).column().equals(Field.RRN_COLUMN));
  }

  /** The place on the record that the search leads to; null if there is none. */
  public @Nullable Place next(Place from, Search search, boolean sequential) {
    Tie tie = from.tie();
    if (sequential && tie != null) {
      int index = tie.index() + (search.forward() ? 1 : -1);
      if (index >= 0 && index < tie.rows().size()) {
        // The tests are on the key, so any record of the tie answers for the next one.
        Found any = link.find(new Search(file, Bound.at(from.values(), true), search.tests()));
        if (any != null) {
          return any.passed()
              ? new Place(Place.Side.ON, from.values(), new Tie(tie.rows(), index))
              : null;
        }
      }
    }
    for (Found found = link.find(search);
        found != null && found.passed();
        found = link.find(search)) {
      List<@Nullable Object> key = found.row().valuesOf(file.order());
      List<Row> rows = all(key);
      if (!rows.isEmpty()) {
        return new Place(Place.Side.ON, key, new Tie(rows, search.forward() ? 0 : rows.size() - 1));
      }
    }
    return null;
  }

  private List<Row> all(List<@Nullable Object> key) {
    List<Row> rows = link.findAll(Search.of(file, Bound.at(key, true)), MOST + 1);
    if (rows.size() > MOST) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: more than %d of its records cannot be told apart by key, so they cannot be read in turn. To number them: %s"
              .formatted(file, MOST, link.engine().dialect().addRecordNumber(file.table())));
    }
    return rows;
  }
}
