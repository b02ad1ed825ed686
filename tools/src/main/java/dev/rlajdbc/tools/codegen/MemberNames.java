package dev.rlajdbc.tools.codegen;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/**
 * Names what a class has for each field or format. Names that would be the same are spelt out
 * rather than numbered, since a number could pass to another field when the file changes.
 */
final class MemberNames {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

  private static final Map<String, String> SIGNS =
      Map.of("#", " HASH ", "@", " AT ", "$", " DOLLAR ");

  /** The national letters of DDS names that are not a plain letter with an accent. */
  private static final Map<String, String> LIGATURES = Map.of("Æ", "AE", "Ø", "OE");

  /** What follows get or set in the class's other methods, in lower case. */
  private static final Set<String> TAKEN =
      Set.of("class", "record", "ll", "gt", "llstart", "llend");

  private MemberNames() {}

  /** What follows get and set, for each field: {@code OrderNo}. */
  static List<String> properties(List<FieldShape> fields) {
    return distinct(
        fields,
        List.of(
            field -> property(plain(field.label())),
            field -> property(speltOut(field.label())),
            field -> property(speltOut(JavaNames.parted(field.name())))));
  }

  /** The nested class of each format: {@code LineFormat}. */
  static List<String> formats(List<String> names) {
    return distinct(names, List.of(name -> format(plain(name)), name -> format(speltOut(name))));
  }

  /** A parameter for each field: {@code orderNo}. None hides a variable of the class. */
  static List<String> parameters(List<FieldShape> fields) {
    JavaNames names = new JavaNames();
    List.of("file", "reads").forEach(names::unique);
    return properties(fields).stream().map(MemberNames::variable).map(names::unique).toList();
  }

  /** The name with a small first letter. */
  static String variable(String name) {
    int first = name.offsetByCodePoints(0, 1);
    String lower = name.substring(0, first).toLowerCase(Locale.ROOT) + name.substring(first);
    return SourceVersion.isName(lower) ? lower : "field" + name;
  }

  /** Each item's first spelling that no other item shares. What is still alike is numbered. */
  private static <T> List<String> distinct(List<T> items, List<Function<T, String>> spellings) {
    List<String> names = new ArrayList<>(items.stream().map(spellings.get(0)).toList());
    for (Function<T, String> spelling : spellings.subList(1, spellings.size())) {
      Map<String, Long> uses = usesOf(names);
      for (int i = 0; i < names.size(); i++) {
        if (uses.getOrDefault(folded(names.get(i)), 0L) > 1) {
          names.set(i, spelling.apply(items.get(i)));
        }
      }
    }
    Map<String, Long> uses = usesOf(names);
    JavaNames numbered = new JavaNames();
    // A number must not take the name of a field that ends in it.
    names.stream()
        .filter(name -> uses.getOrDefault(folded(name), 0L) == 1)
        .forEach(numbered::unique);
    names.replaceAll(
        name -> uses.getOrDefault(folded(name), 0L) == 1 ? name : numbered.unique(name));
    return names;
  }

  private static Map<String, Long> usesOf(List<String> names) {
    return names.stream()
        .collect(Collectors.groupingBy(MemberNames::folded, Collectors.counting()));
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static String property(String words) {
    return words.isEmpty() || TAKEN.contains(folded(words)) ? "Field" + words : words;
  }

  /** A class's name is also that of a file on disk, and so stays within ASCII. */
  private static String format(String words) {
    String ascii = words.replaceAll("[^A-Za-z0-9]", "");
    return ascii.matches("[A-Z].*") ? ascii + "Format" : "Format" + ascii;
  }

  /** Without signs and accents. A name that is only signs has them spelt out. */
  private static String plain(String name) {
    String letters = replaced(name.toUpperCase(Locale.ROOT), LIGATURES);
    String unaccented =
        Normalizer.normalize(letters, Normalizer.Form.NFD).replaceAll("(?<=[A-Z])\\p{M}+", "");
    String words = words(unaccented);
    return words.isEmpty() ? speltOut(name) : words;
  }

  private static String speltOut(String name) {
    return words(replaced(name, SIGNS));
  }

  private static String replaced(String name, Map<String, String> replacements) {
    return name.codePoints()
        .mapToObj(Character::toString)
        .map(character -> replacements.getOrDefault(character, character))
        .collect(Collectors.joining());
  }

  private static String words(String name) {
    StringBuilder words = new StringBuilder();
    WORD.matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
        .results()
        .map(word -> word.group().codePoints().toArray())
        .forEach(
            word -> {
              for (int i = 0; i < word.length; i++) {
                words.appendCodePoint(
                    i == 0 ? Character.toUpperCase(word[i]) : Character.toLowerCase(word[i]));
              }
            });
    return words.toString();
  }
}
