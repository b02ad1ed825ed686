package dev.rlajdbc.internal.file;

import java.nio.charset.Charset;

/** Fits a program's text to a field (VAL-1). Errors give only the cause. */
final class Texts {
  private Texts() {}

  /** The text as the field stores it, cut or padded. */
  static String fitted(Object value, FieldType type) {
    String text = spelled(cut(of(value, type), type.size()), type);
    int used = text.length();
    Charset charset = type.charset();
    if (charset != null && type.sortPage() != null) {
      requireInPage(text, type, charset);
    } else if (charset != null) {
      if (!charset.newEncoder().canEncode(text)) {
        throw lacking(charset);
      }
      used = text.getBytes(charset).length;
      while (used > type.size()) {
        String shorter = cut(text, text.length() - 1);
        used -= text.substring(shorter.length()).getBytes(charset).length;
        text = shorter;
      }
    }
    boolean padded = type.kind() == FieldType.Kind.FIXED_TEXT && used < type.size();
    return padded ? text + " ".repeat(type.size() - used) : text;
  }

  /** The text as the field would give it back if it were long enough. */
  static String whole(Object value, FieldType type) {
    return spelled(of(value, type), type);
  }

  private static String of(Object value, FieldType type) {
    if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    }
    if (value instanceof byte[] bytes && type.isUnconverted()) {
      return CodePage.US.decode(bytes);
    }
    throw Conversions.unfit(type.isUnconverted() ? "text or bytes are needed" : "text is needed");
  }

  /** Of two characters that are one to the column, takes the one that it gives back. */
  private static String spelled(String text, FieldType type) {
    if (type.charset() == null || !hasControl(text)) {
      return text;
    }
    CodePage page = type.sortPage();
    if (page == null) {
      return text;
    }
    if (!Windows1252.CHARSET.equals(type.charset())) {
      return page.hasEuro() ? text.replace('\u0080', '€') : text;
    }
    char[] shown = text.toCharArray();
    for (int i = 0; i < shown.length; i++) {
      shown[i] = Windows1252.fromLatin1(shown[i]);
    }
    return new String(shown);
  }

  private static boolean hasControl(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80 && text.charAt(i) <= 0x9F) {
        return true;
      }
    }
    return false;
  }

  private static void requireInPage(String text, FieldType type, Charset charset) {
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character > 0xFF && !holds(type, character)) {
        throw lacking(charset);
      }
    }
  }

  private static boolean holds(FieldType type, char beyondLatin1) {
    if (Windows1252.CHARSET.equals(type.charset())) {
      return Windows1252.toLatin1(beyondLatin1) != beyondLatin1;
    }
    CodePage page = type.sortPage();
    return beyondLatin1 == '€' && page != null && page.hasEuro();
  }

  private static RuntimeException lacking(Charset charset) {
    return Conversions.unfit("it has a character that " + charset + " lacks");
  }

  private static String cut(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    boolean splitsPair = length > 0 && Character.isHighSurrogate(text.charAt(length - 1));
    return text.substring(0, splitsPair ? length - 1 : length);
  }
}
