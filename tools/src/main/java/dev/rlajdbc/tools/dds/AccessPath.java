package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Duplicates;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Kind;
import dev.rlajdbc.internal.file.KeyRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A record format's key.
 *
 * @param merged how many leading key fields come before any {@code *NONE}
 */
record AccessPath(List<DdsFile.Key> key, int merged) {
  static final int MOST_KEY_FIELDS = 120;

  /** SQL Server computes such a key one character at a time. */
  private static final int LONGEST_HALVED = 100;

  private static final Set<String> KEYWORDS =
      Set.of("ABSVAL", "DESCEND", "DIGIT", "NOALTSEQ", "SIGNED", "UNSIGNED", "ZONE");

  static AccessPath of(Member.Format source, Function<String, Optional<DdsField>> fields) {
    List<DdsFile.Key> key = new ArrayList<>();
    int merged = Integer.MAX_VALUE;
    for (Entry entry : source.keys()) {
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
      key.add(new DdsFile.Key(field, entry.has("DESCEND"), rule(entry, field.type())));
    }
    return new AccessPath(key, Math.min(merged, key.size()));
  }

  private static @Nullable KeyRule rule(Entry key, DataType type) {
    Keyword sign = key.keyword("ABSVAL", "SIGNED", "UNSIGNED").orElse(null);
    Keyword rule = key.keyword("ABSVAL", "SIGNED", "DIGIT", "ZONE").orElse(sign);
    if (rule == null) {
      return null;
    }
    Kind kind = type.kind();
    DdsType plain = DdsType.of(kind, type.length(), type.decimals());
    if (key.has("ZONE") || key.has("DIGIT")) {
      boolean text = kind == Kind.CHARACTER && !type.unicode();
      if (!text && kind != Kind.ZONED && kind != Kind.BYTES) {
        throw rule.place()
            .fault("%s needs a zoned or hexadecimal field, or Western EBCDIC text", rule.name());
      }
      if (type.length() > LONGEST_HALVED) {
        throw rule.place().fault("%s takes at most %d positions", rule.name(), LONGEST_HALVED);
      }
      int ccsid = type.stored().isUnconverted() ? DdsType.UNCONVERTED : type.order().base().ccsid();
      return new KeyRule.HalfBytes(
          plain.varying(type.varying()).inCcsid(text ? ccsid : DdsType.NO_CCSID), key.has("ZONE"));
    }
    if (key.has("UNSIGNED")) {
      if (kind.isFloat()) {
        key.refuse("a float sorts by its value", "UNSIGNED");
      }
      return kind.isNumber() ? new KeyRule.Unsigned(plain) : null;
    }
    if (!kind.isNumber()) {
      throw rule.place().fault("%s needs a numeric field", rule.name());
    }
    return key.has("ABSVAL") ? new KeyRule.Absolute() : null;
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
