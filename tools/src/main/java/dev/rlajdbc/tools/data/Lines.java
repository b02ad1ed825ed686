package dev.rlajdbc.tools.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/** The data's lines: no byte-order or end-of-file mark, and no row past the limit. */
final class Lines implements Closeable {
  private static final char END_OF_FILE = 0x1A;
  private static final char EBCDIC_NEW_LINE = 0x85;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final DataFile file;
  private final Reader source;
  private final Syntax syntax;
  private final boolean ebcdic;
  private final boolean lfcr;
  private final char[] buffer = new char[8192];
  private final StringBuilder pending = new StringBuilder();
  private int buffered;
  private int taken;
  private long number;
  private long rowStart = 1;
  private int rowLength;
  private String end = "";

  Lines(DataFile file, Syntax syntax) throws IOException {
    this.file = file;
    this.syntax = syntax;
    this.ebcdic = Encodings.isEbcdic(file.charset());
    this.lfcr = endsLinesWithLfCr(file.start(Rows.HEAD_SIZE));
    this.source = file.open();
  }

  /** The first lines after those to be skipped, without their ends. */
  static List<String> head(DataFile file, Syntax syntax) throws IOException {
    List<String> head = new ArrayList<>();
    try (Lines lines = new Lines(file, syntax)) {
      long size = 0;
      int filled = 0;
      while (filled < Rows.HEAD_ROWS && size < Rows.HEAD_SIZE) {
        lines.startRow();
        String line = lines.next();
        if (lines.end().isEmpty()) {
          break;
        }
        head.add(line);
        size += line.length() + 1;
        filled += line.isEmpty() ? 0 : 1;
      }
    }
    return head;
  }

  /** Starts to count a row's characters, and returns the number of its first line. */
  long startRow() throws IOException {
    boolean more = true;
    while (more) {
      rowStart = number + 1;
      rowLength = 0;
      more = number < syntax.skip() && (!next().isEmpty() || !end.isEmpty());
    }
    return rowStart;
  }

  /** The next line, without its {@link #end}. */
  String next() throws IOException {
    pending.setLength(0);
    if (number == 0 && peek() == BYTE_ORDER_MARK) {
      taken++;
    }
    char previous = 0;
    while (peek() >= 0) {
      char next = buffer[taken++];
      if (next == END_OF_FILE && peek() < 0) {
        break;
      }
      if (LosslessReader.isByte(next, previous) && !file.mayHaveRawBytes()) {
        throw file.error(number + 1, Encodings.undecodable(file.charset()) + ".");
      }
      previous = ebcdic && next == EBCDIC_NEW_LINE ? '\n' : next;
      if (syntax.endsRow(previous)) {
        return endedBy(wholeEnd(previous));
      }
      pending.append(previous);
      if (pending.length() > DataFile.LONGEST_ROW + 1) {
        throw file.tooLong(rowStart);
      }
    }
    if (pending.isEmpty()) {
      end = "";
      return "";
    }
    return endedBy("\n");
  }

  /** What ended the line just read; empty if the data had no more. */
  String end() {
    return end;
  }

  long number() {
    return number;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** RCDDLM(*LFCR) has a CR after every LF, where other data has none, or the CR of a CRLF. */
  private static boolean endsLinesWithLfCr(String start) {
    int first = start.indexOf('\n');
    return first >= 0 && start.startsWith("\r", first + 1) && !start.startsWith("\r", first - 1);
  }

  private String wholeEnd(char first) throws IOException {
    int second = first == '\r' ? '\n' : first == '\n' && lfcr ? '\r' : -1;
    if (second < 0 || peek() != second) {
      return String.valueOf(first);
    }
    taken++;
    return first == '\r' ? "\r\n" : "\n\r";
  }

  private String endedBy(String lineEnd) {
    end = lineEnd;
    number++;
    rowLength += pending.length() + end.length();
    if (rowLength > DataFile.LONGEST_ROW + "\r\n".length()) {
      throw file.tooLong(rowStart);
    }
    return pending.toString();
  }

  private int peek() throws IOException {
    if (taken == buffered) {
      buffered = Math.max(source.read(buffer), 0);
      taken = 0;
    }
    return taken < buffered ? buffer[taken] : -1;
  }
}
