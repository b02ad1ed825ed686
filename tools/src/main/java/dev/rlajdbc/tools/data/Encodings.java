package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.UserError;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names encodings, and recognises them by the first bytes of data. */
final class Encodings {
  static final Charset WINDOWS = Charset.forName("windows-1252");
  static final Charset EBCDIC = Charset.forName("IBM037");

  private static final Map<String, String> CCSIDS =
      Map.of(
          "1208",
          "UTF-8",
          "1200",
          "UTF-16",
          "13488",
          "UTF-16",
          "1202",
          "UTF-16LE",
          "5026",
          "930",
          "5035",
          "939");

  /** Blanks, quotes, delimiters, digits and line ends, as bytes read in ISO 8859-1. */
  private static final Pattern ASCII_MARK = Pattern.compile("[ \",;\\t\\n0-9]");

  private static final Pattern EBCDIC_DELIMITER = Pattern.compile("[\\x6B\\x5E\\x05\\x15\\x25\\r]");
  private static final Pattern EBCDIC_MARK =
      Pattern.compile("[\\x40\\x7F\\x6B\\x5E\\x4B\\x05\\x15\\x25\\x81-\\xF9]");

  private Encodings() {}

  static Charset named(String name) {
    String given = CCSIDS.getOrDefault(name, name);
    List<String> spellings = List.of(given, "cp" + given, "cp0" + given);
    try {
      for (String spelling : spellings) {
        if (Charset.isSupported(spelling)) {
          return Charset.forName(spelling);
        }
      }
    } catch (IllegalArgumentException e) {
      throw new UserError("There is no encoding " + name, e);
    }
    throw new UserError("There is no encoding " + name);
  }

  /** The page of an export in EBCDIC: the one that the fields name, if they agree, and else 37. */
  static Charset ebcdicOf(List<FieldType> types) {
    List<Charset> pages =
        types.stream()
            .map(FieldType::dds)
            .filter(Objects::nonNull)
            .map(original -> "cp" + original.ccsid())
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .filter(Encodings::isEbcdic)
            .distinct()
            .toList();
    return pages.size() == 1 ? pages.get(0) : EBCDIC;
  }

  static String undecodable(Charset charset) {
    return "some bytes are not " + charset + ". Give the right --encoding";
  }

  static boolean isEbcdic(Charset charset) {
    return new String(new byte[] {(byte) 0xF1}, charset).equals("1");
  }

  /** What the data is if it is not text, such as a workbook; null if it may be text. */
  static @Nullable String container(byte[] start) {
    if (starts(start, "504B0304")) {
      return "a workbook or a zip archive. Save it as CSV, or unpack it";
    }
    if (starts(start, "D0CF11E0A1B1")) {
      return "an Excel workbook. Save it as CSV";
    }
    return starts(start, "1F8B08") ? "compressed. Unpack it, or pipe it through gunzip" : null;
  }

  /** The encoding that a byte-order mark or UTF-16's zero bytes show; null if nothing does. */
  static @Nullable Charset marked(byte[] start) {
    if (starts(start, "EFBBBF")) {
      return StandardCharsets.UTF_8;
    }
    if (starts(start, "FFFE0000")) {
      return Charset.forName("UTF-32LE");
    }
    if (starts(start, "0000FEFF")) {
      return Charset.forName("UTF-32BE");
    }
    if (starts(start, "FFFE") || isUtf16(start, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    return starts(start, "FEFF") || isUtf16(start, 0) ? StandardCharsets.UTF_16BE : null;
  }

  /** Whether bytes that are not UTF-8 are EBCDIC, which has next to none of ASCII's marks. */
  static boolean looksEbcdic(byte[] start) {
    String bytes = new String(start, StandardCharsets.ISO_8859_1);
    long marks = EBCDIC_MARK.matcher(bytes).results().count();
    return EBCDIC_DELIMITER.matcher(bytes).find()
        && marks * 2 > bytes.length()
        && ASCII_MARK.matcher(bytes).results().count() * 50 < marks;
  }

  /** Whether the first line ends in a line feed of UTF-16, or most high bytes are zero. */
  private static boolean isUtf16(byte[] start, int high) {
    int zeros = 0;
    for (int at = 0; at + 1 < start.length; at += 2) {
      boolean ascii = start[at + high] == 0 && start[at + 1 - high] != 0;
      if ((start[at] == '\n' || start[at + 1] == '\n') && (ascii || zeros == 0)) {
        return ascii && (zeros > 0 || at == 0);
      }
      zeros += ascii ? 1 : 0;
    }
    return zeros * 4 > start.length;
  }

  private static boolean starts(byte[] start, String hex) {
    byte[] mark = HexFormat.of().parseHex(hex);
    return start.length >= mark.length
        && Arrays.equals(start, 0, mark.length, mark, 0, mark.length);
  }
}
