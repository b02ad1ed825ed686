package dev.rlajdbc.internal.file;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link CatalogRow}, or a view that is more than a logical file, adds to a definition.
 * Numbers are places in {@link FileDefinition#columns}.
 *
 * @param format the record format's name; null for the usual one
 * @param readOnly whether the records are a view's, which can be neither locked nor changed
 * @param mapped for each {@link Field.Origin#MAPPED} column, where its value is stored
 * @param inputOnly the fields that a program may assign, but that are never stored
 * @param aliases the names of fields, by their long names
 * @param keyRules for each key column that does not hold its field's value, what it holds
 * @param keyFields for each key column that is no field, the field that it is computed from
 * @param primary of a join, the primary file, if its order is the start of the join's
 */
public record Traits(
    @Nullable String format,
    boolean readOnly,
    Map<Integer, List<Target>> mapped,
    Set<Integer> inputOnly,
    Map<String, String> aliases,
    Map<Integer, KeyRule> keyRules,
    Map<Integer, Integer> keyFields,
    @Nullable FileDefinition primary) {
  public static final Traits NONE =
      new Traits(null, false, Map.of(), Set.of(), Map.of(), Map.of(), Map.of(), null);
  public static final Traits READ_ONLY =
      new Traits(null, true, Map.of(), Set.of(), Map.of(), Map.of(), Map.of(), null);

  Traits underAnotherKey() {
    return new Traits(format, readOnly, mapped, inputOnly, aliases, keyRules, keyFields, null);
  }

  /** A stored column, which takes {@code width} characters or digits of a mapped field. */
  public record Target(int column, int width) {}
}
