package dev.rlajdbc.tools.data;

import dev.rlajdbc.tools.UserError;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** What the user says of the data. Whatever is null is detected. */
final class LoadOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingName.class,
      description = "A CCSID such as 273, or a name such as UTF-8.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = DelimiterName.class,
      description = "One character, or tab.")
  @Nullable Character delimiter;

  @Option(
      names = "--quotes",
      paramLabel = "STYLE",
      description = "How a quote inside text is written: doubled, backslash, bare or none.")
  @Nullable Quotes quotes;

  @Option(
      names = "--string-delimiter",
      paramLabel = "CHAR",
      converter = DelimiterName.class,
      description = "What stands around text, if not the double quote.")
  @Nullable Character stringDelimiter;

  @Option(
      names = "--escape",
      paramLabel = "CHAR",
      converter = DelimiterName.class,
      description = "What stands before a quote inside text, if not a backslash.")
  @Nullable Character escape;

  @Option(
      names = "--record-delimiter",
      paramLabel = "CHAR",
      converter = DelimiterName.class,
      description = "What ends a record, besides a line end.")
  @Nullable Character recordDelimiter;

  @Option(names = "--fixed", description = "The columns have fixed widths, and no delimiters.")
  boolean fixed;

  @Option(
      names = "--widths",
      paramLabel = "N",
      split = ",",
      description = "The width of each fixed column, without a null flag.")
  @Nullable List<Integer> widths;

  @Option(
      names = "--null-flags",
      paramLabel = "none|all|nullable",
      description = "Which fixed columns have Y or N after them, for null or not.")
  FixedLayout.@Nullable NullFlags nullFlags;

  @Option(names = "--bytes", paramLabel = "hex|raw", description = "How binary fields are written.")
  Bytes.@Nullable Form bytes;

  @Option(
      names = "--unconverted",
      paramLabel = "text|raw",
      description = "How text fields with CCSID 65535 are written.")
  Bytes.@Nullable Unconverted unconverted;

  @Option(names = "--skip", paramLabel = "N", description = "Pass over the first N lines.")
  int skip;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether a row of column names comes before the records.")
  @Nullable Answer header;

  @Option(
      names = "--columns",
      paramLabel = "FIELD",
      split = ",",
      description = "The field of each column, or - to pass one over.")
  @Nullable List<String> columns;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  Numbers.@Nullable Mark decimal;

  @Option(
      names = "--date-format",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year.")
  Dates.@Nullable Order dateFormat;

  @Option(
      names = "--empty-rows",
      paramLabel = "load|skip",
      description = "What to do with rows of bare delimiters.")
  @Nullable Treatment emptyRows;

  @Option(
      names = "--total-row",
      paramLabel = "load|skip",
      description = "What to do with a last row that starts with Total or Sum.")
  @Nullable Treatment totalRow;

  @Option(names = "--trim", description = "Drop the blanks around unquoted text.")
  boolean trim;

  @Option(names = "--unescape-formulas", description = "Undo unload's --escape-formulas.")
  boolean unescapeFormulas;

  @Option(
      names = "--hival",
      description = "Store 24.00.00, also in a timestamp, as the day's last moment.")
  boolean hival;

  /** Refuses options that contradict each other. */
  void check() {
    if (skip < 0) {
      throw new UserError("--skip takes a number of lines, from 0.");
    }
    if (saysFixed() && saysDelimited()) {
      throw new UserError("Columns of fixed width have no delimiter, quotes or escape character.");
    }
    if (escape != null && quotes != null && quotes != Quotes.BACKSLASH) {
      throw new UserError("--escape goes with no other style of --quotes than backslash.");
    }
    List<Character> signs =
        Stream.of(
                delimiter,
                Objects.requireNonNullElse(stringDelimiter, '"'),
                escape,
                recordDelimiter)
            .filter(Objects::nonNull)
            .toList();
    if (Set.copyOf(signs).size() < signs.size()) {
      throw new UserError(
          "The delimiters of fields, strings and records, and the escape character, must all differ.");
    }
  }

  boolean saysFixed() {
    return fixed || widths != null || nullFlags != null;
  }

  boolean saysDelimited() {
    return delimiter != null || stringDelimiter != null || givenQuotes() != null;
  }

  @Nullable Quotes givenQuotes() {
    return escape != null ? Quotes.BACKSLASH : quotes;
  }

  enum Answer {
    YES,
    NO
  }

  enum Treatment {
    LOAD,
    SKIP
  }

  static final class EncodingName implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      return Encodings.named(name);
    }
  }

  static final class DelimiterName implements ITypeConverter<Character> {
    @Override
    public Character convert(String name) {
      if (name.equalsIgnoreCase("tab") || name.equals("\\t")) {
        return '\t';
      }
      if (name.length() != 1 || "\r\n".contains(name)) {
        throw new UserError("A delimiter is tab, or one character other than a line end.");
      }
      return name.charAt(0);
    }
  }
}
