package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.FieldType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An order of text in tables that we create. H2 compares text unpadded, so each order maps a value
 * to one that H2 sorts as wanted (VAL-1, VAL-6), once in SQL and once in Java.
 *
 * @param page null for the order of code points
 */
record TextOrder(@Nullable CodePage page) {
  static final TextOrder CODE_POINT = new TextOrder(null);
  static final TextOrder CCSID_37 = new TextOrder(CodePage.US);

  private static final String START = "Text keys are padded, in ";
  private static final String END = " order";
  private static final String EXCEPT = ", but for ";

  /** The first release does not know this form, and so refuses keys that it would sort wrongly. */
  private static final String SEVERAL = START + "these orders: ";

  private static final String FOR = " for ";

  /** SQL Server stores the euro sign as this character's byte, and so sorts it there. */
  private static final char IN_PLACE_OF_EURO = '\u0080';

  private static final String RANKS =
      IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());

  /** The order that a comment declares for a column, if any. */
  static @Nullable TextOrder declaredBy(@Nullable String comment, String column) {
    if (comment == null || !comment.startsWith(START)) {
      return null;
    }
    if (comment.startsWith(SEVERAL)) {
      for (String group : comment.substring(SEVERAL.length()).split("; ", -1)) {
        String[] parts = group.split(FOR, 2);
        if (lists(parts, column)) {
          return labelled(parts[0]);
        }
      }
      return CCSID_37;
    }
    String[] parts = comment.substring(START.length()).split(EXCEPT, 2);
    return lists(parts, column) ? CODE_POINT : labelled(parts[0].replace(END, ""));
  }

  private static boolean lists(String[] labelAndColumns, String column) {
    return labelAndColumns.length == 2
        && (" " + labelAndColumns[1] + " ").contains(" " + column + " ");
  }

  private static @Nullable TextOrder labelled(String label) {
    CodePage page = label.matches("CCSID \\d+") ? CodePage.ofCollation(label) : null;
    return page != null || label.equals(CODE_POINT.label()) ? new TextOrder(page) : null;
  }

  static boolean isLabel(String collation) {
    return labelled(collation) != null;
  }

  /** What a column says of itself. */
  String comment() {
    return START + label() + END;
  }

  /** What a table's record number column, or a view, says: this order, but for the others. */
  String comment(Map<TextOrder, List<String>> others) {
    if (others.isEmpty()) {
      return comment();
    }
    List<String> byCodePoint = others.get(CODE_POINT);
    if (others.size() == 1 && byCodePoint != null) {
      return comment() + EXCEPT + String.join(" ", byCodePoint);
    }
    return others.entrySet().stream()
        .map(group -> group.getKey().label() + FOR + String.join(" ", group.getValue()))
        .collect(Collectors.joining("; ", SEVERAL, ""));
  }

  private String label() {
    return page == null ? "code point" : page.toString();
  }

  FieldType applyTo(FieldType text) {
    return text.collated(label(), '\0', page == null ? Character.MAX_VALUE : '\u009f');
  }

  String sortSql(String column, int length) {
    String padded = "RPAD(" + column + ", " + length + ")";
    if (page == null) {
      return padded;
    }
    String characters = page.base().characters();
    return page.hasEuro()
        ? translate(padded, characters + '€', RANKS + (char) page.codeOf(IN_PLACE_OF_EURO))
        : translate(padded, characters, RANKS);
  }

  /** The text with each character replaced by that at its place in Latin-1. */
  static String replacedSql(String text, String replacements) {
    return translate(text, RANKS + '€', replacements + replacements.charAt(IN_PLACE_OF_EURO));
  }

  private static String translate(String text, String from, String to) {
    return "TRANSLATE(%s, %s, %s)".formatted(text, Sql.literal(from), Sql.literal(to));
  }

  String sortValue(String text, int length) {
    String padded = padded(text, length);
    if (page == null) {
      return padded;
    }
    char[] ranks = padded.toCharArray();
    for (int i = 0; i < ranks.length; i++) {
      int rank = page.codeOf(ranks[i] == '€' && page.hasEuro() ? IN_PLACE_OF_EURO : ranks[i]);
      if (rank >= 0) {
        ranks[i] = (char) rank;
      }
    }
    return new String(ranks);
  }

  static String padded(String text, int length) {
    return text.length() < length ? text + " ".repeat(length - text.length()) : text;
  }
}
