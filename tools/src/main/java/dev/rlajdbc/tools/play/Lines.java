package dev.rlajdbc.tools.play;

import dev.rlajdbc.internal.statement.StatementReader;
import java.util.function.IntPredicate;

/** Cuts a line at what stands outside its quotes. Columns are kept, so errors can name them. */
public final class Lines {
  private Lines() {}

  /** The line without its comment and trailing blanks. */
  public static String withoutComment(String line) {
    int hash =
        find(
            line,
            at ->
                line.charAt(at) == '#'
                    && (at == 0 || StatementReader.isBlank(line.charAt(at - 1))));
    int end = hash < 0 ? line.length() : hash;
    while (end > 0 && StatementReader.isBlank(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(0, end);
  }

  /** Where the line has {@code =>}; -1 if nowhere. */
  static int arrow(String line) {
    return find(line, at -> line.startsWith("=>", at));
  }

  /** The line from this index on, with blanks in place of what comes before. */
  static String from(String line, int index) {
    return " ".repeat(index) + line.substring(index);
  }

  private static int find(String line, IntPredicate wanted) {
    char quote = 0;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"') {
        quote = c;
      } else if (wanted.test(at)) {
        return at;
      }
    }
    return -1;
  }
}
