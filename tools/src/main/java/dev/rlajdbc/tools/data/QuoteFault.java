package dev.rlajdbc.tools.data;

/** Quotes that don't pair up in one style. Another style may yet read the data. */
final class QuoteFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;

  QuoteFault(long line) {
    super(
        "a quote is not closed, or more text follows it. Mend the line, or say how quotes are"
            + " written with --quotes doubled, backslash, bare or none, or with --escape.");
    this.line = line;
  }

  long line() {
    return line;
  }
}
