package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Expression;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A field of a record format, with all that it inherits.
 *
 * @param initial DFT, if there is one other than null
 * @param alias the long name; may be empty, like {@code text}
 */
record DdsField(
    SourcePosition place,
    String name,
    DataType type,
    Expression source,
    Use use,
    @Nullable Default initial,
    String alias,
    String text) {

  /**
   * The value of DFT.
   *
   * @param digested the same as the digest has it, which reads hexadecimal in CCSID 37
   */
  record Default(Object value, Object digested) {}

  /** Column 38. */
  enum Use {
    BOTH,
    INPUT,
    NEITHER
  }

  /** The keywords that any field may have. Most serve screens, and mean nothing to a file. */
  private static final String COMMON_KEYWORDS =
      "ALIAS CCSID CHECK CHKMSGID CMP COLHDG COMP DATFMT DATSEP DLTCHK DLTEDT EDTCDE EDTWRD FLTPCN"
          + " RANGE REFSHIFT TEXT TIMFMT TIMSEP VALUES VARLEN";

  static Set<String> keywordsWith(String more) {
    return Set.of((COMMON_KEYWORDS + " " + more).split(" ", -1));
  }

  /** The field that an entry describes, with the names that it takes over from another. */
  static DdsField of(
      Entry entry,
      DataType type,
      Expression source,
      Use use,
      @Nullable Default initial,
      @Nullable DdsField inherited) {
    String alias =
        entry
            .keyword("ALIAS")
            .map(k -> k.only().text())
            .orElse(inherited == null ? "" : inherited.alias);
    String text = entry.text().isEmpty() && inherited != null ? inherited.text : entry.text();
    return new DdsField(entry.place(), entry.name(), type, source, use, initial, alias, text);
  }

  DdsField from(Expression other) {
    return from(type, other);
  }

  DdsField from(DataType otherType, Expression other) {
    return new DdsField(place, name, otherType, other, use, initial, alias, text);
  }
}
