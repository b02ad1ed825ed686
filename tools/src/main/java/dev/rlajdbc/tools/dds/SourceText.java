package dev.rlajdbc.tools.dds;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a member, as transfer programs and editors leave it, into clean lines. */
final class SourceText {
  static final int MOST_BYTES = 4 << 20;
  static final int MOST_LINES = 100_000;

  private static final Charset EBCDIC = Charset.forName("IBM037");
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int PREFIX = 12;
  private static final Pattern SEQUENCED = Pattern.compile("([ \\d]{5}\\d){2}|\\d{6} *$");
  private static final Pattern LINE_END = Pattern.compile("\\r?\\n|\\r|\\z");
  private static final Pattern COLOUR =
      Pattern.compile("[\\p{Cc}\\uFFFD\\uFEFF\\u00A0\\u202F&&[^\\t]]");

  private static final Pattern FORMAT_MARK =
      Pattern.compile("(?im)^[ \\t\\d]{0,18}A(?: {0,9}\\t[ \\t]{0,9}| {9,11})R[ \\t]{1,2}\\S");

  private SourceText() {}

  /** Whether some line is meant to start a record format, even if the columns cannot be read. */
  static boolean hasFormatMark(byte[] bytes) {
    return FORMAT_MARK.matcher(decode(bytes)).find();
  }

  /** The lines that are neither blank nor comments. */
  static List<Line> lines(Path path, byte[] bytes) {
    if (bytes.length > MOST_BYTES) {
      throw SourcePosition.startOf(path).fault("a member may have at most %d MB", MOST_BYTES >> 20);
    }
    List<Piece> pieces = split(path, withLineEnds(decode(bytes)));
    List<Piece> used = pieces.stream().filter(piece -> !piece.text().isBlank()).toList();
    long sequenced = used.stream().filter(p -> SEQUENCED.matcher(p.text()).lookingAt()).count();
    int prefix = sequenced * 3 > used.size() ? PREFIX : 0;
    boolean crlf = pieces.stream().filter(Piece::bareFeed).count() * 2 < pieces.size() - 1;
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      SourcePosition place = new SourcePosition(path, i + 1, 1);
      String text = pieces.get(i).text();
      while (i + 1 < pieces.size()
          && pieces.get(i).bareFeed()
          && splitByColour(text, pieces.get(i + 1).text(), prefix, crlf)) {
        text += " " + pieces.get(++i).text();
      }
      if (prefix > 0 && !text.isBlank() && !SEQUENCED.matcher(text).lookingAt()) {
        throw place.fault("this line lacks the sequence number and date that the others have");
      }
      Line line = new Line(place, text.substring(Math.min(prefix, text.length())));
      int tab = line.text().stripTrailing().indexOf('\t');
      if (tab >= 0 && tab < Line.KEYWORDS - 1 && (tab < 6 || line.at(7) != '*')) {
        throw line.column(tab + 1).fault("a tab hides the columns; replace it with blanks");
      }
      line = new Line(place, line.text().replace('\t', ' '));
      if (!line.isComment()) {
        lines.add(line);
      }
    }
    return lines;
  }

  private record Piece(String text, boolean bareFeed) {}

  private static List<Piece> split(Path path, String text) {
    List<Piece> pieces = new ArrayList<>();
    String ended = text.replace("\r\r\n", "\r\n");
    Matcher end = LINE_END.matcher(ended);
    for (int start = 0; start < ended.length() && end.find(); start = end.end()) {
      if (pieces.size() == MOST_LINES) {
        throw new SourcePosition(path, MOST_LINES + 1, 1)
            .fault("a member may have at most %d lines", MOST_LINES);
      }
      String clean = COLOUR.matcher(ended.substring(start, end.start())).replaceAll(" ");
      pieces.add(new Piece(clean, end.group().equals("\n")));
    }
    return pieces;
  }

  /** Whether the line feed between two pieces is the colour byte X'25', and no end of a line. */
  private static boolean splitByColour(String before, String after, int prefix, boolean crlf) {
    String joined = before + " " + after;
    if (joined.stripTrailing().length() > prefix + Line.WIDTH || after.isBlank()) {
      return false;
    }
    if (prefix > 0) {
      return !before.isBlank() && !SEQUENCED.matcher(after).lookingAt();
    }
    boolean inMargin = before.length() < 5 && isMarked(joined);
    boolean inComment = crlf && before.startsWith("*", 6) && !after.startsWith("     ");
    return (inMargin || inComment) && !isMarked(after);
  }

  private static boolean isMarked(String text) {
    return text.regionMatches(true, 5, "A ", 0, 2) || text.startsWith("*", 6);
  }

  /** A binary transfer leaves records of one length, with nothing between them. */
  private static String withLineEnds(String text) {
    if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
      return text;
    }
    if (text.indexOf('\u0085') >= 0) {
      return text.replace('\u0085', '\n');
    }
    int prefix = SEQUENCED.matcher(text).lookingAt() ? PREFIX : 0;
    for (int width : new int[] {prefix + Line.WIDTH, prefix + 100}) {
      if (text.length() % width == 0) {
        return text.replaceAll("(?s).{" + width + "}", "$0\n");
      }
    }
    return text;
  }

  private static String decode(byte[] bytes) {
    String text = decodeWithMark(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String decodeWithMark(byte[] bytes) {
    // DDS is mostly blanks, so the commonest spelling of a blank tells the encoding.
    if (count(bytes, 0) * 3 > bytes.length) {
      boolean bigEndian = bytes[0] == 0 || bytes[0] == (byte) 0xFE;
      return new String(bytes, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    if (count(bytes, 0x40) > count(bytes, ' ')) {
      return new String(bytes, EBCDIC);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      byte[] plain = bytes.clone();
      for (int i = 0; i < plain.length; i++) {
        // Where colour bytes land. Windows has quotes and dashes from 0x91 on, which may be text.
        plain[i] = plain[i] < (byte) 0x8D ? (byte) ' ' : plain[i];
      }
      return new String(plain, WINDOWS).replaceAll("[‘“”•–˜™š›ž]", " ");
    }
  }

  private static long count(byte[] bytes, int value) {
    return IntStream.range(0, bytes.length).filter(i -> bytes[i] == value).count();
  }
}
