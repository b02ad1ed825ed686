package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.FieldType;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the bytes of one file: as hex digits, or unconverted, as CPYTOIMPF writes them. */
final class Bytes {
  private static final Pattern HEX = Pattern.compile("(?i)(?:0x|B?X')?(\\p{XDigit}*+)'?");

  /** EBCDIC's blank, as an ASCII reader sees it. */
  private static final char RAW_BLANK = '@';

  private final Charset charset;
  private final boolean ebcdic;
  private @Nullable Form form;
  private long hexValues;
  private long rawValues;
  private boolean doubted;
  private boolean hexShown;

  /** How the value of a binary field is written. */
  enum Form {
    HEX,
    RAW
  }

  /** How the value of a text field with CCSID 65535 is written. */
  enum Unconverted {
    TEXT,
    RAW
  }

  /** With no form given, the values that are read before {@link #settle} decide it. */
  Bytes(@Nullable Form form, Charset charset, boolean unloaded) {
    this.form = form == null && unloaded ? Form.HEX : form;
    this.charset = charset;
    this.ebcdic = Encodings.isEbcdic(charset);
  }

  /** Whether CPYTOIMPF writes such a field without converting it. */
  static boolean mayBeIn(FieldType type) {
    return isBinary(type) || type.isUnconverted();
  }

  private static boolean isBinary(FieldType type) {
    return type.kind().javaType() == byte[].class;
  }

  /** Whether a blank cell is, or may turn out to be, the field's bytes. */
  boolean mayBeRaw(String blank, FieldType type) {
    return isBinary(type) && form != Form.HEX && blank.length() == type.size();
  }

  /** The bytes; null until the whole file has shown how they are written. */
  byte @Nullable [] read(String cell, FieldType type) {
    if (form != null) {
      return fitting(form == Form.RAW ? raw(cell) : hex(cell), type);
    }
    try {
      byte[] bytes = fitting(hex(cell), type);
      hexValues += bytes.length > 0 ? 1 : 0;
      hexShown |= cell.length() > type.size();
      return bytes;
    } catch (Unfit notHex) {
      if (cell.length() > type.size()) {
        throw notHex;
      }
      doubted = true;
      rawValues +=
          (ebcdic && cell.isBlank()) || cell.chars().anyMatch(next -> next < ' ' || next > '~')
              ? 1
              : 0;
      return null;
    }
  }

  /** Ends the gathering of evidence, and tells whether any value had to wait for it. */
  boolean settle() {
    if (form == null) {
      form = rawValues > hexValues ? Form.RAW : Form.HEX;
    }
    return doubted;
  }

  List<String> notes() {
    if (form == Form.RAW && rawValues > 0) {
      return List.of("Binary fields are read as unconverted bytes.");
    }
    return hexValues == 0 || hexShown
        ? List.of()
        : List.of(
            "Binary fields are read as hex digits. If those are the very bytes, give --bytes raw.");
  }

  /** The bytes of the file that the cell was read from. */
  byte[] raw(String cell) {
    if (!LosslessReader.keepsBytes(charset) || (ebcdic && cell.indexOf('\n') >= 0)) {
      throw new Unfit(
          "its unconverted bytes cannot be had back from %s. Export again with STMFCCSID(1208)"
              .formatted(charset));
    }
    return LosslessReader.bytesOf(cell, charset);
  }

  /** Whether most of this text is what EBCDIC gives when it is read as something else. */
  boolean looksUnconverted(String cell) {
    if (ebcdic || !LosslessReader.keepsBytes(charset)) {
      return false;
    }
    boolean utf8 = charset.equals(StandardCharsets.UTF_8);
    boolean undecoded = !utf8 || LosslessReader.hasBytes(cell);
    String text = cell.strip();
    return text.chars().filter(next -> next == RAW_BLANK || (undecoded && next > '~')).count() * 2
        > text.length();
  }

  static byte[] within(byte[] bytes, FieldType type) {
    if (bytes.length > type.size()) {
      throw new Unfit("it has " + Progress.count(bytes.length, "byte"));
    }
    return bytes;
  }

  private byte[] fitting(byte[] bytes, FieldType type) {
    if (type.kind() == FieldType.Kind.FIXED_BINARY && bytes.length < type.size()) {
      boolean mayBeRaw = form != Form.RAW && 2 * bytes.length == type.size();
      throw new Unfit(
          "it has "
              + Progress.count(bytes.length, "byte")
              + (mayBeRaw ? " in hex. If it is unconverted, give --bytes raw" : ""));
    }
    return within(bytes, type);
  }

  private static byte[] hex(String cell) {
    Matcher hex = HEX.matcher(cell.strip());
    if (!hex.matches() || hex.group(1).length() % 2 != 0) {
      throw new Unfit("pairs of hex digits are needed, or --bytes raw for unconverted bytes");
    }
    return HexFormat.of().parseHex(hex.group(1));
  }
}
