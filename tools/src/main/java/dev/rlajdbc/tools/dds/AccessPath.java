package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Duplicates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A record format's key.
 *
 * @param merged how many leading key fields come before any {@code *NONE}
 */
record AccessPath(List<DdsFile.Key> key, int merged) {
  static final int MOST_KEY_FIELDS = 120;

  private static final Set<String> KEYWORDS =
      Set.of("ABSVAL", "DESCEND", "NOALTSEQ", "SIGNED", "UNSIGNED");

  static AccessPath of(Member.Format source, Function<String, Optional<DdsField>> fields) {
    List<DdsFile.Key> key = new ArrayList<>();
    int merged = Integer.MAX_VALUE;
    for (Entry entry : source.keys()) {
      entry.refuse("keys sort by whole values", "DIGIT", "ZONE");
      entry.allowOnly(KEYWORDS, "a key field");
      if (entry.name().equals("*NONE")) {
        merged = Math.min(merged, key.size());
        continue;
      }
      DdsField field =
          fields
              .apply(entry.name())
              .orElseThrow(
                  () ->
                      entry.place().fault("key %s is no field of the record format", entry.name()));
      if (key.stream().anyMatch(earlier -> earlier.field().name().equals(field.name()))) {
        throw entry.place().fault("%s is in the key twice", field.name());
      }
      if (key.size() == MOST_KEY_FIELDS) {
        throw entry.place().fault("a key may have at most %d fields", MOST_KEY_FIELDS);
      }
      Keyword sign = entry.keyword("ABSVAL", "SIGNED", "UNSIGNED").orElse(null);
      if (field.type().kind().isNumber()) {
        entry.refuse("numbers sort by value, not by their stored bytes", "UNSIGNED");
      } else if (sign != null && !sign.name().equals("UNSIGNED")) {
        throw sign.place().fault("%s needs a numeric field", sign.name());
      }
      key.add(new DdsFile.Key(field, entry.has("DESCEND"), entry.has("ABSVAL")));
    }
    return new AccessPath(key, Math.min(merged, key.size()));
  }

  /** What the file's keywords say of equal keys. */
  static Duplicates duplicates(Entry header, List<DdsFile.Format> formats) {
    Keyword keyword = header.keyword("UNIQUE", "FIFO", "LIFO", "FCFO").orElse(null);
    if (keyword == null) {
      return Duplicates.FIFO;
    }
    if (formats.stream().allMatch(format -> format.key().isEmpty())) {
      if (keyword.name().equals("FIFO")) {
        return Duplicates.FIFO;
      }
      throw keyword.place().fault("%s needs key fields", keyword.name());
    }
    for (Keyword.Parameter nulls : keyword.parameters(0, keyword.name().equals("UNIQUE") ? 1 : 0)) {
      if (nulls.is("*EXCNULL")) {
        return Duplicates.UNIQUE_EXCEPT_NULL;
      } else if (!nulls.is("*INCNULL")) {
        throw nulls.place().fault("UNIQUE takes *INCNULL or *EXCNULL");
      }
    }
    return Duplicates.valueOf(keyword.name());
  }
}
