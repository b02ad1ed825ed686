package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Format;
import dev.rlajdbc.internal.file.DdsType.Kind;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a field's type from columns 30 to 37 and its keywords, over what it inherits. */
final class TypeColumns {
  private static final int LENGTH = 30;
  private static final int TYPE = 35;
  private static final int DECIMALS = 36;
  private static final int LONGEST_VARYING = 32_740;

  private TypeColumns() {}

  /** A physical file's field. It has all of a referenced field's type that it does not change. */
  static DataType physical(Entry field, @Nullable DataType referenced, Entry header) {
    return read(field, referenced, header, referenced != null && referenced.varying());
  }

  /** A logical file's field. One that is given a length is fixed, unless it says VARLEN. */
  static DataType logical(Entry field, DataType base, Entry header) {
    boolean sized = !field.line().between(LENGTH, 34).isEmpty();
    return base.derived(read(field, base, header, base.varying() && !sized));
  }

  private static DataType read(
      Entry field, @Nullable DataType inherited, Entry header, boolean staysVarying) {
    Line line = field.line();
    String lengthText = number(line, LENGTH, 34, "length");
    String decimalsText = number(line, DECIMALS, 37, "number of decimals");
    Kind kind = kind(field, inherited, !decimalsText.isEmpty());
    boolean alike = inherited != null && inherited.kind().isNumber() == kind.isNumber();
    int length =
        adjusted(line.column(LENGTH), lengthText, inherited == null ? null : inherited.length());
    int decimals =
        adjusted(
            line.column(DECIMALS),
            decimalsText,
            inherited != null && alike ? inherited.decimals() : null);
    boolean varying = field.has("VARLEN") || staysVarying;
    if (kind.isMoment()) {
      if (!lengthText.isEmpty()) {
        throw line.column(LENGTH).fault("a %s field takes no length", kind);
      }
      length = 0;
    } else {
      int longest = Math.min(kind.longest(), varying ? LONGEST_VARYING : Integer.MAX_VALUE);
      if (lengthText.isEmpty() && length == 0) {
        throw line.column(LENGTH).fault("field %s needs a length", field.name());
      }
      if (length < 1 || length > longest) {
        throw line.column(LENGTH)
            .fault("a %s field's length is 1 to %d, not %d", kind, longest, length);
      }
    }
    if (!kind.isNumber() && !decimalsText.isEmpty()) {
      throw line.column(DECIMALS).fault("a %s field has no decimals", kind);
    }
    if (decimals < 0 || decimals > length) {
      throw line.column(DECIMALS).fault("%d digits cannot have %d decimals", length, decimals);
    }
    boolean canVary = kind.isText() || kind == Kind.BYTES;
    if (field.has("VARLEN") && !canVary) {
      throw field.all("VARLEN").get(0).place().fault("a %s field cannot be VARLEN", kind);
    }
    DdsType type = DdsType.of(kind, length, decimals).varying(varying && canVary);
    DdsType same = inherited != null && inherited.kind() == kind ? inherited.dds() : type;
    type = type.lettered(line.at(TYPE) == ' ' ? same.letter() : line.at(TYPE));
    if (kind.isText()) {
      // The file's CCSID is for its single-byte text.
      type = type.inCcsid(ccsid(field, kind == Kind.GRAPHIC ? field : header).orElse(same.ccsid()));
    }
    return new DataType(
        formatted(type, field, same), kind.isText() && unicode(field, kind, inherited, header));
  }

  private static DdsType formatted(DdsType type, Entry field, DdsType inherited) {
    Format format =
        field.keyword("DATFMT", "TIMFMT").map(Constants::format).orElse(inherited.format());
    if (type.kind() != Kind.DATE && type.kind() != Kind.TIME) {
      return type;
    }
    DdsType usual = type.formatted(format);
    if (!format.takesSeparator()) {
      return usual;
    }
    // *JOB, the only other value, leaves the usual one.
    return usual.separatedBy(
        field
            .keyword(type.kind() == Kind.DATE ? "DATSEP" : "TIMSEP")
            .map(keyword -> keyword.only().text())
            .map(text -> text.length() == 1 ? text.charAt(0) : usual.separator())
            .orElse((inherited.format().takesSeparator() ? inherited : usual).separator()));
  }

  private static Optional<Integer> ccsid(Entry field, Entry header) {
    return field
        .keyword("CCSID")
        .or(() -> header.keyword("CCSID"))
        .map(ccsid -> ccsid.parameters(1, 3).get(0).number());
  }

  private static Kind kind(Entry field, @Nullable DataType inherited, boolean hasDecimals) {
    char letter = field.line().at(TYPE);
    Kind kind;
    if (letter != ' ') {
      kind =
          Kind.of(letter)
              .orElseThrow(
                  () ->
                      field
                          .line()
                          .column(TYPE)
                          .fault("%s is not a data type of a database file", letter));
    } else if (inherited != null && (inherited.kind().isNumber() || !hasDecimals)) {
      kind = inherited.kind();
    } else {
      kind = hasDecimals ? Kind.PACKED : Kind.CHARACTER;
    }
    Keyword precision = field.keyword("FLTPCN").orElse(null);
    if (precision == null) {
      return kind;
    }
    if (!kind.isFloat() || !(precision.only().is("*SINGLE") || precision.only().is("*DOUBLE"))) {
      throw precision.place().fault("FLTPCN takes *SINGLE or *DOUBLE, on a float field");
    }
    return precision.only().is("*DOUBLE") ? Kind.DOUBLE : Kind.FLOAT;
  }

  private static boolean unicode(
      Entry field, Kind kind, @Nullable DataType inherited, Entry header) {
    return kind != Kind.CHARACTER
        || ccsid(field, header)
            .map(CodePages::needsUnicode)
            .orElse(inherited != null && inherited.unicode());
  }

  private static String number(Line line, int first, int last, String what) {
    String text = line.between(first, last);
    // One digit of decimals is clear in either column, but a length is not.
    boolean aligned = line.at(last) != ' ' || first == DECIMALS;
    if (!text.isEmpty() && !(aligned && text.matches("[-+]? *\\d+"))) {
      throw line.column(line.firstUsed(first, last))
          .fault("the %s must be a number that ends in column %d", what, last);
    }
    return text.replace(" ", "");
  }

  private static int adjusted(SourcePosition place, String text, @Nullable Integer inherited) {
    if (text.isEmpty()) {
      return inherited == null ? 0 : inherited;
    }
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    if (inherited == null) {
      throw place.fault("%s adjusts a referenced field, and there is none", text);
    }
    return inherited + Integer.parseInt(text);
  }
}
