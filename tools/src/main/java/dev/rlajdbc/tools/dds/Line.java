package dev.rlajdbc.tools.dds;

import java.util.stream.IntStream;

/** A source line, cut or padded to 80 columns. Columns count from 1. */
record Line(SourcePosition place, String text) {
  static final int WIDTH = 80;
  static final int KEYWORDS = 45;

  Line {
    text =
        text.length() < WIDTH ? text + " ".repeat(WIDTH - text.length()) : text.substring(0, WIDTH);
  }

  /** Upper case, one character for one. French systems show {@code @} as {@code à}, which stays. */
  static String fold(String text) {
    char[] folded = text.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      folded[i] = folded[i] == 'à' ? 'à' : Character.toUpperCase(folded[i]);
    }
    return new String(folded);
  }

  char at(int column) {
    return Character.toUpperCase(text.charAt(column - 1));
  }

  /** The columns' content, without blanks around it, in upper case. */
  String between(int first, int last) {
    return fold(text.substring(first - 1, last).strip());
  }

  /** The first of these columns that is not blank; 0 if all are. */
  int firstUsed(int first, int last) {
    return IntStream.rangeClosed(first, last).filter(i -> at(i) != ' ').findFirst().orElse(0);
  }

  boolean isComment() {
    return at(7) == '*' || firstUsed(7, WIDTH) == 0;
  }

  /** Whether this starts a record format, were it not shifted by so many columns. */
  boolean startsFormat(int shift) {
    return firstUsed(Math.max(1, 7 + shift), 16 + shift) == 0
        && at(17 + shift) == 'R'
        && at(18 + shift) == ' '
        && at(19 + shift) != ' ';
  }

  SourcePosition column(int column) {
    return place.atColumn(column);
  }
}
