package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.file.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Slots in order, found by name. */
public final class Slots {
  private final List<Slot> slots = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** By identity: programs name fields by literals, and so mostly by these very strings. */
  private final IdentityHashMap<String, Slot> byLiteral = new IdentityHashMap<>();

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> aliases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** All the program's slots, of which these are some. */
  private final Slots whole;

  private boolean overlaid;

  Slots() {
    whole = this;
  }

  Slots(Slots whole) {
    this.whole = whole;
  }

  void noteOverlay() {
    overlaid = true;
  }

  /** Whether the program has a data structure, so that a slot may refuse a value. */
  boolean mayBeOverlaid() {
    return whole.overlaid;
  }

  void add(String name, Slot slot) {
    byLiteral.put(name.intern(), slot);
    exact.put(name, slots.size());
    names.add(name);
    slots.add(slot);
  }

  public Slot get(int index) {
    return slots.get(index);
  }

  /** The slot of this name. If there is none, the error names {@code owner}. */
  public Slot get(String name, String owner) {
    Slot slot = byLiteral.get(name);
    return slot != null ? slot : get(indexOf(name, owner));
  }

  /** The place of the slot with this name or, failing that, this alias; -1 if there is none. */
  public int find(String name) {
    int index = placeOf(name);
    return index >= 0 ? index : aliases.getOrDefault(name, -1);
  }

  /** The slot's place. If there is none, the error names {@code owner}. */
  int indexOf(String name, String owner) {
    int index = find(name);
    return index >= 0 ? index : Names.indexOfField(name, names, owner);
  }

  /**
   * The slot that a field of this name would share, which an alias is not; null if there is none.
   */
  @Nullable Slot named(String name) {
    int index = placeOf(name);
    return index < 0 ? null : slots.get(index);
  }

  boolean has(Slot slot) {
    return exact.containsKey(slot.name());
  }

  int size() {
    return slots.size();
  }

  /** Adds a second name for a slot, as a DDS ALIAS is. */
  void addAlias(String alias, String name) {
    if (placeOf(name) >= 0) {
      aliases.putIfAbsent(alias, placeOf(name));
    }
  }

  public List<String> names() {
    return List.copyOf(names);
  }

  /** Whether both are the same fields of one program. */
  public boolean isSameAs(Slots other) {
    return slots.equals(other.slots);
  }

  public void clearValues() {
    slots.forEach(Slot::clear);
  }

  /** The values as search arguments. */
  @Nullable Object[] asKey() {
    return slots.stream().map(Slot::valueForAnyFile).toArray();
  }

  Slots copy() {
    Slots copy = new Slots();
    for (int i = 0; i < slots.size(); i++) {
      copy.add(names.get(i), slots.get(i).copy());
    }
    copy.aliases.putAll(aliases);
    return copy;
  }

  private int placeOf(String name) {
    Integer index = exact.get(name);
    return index != null ? index : Names.indexOf(name, names);
  }
}
