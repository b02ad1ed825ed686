package dev.rlajdbc.internal.file;

import org.jspecify.annotations.Nullable;

/** A name given to an open. With no library, the connection's current one is meant. */
public record FileName(@Nullable String library, String name) {
  /** Reads {@code FILE} or {@code LIBRARY/FILE}, of which either part may be padded with blanks. */
  public static FileName parse(String text) {
    return splitAt(text.strip(), '/');
  }

  /** This name read as SQL's {@code schema.table}, if it has a dot and no library. */
  public FileName dotted() {
    return library == null ? splitAt(name, '.') : this;
  }

  private static FileName splitAt(String text, char separator) {
    int at = text.indexOf(separator);
    return at < 0
        ? new FileName(null, text)
        : new FileName(text.substring(0, at).strip(), text.substring(at + 1).strip());
  }

  @Override
  public String toString() {
    return library == null ? name : library + "/" + name;
  }
}
