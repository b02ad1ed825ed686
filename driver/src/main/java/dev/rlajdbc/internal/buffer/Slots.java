package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.file.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Slots in order, found by name. */
public final class Slots {
  private final List<Slot> slots = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** By identity: programs name fields by literals, and so mostly by these very strings. */
  private final IdentityHashMap<String, Slot> byLiteral = new IdentityHashMap<>();

  private final Map<String, Integer> exact = new HashMap<>();

  void add(String name, Slot slot) {
    byLiteral.put(name.intern(), slot);
    exact.put(name.intern(), slots.size());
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

  /** The slot's place. If there is none, the error names {@code owner}. */
  int indexOf(String name, String owner) {
    Integer index = exact.get(name);
    return index != null ? index : Names.indexOfField(name, names, owner);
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

  Slots copy() {
    Slots copy = new Slots();
    for (int i = 0; i < slots.size(); i++) {
      copy.add(names.get(i), slots.get(i).copy());
    }
    return copy;
  }
}
