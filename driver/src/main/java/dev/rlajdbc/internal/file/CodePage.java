package dev.rlajdbc.internal.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An EBCDIC code page of Western Europe or America. Each gives the 256 characters of Latin-1 other
 * bytes, and so another order. Each has a twin with the euro sign in the place of ¤.
 */
public final class CodePage {
  public static final CodePage US = new CodePage(37);

  private static final List<Integer> BASES =
      List.of(37, 273, 277, 278, 280, 284, 285, 297, 500, 871);

  /** The twins are numbered from here, in the order of their bases. */
  private static final int FIRST_TWIN = 1140;

  /** SQL Server has a collation for the pages up to this one. */
  private static final int LAST_WITH_COLLATION = 297;

  private static final Pattern COLLATION = Pattern.compile("(?i)(?:CCSID |SQL_EBCDIC)(\\d{2,4}).*");
  private static final Map<Integer, CodePage> PAGES = new ConcurrentHashMap<>(Map.of(37, US));

  /** Every assignment of text asks, and a database has few collations. */
  private static final Map<String, Optional<CodePage>> BY_COLLATION = new ConcurrentHashMap<>();

  private final int ccsid;

  /** Made on first use, as a trimmed Java runtime may lack the charset. */
  private volatile @Nullable ByteTable table;

  private CodePage(int ccsid) {
    this.ccsid = ccsid;
  }

  /** The page of this CCSID; null if it is none of these. */
  public static @Nullable CodePage of(int ccsid) {
    boolean twin = ccsid >= FIRST_TWIN && ccsid < FIRST_TWIN + BASES.size();
    return twin || BASES.contains(ccsid) ? page(ccsid) : null;
  }

  /** The page whose order a {@link FieldType#collation} gives; null if it gives another order. */
  public static @Nullable CodePage ofCollation(String collation) {
    return BY_COLLATION
        .computeIfAbsent(
            collation,
            unused -> {
              Matcher name = COLLATION.matcher(collation);
              return Optional.ofNullable(
                  name.matches() ? of(Integer.parseInt(name.group(1))) : null);
            })
        .orElse(null);
  }

  /** The pages whose own order keys can have, without their twins. */
  public static List<CodePage> withCollations() {
    return BASES.stream().map(CodePage::page).filter(page -> page.order().equals(page)).toList();
  }

  private static CodePage page(int ccsid) {
    return PAGES.computeIfAbsent(ccsid, CodePage::new);
  }

  public int ccsid() {
    return ccsid;
  }

  public boolean hasEuro() {
    return ccsid >= FIRST_TWIN;
  }

  /** This page without the euro sign. */
  public CodePage base() {
    return hasEuro() ? page(BASES.get(ccsid - FIRST_TWIN)) : this;
  }

  /** The page in whose order keys of this one are kept: itself, or else CCSID 37 or its twin. */
  public CodePage order() {
    if (base().ccsid <= LAST_WITH_COLLATION) {
      return this;
    }
    return hasEuro() ? page(FIRST_TWIN) : US;
  }

  /** The text of these bytes. No two bytes give one character. */
  public String decode(byte[] bytes) {
    return table().decode(bytes, 0, bytes.length);
  }

  /**
   * The bytes of this text, which may be as SQL Server gives it: see {@link Windows1252}.
   *
   * @throws dev.rlajdbc.RecordException if the page lacks a character, giving only the cause
   */
  public byte[] encode(String text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      char character = text.charAt(i);
      int code = codeOf(hasEuro() && character == '€' ? '¤' : Windows1252.toLatin1(character));
      if (code < 0) {
        throw Conversions.unfit("it has a character that " + this + " lacks");
      }
      bytes[i] = (byte) code;
    }
    return bytes;
  }

  /** The byte of a character of Latin-1, from 0 to 255; -1 for any other character. */
  public int codeOf(char character) {
    return base().table().codeOf(character);
  }

  /** The character of each byte, in the order of the bytes. */
  public String characters() {
    return table().characters();
  }

  private ByteTable table() {
    ByteTable known = table;
    if (known == null) {
      known = ByteTable.of(Charset.forName(String.format(Locale.ROOT, "cp%03d", ccsid)));
      table = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return "CCSID " + ccsid;
  }
}
