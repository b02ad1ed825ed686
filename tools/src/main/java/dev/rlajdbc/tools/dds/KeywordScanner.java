package dev.rlajdbc.tools.dds;

import dev.rlajdbc.tools.dds.Keyword.Form;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.ArrayList;
import java.util.List;

/** Reads the keywords in columns 45 to 80 of one entry's lines, with their continuations. */
final class KeywordScanner {
  static final int MOST_CHARACTERS = 100_000;

  private final StringBuilder text = new StringBuilder();
  private final List<SourcePosition> places = new ArrayList<>();
  private int next;

  private KeywordScanner() {}

  static List<Keyword> scan(List<Line> lines) {
    KeywordScanner scanner = new KeywordScanner();
    scanner.join(lines);
    return scanner.keywords();
  }

  private void join(List<Line> lines) {
    boolean skipBlanks = false;
    for (Line line : lines) {
      int end = line.text().stripTrailing().length();
      char sign = end < Line.KEYWORDS ? ' ' : line.at(end);
      boolean continued = sign == '+' || sign == '-';
      int first =
          Math.max(Line.KEYWORDS, skipBlanks ? line.firstUsed(Line.KEYWORDS, Line.WIDTH) : 0);
      for (int column = first; column <= (continued ? end - 1 : Line.WIDTH); column++) {
        text.append(line.text().charAt(column - 1));
        places.add(line.column(column));
      }
      if (text.length() > MOST_CHARACTERS) {
        throw line.column(first)
            .fault("an entry's keywords may have at most %d characters", MOST_CHARACTERS);
      }
      skipBlanks = sign == '+';
    }
  }

  private List<Keyword> keywords() {
    List<Keyword> keywords = new ArrayList<>();
    while (skipBlanks()) {
      SourcePosition place = places.get(next);
      String name = word();
      if (name.isEmpty()) {
        throw place.fault("a keyword is needed here, not %s", text.charAt(next));
      }
      keywords.add(new Keyword(place, name, at('(') ? parameters(place, name) : List.of()));
    }
    return keywords;
  }

  private List<Parameter> parameters(SourcePosition keyword, String name) {
    List<Parameter> parameters = new ArrayList<>();
    next++;
    while (skipBlanks() && !at(')') && !at('(')) {
      SourcePosition place = places.get(next);
      String word = word();
      if (at('\'') && (word.isEmpty() || word.equals("X") || word.equals("G"))) {
        parameters.add(new Parameter(place, word.equals("X") ? Form.HEX : Form.QUOTED, quoted()));
      } else {
        parameters.add(new Parameter(place, Form.WORD, word));
      }
    }
    if (!at(')')) {
      throw keyword.fault("%s has no closing parenthesis by column 80", name);
    }
    next++;
    return parameters;
  }

  private String quoted() {
    SourcePosition start = places.get(next++);
    StringBuilder value = new StringBuilder();
    while (next < text.length()) {
      char character = text.charAt(next++);
      if (character == '\'') {
        if (!at('\'')) {
          return value.toString();
        }
        next++;
      }
      value.append(character);
    }
    throw start.fault("this text has no closing quote by column 80");
  }

  private String word() {
    int start = next;
    while (next < text.length() && " ()'".indexOf(text.charAt(next)) < 0) {
      next++;
    }
    return Line.fold(text.substring(start, next));
  }

  private boolean at(char character) {
    return next < text.length() && text.charAt(next) == character;
  }

  /** Returns whether anything follows. */
  private boolean skipBlanks() {
    while (at(' ')) {
      next++;
    }
    return next < text.length();
  }
}
