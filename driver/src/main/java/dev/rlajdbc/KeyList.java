package dev.rlajdbc;

/**
 * Some of a {@link Program}'s fields as a key, as RPG's KLIST or %KDS. Pass it as the only argument
 * of any keyed operation, or of a {@link KeyRange}. Its fields are read each time that it is used.
 *
 * <pre>{@code
 * KeyList line = program.keyList("ORDNO", "LINE");
 * program.set("ORDNO", 7).set("LINE", 1);
 * lines.chain(line);
 * lines.setll(line.first(1));
 * }</pre>
 */
public interface KeyList {
  /**
   * The list of only its first fields, as {@code %KDS(list : count)}.
   *
   * @throws RecordException {@code BAD_KEY} unless the count is from 1 to the number of its fields
   */
  KeyList first(int count);
}
