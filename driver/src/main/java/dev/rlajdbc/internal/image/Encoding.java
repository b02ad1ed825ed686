package dev.rlajdbc.internal.image;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.ByteTable;
import dev.rlajdbc.internal.file.DdsType;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Text in one CCSID. It never puts a substitute in the place of a character. */
abstract class Encoding {
  /** What {@link #write} returns for text that needs more room. */
  static final int TOO_LONG = -1;

  private static final int USUAL = 37;
  private static final int UTF_16 = 1200;
  private static final int UCS_2 = 13_488;
  private static final int UTF_8 = 1208;

  private static final Map<Integer, Integer> KNOWN_TO_JAVA_AS =
      Map.of(5026, 930, 5035, 939, 4396, 300);
  private static final Map<Integer, Encoding> LOADED = new ConcurrentHashMap<>();

  private final int ccsid;
  private final byte[] blank;

  private Encoding(int ccsid, byte[] blank) {
    this.ccsid = ccsid;
    this.blank = blank;
  }

  /** The encoding of character fields: CCSID 37 unless another is named. */
  static Encoding of(int ccsid) {
    return LOADED.computeIfAbsent(orUsual(ccsid), Encoding::load);
  }

  /** The encoding of graphic fields: UTF-16 unless another is named. */
  static Encoding graphic(int ccsid) {
    Encoding encoding = of(isNamed(ccsid) ? ccsid : UTF_16);
    if (encoding.blank.length != 2) {
      throw new RecordException(
          Condition.NOT_ALLOWED, "CCSID " + ccsid + " does not have two bytes for a character");
    }
    return encoding;
  }

  static int orUsual(int ccsid) {
    return isNamed(ccsid) ? ccsid : USUAL;
  }

  /** Writes the text's first characters, and returns the bytes used or {@link #TOO_LONG}. */
  abstract int write(String text, int characters, byte[] image, int at, int room);

  abstract String read(byte[] image, int at, int bytes);

  final void pad(byte[] image, int from, int to) {
    if (blank.length == 1) {
      Arrays.fill(image, from, to, blank[0]);
      return;
    }
    for (int i = from; i < to; i++) {
      image[i] = blank[(i - from) & 1];
    }
  }

  /** How many of these bytes come before the trailing blanks. */
  final int unpadded(byte[] image, int at, int bytes) {
    int size = blank.length;
    int end = at + bytes;
    while (end - size >= at && image[end - size] == blank[0] && image[end - 1] == blank[size - 1]) {
      end -= size;
    }
    return end - at;
  }

  final RecordException lacks(int codePoint) {
    return Faults.badValue("CCSID %d lacks the character U+%04X".formatted(ccsid, codePoint));
  }

  final RecordException notText() {
    return Faults.badValue("that is not text in CCSID " + ccsid);
  }

  private static boolean isNamed(int ccsid) {
    return ccsid != DdsType.NO_CCSID && ccsid != DdsType.UNCONVERTED;
  }

  private static Encoding load(int ccsid) {
    Charset charset = charset(ccsid);
    CharsetEncoder encoder = charset.newEncoder();
    if (encoder.maxBytesPerChar() == 1) {
      return new SingleByte(ccsid, charset);
    }
    // A double-byte code page has only the wide blank.
    return new MultiByte(
        ccsid, charset, (encoder.canEncode(' ') ? " " : "\u3000").getBytes(charset));
  }

  private static Charset charset(int ccsid) {
    if (ccsid == UTF_16 || ccsid == UCS_2) {
      return StandardCharsets.UTF_16BE;
    }
    if (ccsid == UTF_8) {
      return StandardCharsets.UTF_8;
    }
    return Stream.of(
            String.format(Locale.ROOT, "cp%03d", KNOWN_TO_JAVA_AS.getOrDefault(ccsid, ccsid)))
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .findFirst()
        .orElseThrow(
            () ->
                new RecordException(
                    Condition.NOT_ALLOWED, "this Java runtime has no charset for CCSID " + ccsid));
  }

  private static final class SingleByte extends Encoding {
    private final ByteTable table;

    SingleByte(int ccsid, Charset charset) {
      super(ccsid, " ".getBytes(charset));
      table = ByteTable.of(charset);
    }

    @Override
    int write(String text, int count, byte[] image, int at, int room) {
      if (count > room) {
        return TOO_LONG;
      }
      for (int i = 0; i < count; i++) {
        int code = table.codeOf(text.charAt(i));
        if (code < 0) {
          throw lacks(text.codePointAt(i));
        }
        image[at + i] = (byte) code;
      }
      return count;
    }

    @Override
    String read(byte[] image, int at, int bytes) {
      String text = table.decode(image, at, bytes);
      if (text.indexOf(ByteTable.UNASSIGNED) >= 0) {
        throw notText();
      }
      return text;
    }
  }

  private static final class MultiByte extends Encoding {
    private final Charset charset;

    MultiByte(int ccsid, Charset charset, byte[] blank) {
      super(ccsid, blank);
      this.charset = charset;
    }

    @Override
    int write(String text, int count, byte[] image, int at, int room) {
      CharsetEncoder encoder = charset.newEncoder();
      CharBuffer in = CharBuffer.wrap(text, 0, count);
      ByteBuffer out = ByteBuffer.wrap(image, at, room);
      CoderResult result = encoder.encode(in, out, true);
      if (result.isError()) {
        throw lacks(text.codePointAt(in.position()));
      }
      return result.isOverflow() || encoder.flush(out).isOverflow()
          ? TOO_LONG
          : out.position() - at;
    }

    @Override
    String read(byte[] image, int at, int bytes) {
      try {
        return charset.newDecoder().decode(ByteBuffer.wrap(image, at, bytes)).toString();
      } catch (CharacterCodingException e) {
        throw notText();
      }
    }
  }
}
