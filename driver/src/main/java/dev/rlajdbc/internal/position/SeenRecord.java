package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.link.EngineLink;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enough of a record to find it again, and to tell whether it has changed. */
public final class SeenRecord {
  static final int DIGEST_BYTES = 16;

  /** Those of {@link FileDefinition#order}. */
  final List<@Nullable Object> values;

  final byte[] digest;

  SeenRecord(List<@Nullable Object> values, byte[] digest) {
    this.values = values;
    this.digest = digest;
  }

  public static SeenRecord of(FileDefinition file, Row row) {
    return new SeenRecord(row.valuesOf(file.order()), digestOf(row));
  }

  /** The search that finds it, for as long as it has its place in the file. */
  public Search search(FileDefinition file) {
    return Search.of(file, Bound.at(values, true));
  }

  public boolean isUnchangedIn(Row row) {
    return MessageDigest.isEqual(digest, digestOf(row));
  }

  /** It is no longer in its place. Returns if it is gone, and throws if it has only moved. */
  public void requireGone(EngineLink link, FileDefinition file) {
    List<Integer> order = file.order().stream().map(KeyPart::column).toList();
    List<@Nullable Object> identity = new ArrayList<>();
    file.identity().forEach(part -> identity.add(values.get(order.indexOf(part.column()))));
    // The table has what a logical file's selection leaves out. A join's records are its own.
    FileDefinition all = file.traits().readOnly() ? file : file.table().definition();
    if (link.find(Search.of(all.withKey(file.identity()), Bound.at(identity, true))) != null) {
      throw changed(file);
    }
  }

  public static RecordException changed(FileDefinition file) {
    return new RecordException(
        Condition.RECORD_CHANGED,
        file + ": the record has changed since the bookmark was taken. Read it again");
  }

  private static byte[] digestOf(Row row) {
    StringBuilder text = new StringBuilder();
    append(text, row.toArray());
    return Arrays.copyOf(BookmarkSeal.sha256(text.toString()), DIGEST_BYTES);
  }

  /** Each value goes with its length, so that no two records give one text. */
  private static void append(StringBuilder text, @Nullable Object value) {
    if (value instanceof Object[] items) {
      text.append('[');
      Arrays.stream(items).forEach(item -> append(text, item));
      text.append(']');
    } else if (value == null) {
      text.append('-');
    } else {
      String own = Values.text(value);
      text.append(own.length()).append(':').append(own);
    }
  }
}
