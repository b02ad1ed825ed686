package dev.rlajdbc;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Subfields by position and type: a data structure, or a record of a program-described file. It is
 * immutable, so each method returns a new layout, and a constant can hold one. Positions count from
 * 1, and subfields may overlap.
 *
 * <pre>{@code
 * static final Layout DUE =
 *     Layout.named("DUE")
 *         .field("DUEDAT", 1, DataType.zoned(8, 0))
 *         .field("YEAR", 1, DataType.zoned(4, 0))
 *         .field("MONTH", DataType.zoned(2, 0))
 *         .field("DAY", DataType.zoned(2, 0));
 * }</pre>
 *
 * <p>Anything that lies outside positions 1 to 65,535, and a name given twice, is a {@link
 * RecordException} with {@code BAD_VALUE}.
 */
public final class Layout {
  private static final int LAST_POSITION = 65_535;

  /** A named value, whose first byte is at {@code position}. */
  public record Subfield(String name, int position, DataType type) {
    /** The position of the last byte. */
    public int end() {
      return position + type.size() - 1;
    }
  }

  /** Characters that a record of the layout has at {@code position}, or that it must not have. */
  public record Constant(int position, String text, boolean present) {
    /** The position of the last character. */
    public int end() {
      return position + text.length() - 1;
    }
  }

  private final String name;
  private final List<Subfield> subfields;
  private final List<Constant> constants;
  private final int ccsid;

  private Layout(String name, List<Subfield> subfields, List<Constant> constants, int ccsid) {
    this.name = name;
    this.subfields = subfields;
    this.constants = constants;
    this.ccsid = ccsid;
  }

  /** A layout with nothing in it yet. Its name is for messages, and tells record types apart. */
  public static Layout named(String name) {
    return new Layout(Objects.requireNonNull(name, "name"), List.of(), List.of(), 0);
  }

  /** This layout with a subfield that starts at a position. */
  public Layout field(String field, int position, DataType type) {
    check(field, position, type.size());
    DataType.require(
        !field.isBlank() && subfields.stream().noneMatch(sub -> sub.name.equalsIgnoreCase(field)),
        name + ": each subfield needs a name of its own",
        "'" + field + "'");
    return new Layout(name, plus(subfields, new Subfield(field, position, type)), constants, ccsid);
  }

  /** This layout with a subfield that follows the one added last. */
  public Layout field(String field, DataType type) {
    return field(
        field, subfields.isEmpty() ? 1 : subfields.get(subfields.size() - 1).end() + 1, type);
  }

  /** This layout with a subfield that ends at a position, as output specifications place one. */
  public Layout fieldEndingAt(String field, int end, DataType type) {
    return field(field, end - type.size() + 1, type);
  }

  /**
   * This layout with characters at a position. A read tells the record type by them, and output
   * writes them.
   */
  public Layout constant(int position, String text) {
    return with(new Constant(position, text, true));
  }

  /** This layout, as the type only of records that lack these characters at this position. */
  public Layout unless(int position, String text) {
    return with(new Constant(position, text, false));
  }

  /**
   * This layout with a code page for its constants, and for character subfields that name none.
   * Without one they take that of the file's text, or else CCSID 37.
   */
  public Layout inCcsid(int codePage) {
    return new Layout(name, subfields, constants, DataType.checkedCcsid(codePage));
  }

  /** The name. */
  public String name() {
    return name;
  }

  /** The subfields, in the order in which they were added. */
  public List<Subfield> subfields() {
    return subfields;
  }

  /** What {@link #constant} and {@link #unless} added. */
  public List<Constant> constants() {
    return constants;
  }

  /** The code page; 0 if none is named. */
  public int ccsid() {
    return ccsid;
  }

  /** The last position that is used. */
  public int length() {
    return IntStream.concat(
            subfields.stream().mapToInt(Subfield::end), constants.stream().mapToInt(Constant::end))
        .max()
        .orElse(0);
  }

  @Override
  public String toString() {
    return name;
  }

  private Layout with(Constant constant) {
    DataType.require(!constant.text.isEmpty(), name + ": a constant needs a character", "''");
    check("'" + constant.text + "'", constant.position, constant.text.length());
    return new Layout(name, subfields, plus(constants, constant), ccsid);
  }

  private void check(String what, int position, int size) {
    long end = (long) position + size - 1;
    DataType.require(
        position >= 1 && end <= LAST_POSITION,
        "%s: %s must lie in positions 1 to %d".formatted(name, what, LAST_POSITION),
        position + " to " + end);
  }

  private static <T> List<T> plus(List<T> list, T more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }
}
