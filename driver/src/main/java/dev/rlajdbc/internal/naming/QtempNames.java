package dev.rlajdbc.internal.naming;

import dev.rlajdbc.internal.file.FileName;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The names in a job's QTEMP. Each is stored with a suffix that names its owner (DGL-17). Releases
 * sweep up after each other by that suffix, so its form may never change.
 */
public final class QtempNames {
  public static final String LIBRARY = "QTEMP";

  /** What stands between a name and its owner, who is 16 hexadecimal digits. */
  public static final String MARK = "#QTEMP_";

  private static final Pattern STORED =
      Pattern.compile(".*" + MARK + "(\\p{XDigit}{16})", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private final Map<String, Name> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /**
   * A table, view or index in QTEMP.
   *
   * @param layout as {@link FoundFile#layout}
   * @param table the name in QTEMP of the physical file that it is, or belongs to
   */
  public record Name(String name, FileName stored, FileName layout, String table) {}

  public static boolean isQtemp(@Nullable String library) {
    return LIBRARY.equalsIgnoreCase(library);
  }

  /** The owner of a stored object; null if it is in nobody's QTEMP. */
  public static @Nullable String ownerOf(String stored) {
    Matcher matcher = STORED.matcher(stored);
    return matcher.matches() ? matcher.group(1).toUpperCase(Locale.ROOT) : null;
  }

  public @Nullable Name find(String name) {
    return names.get(name);
  }

  /** Adds the name, unless it is taken. */
  public void add(Name name) {
    names.putIfAbsent(name.name(), name);
  }

  /** Forgets a physical file, and all that belongs to it. */
  public void remove(String table) {
    names.values().removeIf(name -> name.table().equalsIgnoreCase(table));
  }
}
