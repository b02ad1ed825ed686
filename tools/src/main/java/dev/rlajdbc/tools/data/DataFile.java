package dev.rlajdbc.tools.data;

import dev.rlajdbc.tools.UserError;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Text that can be read several times. What comes from a pipe is kept in a temporary file. */
final class DataFile implements Closeable {
  /** The most characters in a row, and so in a line or a field. */
  static final int LONGEST_ROW = 4_000_000;

  private static final int CHUNK = 65_536;
  private static final long LONGEST_LINE_BYTES = 4L * LONGEST_ROW;

  private final String name;
  private final Path path;
  private final boolean temporary;
  private Charset charset = StandardCharsets.UTF_8;
  private final Utf8Census census = new Utf8Census();
  private final DosCensus dos = new DosCensus();

  /** Whether the bytes leave the encoding open: they are not UTF-8, and show no other. */
  private boolean undecided;

  private boolean rawBytes;

  private DataFile(String name, Path path, boolean temporary) {
    this.name = name;
    this.path = path;
    this.temporary = temporary;
  }

  static DataFile of(Path path, LoadOptions options) throws IOException {
    if (Files.isDirectory(path)) {
      throw new UserError(path + " is a folder, not a data file.");
    }
    try (InputStream bytes = Files.newInputStream(path)) {
      if (!Files.isRegularFile(path)) {
        return of(path.toString(), bytes, options);
      }
      DataFile file = new DataFile(path.toString(), path, false);
      file.scan(bytes, OutputStream.nullOutputStream(), options);
      return file;
    }
  }

  static DataFile of(String name, InputStream pipe, LoadOptions options) throws IOException {
    DataFile file = new DataFile(name, Files.createTempFile("rla-load-", ".tmp"), true);
    file.path.toFile().deleteOnExit();
    try (OutputStream copy = Files.newOutputStream(file.path)) {
      file.scan(pipe, copy, options);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    return file;
  }

  Charset charset() {
    return charset;
  }

  /** Whether cells may hold bytes that are no text, which must then not stop the reading. */
  boolean mayHaveRawBytes() {
    return rawBytes;
  }

  void expectRawBytes() {
    rawBytes = true;
  }

  /** Whether it is read as UTF-8 only until {@link #takeAsSingleByte} is called. */
  boolean isUndecided() {
    return undecided;
  }

  /** Takes data that is not UTF-8 as Windows-1252, unless it shows signs of something else. */
  void takeAsSingleByte() {
    if (census.isMixed()) {
      throw error(
          census.firstInvalidLine(),
          "this line is not UTF-8, though line %d seems to be. Mend it, or give --encoding."
              .formatted(census.firstValidLine()));
    }
    if (dos.isLikely()) {
      throw error(
          dos.firstLine(),
          "this seems to be in a DOS code page, as STMFCCSID(*STDASCII) writes. Give --encoding 850, 437 or 1252.");
    }
    takeAs(Encodings.WINDOWS);
  }

  void takeAs(Charset encoding) {
    charset = encoding;
    undecided = false;
  }

  Reader open() throws IOException {
    return new LosslessReader(Files.newInputStream(path), charset);
  }

  /** The first characters, without a byte-order mark. */
  String start(int length) throws IOException {
    try (Reader text = open()) {
      CharBuffer start = CharBuffer.allocate(length + 1);
      int read = 0;
      while (start.hasRemaining() && read >= 0) {
        read = text.read(start);
      }
      String whole = start.flip().toString();
      return whole.startsWith("\uFEFF")
          ? whole.substring(1)
          : whole.substring(0, Math.min(length, whole.length()));
    }
  }

  UserError error(String cause) {
    return new UserError(name + ": " + cause);
  }

  UserError error(long line, String cause) {
    return new UserError(name + ", line " + line + ": " + cause);
  }

  UserError tooLong(long line) {
    return error(
        line,
        String.format(
            Locale.ROOT,
            "the row is longer than the limit of %,d characters. Is a line end or a closing quote"
                + " missing?",
            LONGEST_ROW));
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }

  /** Finds the encoding from all the bytes: the only accent may be on the last line. */
  private void scan(InputStream bytes, OutputStream copy, LoadOptions options) throws IOException {
    byte[] start = bytes.readNBytes(CHUNK);
    String container = Encodings.container(start);
    if (container != null) {
      throw error("this is " + container + ".");
    }
    long line = 1;
    long lineBytes = 0;
    boolean byLines = options.recordDelimiter == null;
    for (byte[] chunk = start; chunk.length > 0; chunk = bytes.readNBytes(CHUNK)) {
      copy.write(chunk);
      for (byte octet : chunk) {
        census.add(octet & 0xFF);
        dos.add(octet & 0xFF, line);
        line += octet == '\n' ? 1 : 0;
        boolean mayEndLine =
            octet == '\n' || octet == '\r' || octet == 0x15 || octet == 0x25 || !byLines;
        lineBytes = mayEndLine ? 0 : lineBytes + 1;
      }
      if (lineBytes > LONGEST_LINE_BYTES) {
        throw tooLong(line);
      }
    }
    census.end();
    Charset known = options.encoding != null ? options.encoding : shownBy(start);
    undecided = known == null;
    charset = known == null ? StandardCharsets.UTF_8 : known;
  }

  private @Nullable Charset shownBy(byte[] start) {
    Charset marked = Encodings.marked(start);
    if (marked != null) {
      return marked;
    }
    if (census.isUtf8()) {
      return StandardCharsets.UTF_8;
    }
    return Encodings.looksEbcdic(start) ? Encodings.EBCDIC : null;
  }
}
