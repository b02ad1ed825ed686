package dev.rlajdbc.tools.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The body of a class being written, laid out as a person would. */
final class ClassBody {
  /** Leaves room for two levels of indentation in a line of 100 characters. */
  private static final int WIDTH = 96;

  private final StringJoiner members = new StringJoiner("\n");

  /** Adds whole lines. */
  void add(String lines) {
    members.add(lines);
  }

  /** Adds a method or constructor. {@code about} is plain text. */
  void method(String about, String head, String... statements) {
    String body = String.join("\n", statements) + "\n";
    add(javadoc(about) + head + " {\n" + JavaText.indented(body) + "}\n");
  }

  /** The class with these members. Each of {@code about} is a paragraph of plain text. */
  String declare(String head, String... about) {
    return javadoc(about) + head + " {\n" + JavaText.indented(members.toString()) + "}\n";
  }

  /** A declaration or call, on one line if it fits, and else with an argument on each. */
  static String call(String start, List<String> arguments) {
    String line = start + "(" + String.join(", ", arguments) + ")";
    return line.length() <= WIDTH - 4 || arguments.isEmpty()
        ? line
        : start + "(\n    " + String.join(",\n    ", arguments) + ")";
  }

  /** The text with a full stop, unless it is empty or has one. */
  static String sentence(String text) {
    return text.isBlank() || text.matches("(?s).*[.?!]") ? text : text + ".";
  }

  static String javadoc(String... paragraphs) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : paragraphs) {
      String text = JavaText.comment(JavaText.oneLine(paragraph));
      if (paragraphs.length == 1 && text.length() + "/**  */".length() <= WIDTH) {
        return "/** " + text + " */\n";
      }
      if (!lines.isEmpty()) {
        lines.add(" *");
        text = "<p>" + text;
      }
      lines.addAll(wrapped(text));
    }
    return "/**\n" + String.join("\n", lines) + "\n */\n";
  }

  private static List<String> wrapped(String text) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(" *");
    for (String word : text.split(" ", -1)) {
      if (line.length() > 2 && line.length() + 1 + word.length() > WIDTH) {
        lines.add(line.toString());
        line.setLength(2);
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString());
    return lines;
  }
}
