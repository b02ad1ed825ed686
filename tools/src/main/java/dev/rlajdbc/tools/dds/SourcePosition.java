package dev.rlajdbc.tools.dds;

import java.nio.file.Path;
import java.util.Locale;

/** A place in a source file. Columns are DDS's own, counted after any sequence number and date. */
record SourcePosition(Path path, int line, int column) {
  static SourcePosition startOf(Path path) {
    return new SourcePosition(path, 1, 1);
  }

  SourcePosition atColumn(int other) {
    return new SourcePosition(path, line, other);
  }

  /** A fault here, with a message in the manner of {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  DdsFault fault(String message, Object... arguments) {
    return new DdsFault(this + ": " + String.format(Locale.ROOT, message, arguments));
  }

  @Override
  public String toString() {
    return path + ":" + line + ":" + column;
  }
}
