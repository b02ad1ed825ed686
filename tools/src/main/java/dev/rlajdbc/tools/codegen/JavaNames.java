package dev.rlajdbc.tools.codegen;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Names types, and the components of records, each once. Programs depend on these names. */
final class JavaNames {
  /** What a component cannot be called, and the types that a record's source uses. */
  private static final Set<String> TAKEN =
      Set.of(
          "clone",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "BigDecimal",
          "Double",
          "FieldName",
          "Float",
          "Integer",
          "LocalDate",
          "LocalDateTime",
          "LocalTime",
          "Long",
          "Object",
          "Record",
          "String");

  /** In lower case, as some file systems ignore case. */
  private final Set<String> used = new HashSet<>();

  /** {@code ORDER_LINE} as {@code OrderLine}. */
  String type(String name) {
    String words = words(name);
    return unique(
        words.isEmpty() || TAKEN.contains(words) || words.matches("Part\\d+|\\d.*")
            ? "File" + words
            : words);
  }

  /** The class of a file, {@code OrderLineFile}. Ask for it once every record has its name. */
  String fileClass(String name) {
    String words = words(name);
    return unique((words.matches("|Record|\\d.*") ? "File" + words : words) + "File");
  }

  /** {@code ORDER_NO} as {@code orderNo}. */
  String component(String name) {
    String words = words(name);
    String lower =
        words.isEmpty() ? "" : Character.toLowerCase(words.charAt(0)) + words.substring(1);
    return unique(SourceVersion.isName(lower) && !TAKEN.contains(lower) ? lower : "field" + words);
  }

  /** {@code OrderNo} as {@code Order_No}, so that SQL's mixed case keeps its words. */
  static String parted(String name) {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|(?<=[\\p{Lu}\\d])(?=\\p{Lu}\\p{Ll})", "_");
  }

  String unique(String wanted) {
    String name = wanted;
    for (int i = 2; !used.add(name.toLowerCase(Locale.ROOT)); i++) {
      name = wanted + i;
    }
    return name;
  }

  /** Accents are dropped, and any other character outside ASCII parts two words. */
  private static String words(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return Pattern.compile("[A-Za-z0-9]+")
        .matcher(plain)
        .results()
        .map(
            word ->
                word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                    + word.group().substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }
}
