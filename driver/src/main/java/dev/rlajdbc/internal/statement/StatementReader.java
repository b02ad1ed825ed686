package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.statement.Token.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a statement from left to right. Keywords match in any letter case. Every failure is a
 * {@link Condition#SYNTAX} error that names the position.
 */
public final class StatementReader {

  private final Tokenizer tokens;
  private Token next;
  private int lastPosition = 1;
  private int parameters;

  public StatementReader(String text) {
    tokens = new Tokenizer(text);
    next = tokens.next();
  }

  /** Whether the character separates words, so that a {@code #} after it starts a comment. */
  public static boolean isBlank(char c) {
    return Tokenizer.isBlank(c);
  }

  /** A constant as the language spells it: {@code AFTER_REPOSITION} is after-reposition. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether this keyword or symbol comes next. */
  public boolean at(String keyword) {
    return next.is(keyword);
  }

  public boolean atNumber() {
    return next.kind() == Kind.NUMBER;
  }

  /** Whether a bare name or keyword comes next. */
  public boolean atWord() {
    return next.kind() == Kind.WORD && !next.text().startsWith("*");
  }

  public boolean atEnd() {
    return next.kind() == Kind.END;
  }

  /** Passes the keyword or symbol if it comes next, and says whether it did. */
  public boolean accept(String keyword) {
    boolean there = at(keyword);
    if (there) {
      advance();
    }
    return there;
  }

  public void expect(String keyword) {
    if (!accept(keyword)) {
      throw expected("'" + keyword + "'");
    }
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw expected("the end");
    }
  }

  /** One of these keywords, spelled as in the list. */
  public String oneOf(Collection<String> keywords) {
    for (String keyword : keywords) {
      if (accept(keyword)) {
        return keyword;
      }
    }
    throw expected("one of " + String.join(", ", keywords));
  }

  public String oneOf(String... keywords) {
    return oneOf(List.of(keywords));
  }

  /** One of the type's constants, by its {@link #spelling}. */
  public <E extends Enum<E>> E oneOf(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> keywords = constants.stream().map(StatementReader::spelling).toList();
    return constants.get(keywords.indexOf(oneOf(keywords)));
  }

  /** A name as it is written, or as it stands in double quotes. {@code what} is for the error. */
  public String name(String what) {
    if (!atWord() && (next.kind() != Kind.QUOTED_NAME || next.text().isBlank())) {
      throw expected(what);
    }
    return advance().text();
  }

  /** A name for something new: in upper case unless it is quoted, as SQL has it. */
  public String newName(String what) {
    return next.kind() == Kind.WORD ? name(what).toUpperCase(Locale.ROOT) : name(what);
  }

  /** {@code F} or {@code LIBRARY/F}. */
  public String fileName() {
    String first = name("a file's name");
    return accept("/") ? first + "/" + name("a file's name") : first;
  }

  /** A constant, or for {@code ?} a {@link Parameter}, which {@link Call#value} replaces. */
  public @Nullable Object value() {
    return accept("?") ? new Parameter(parameters++) : constant();
  }

  /** A BigDecimal, a String, bytes, an {@link Extreme} or null. */
  public @Nullable Object constant() {
    if (accept("null")) {
      return null;
    }
    if (at("*loval") || at("*hival")) {
      return advance().is("*loval") ? Extreme.LOWEST : Extreme.HIGHEST;
    }
    return switch (next.kind()) {
      case NUMBER -> new BigDecimal(advance().text());
      case TEXT -> advance().text();
      case BYTES -> bytes(advance().text());
      default -> throw expected("a value (a number, 'text', null, *loval or *hival)");
    };
  }

  /** {@code (VALUE, ...)}. */
  public List<@Nullable Object> values() {
    return inParentheses(this::value);
  }

  /** {@code (ITEM, ...)}, with at least one item. */
  public <T extends @Nullable Object> List<T> inParentheses(Supplier<T> item) {
    expect("(");
    List<T> items = separated(item);
    if (!accept(")")) {
      throw expected("',' or ')'");
    }
    return items;
  }

  /** {@code ITEM, ...}, with at least one item. */
  public <T extends @Nullable Object> List<T> separated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** {@code [set FIELD=VALUE, ...]}; empty if it is not there. */
  public Map<String, @Nullable Object> assignments() {
    Map<String, @Nullable Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (boolean more = accept("set"); more; more = accept(",")) {
      String field = name("a field's name");
      if (values.containsKey(field)) {
        throw wrong(field + " is set twice");
      }
      expect("=");
      values.put(field, value());
    }
    return values;
  }

  /** {@code (FIELD [desc], ...)}. */
  public List<KeyField> keyFields() {
    return inParentheses(() -> new KeyField(name("a field's name"), accept("desc")));
  }

  /** A number's digits as they are written, leading zeros included. */
  public String digits(String what) {
    if (!atNumber() || !next.text().matches("\\d+")) {
      throw expected(what);
    }
    return advance().text();
  }

  public int wholeNumber(int least, int most) {
    String what = "a whole number from " + least + " to " + most;
    BigInteger number = new BigInteger(digits(what));
    if (number.bitLength() > 31 || number.intValue() < least || number.intValue() > most) {
      throw wrong("expected " + what + ", but found " + number);
    }
    return number.intValue();
  }

  /** What follows {@code wait=}: seconds, or {@code nomax}. */
  public Duration waitTime() {
    return accept("nomax")
        ? Settings.FOREVER
        : Duration.ofSeconds(wholeNumber(0, Settings.LONGEST_WAIT_SECONDS));
  }

  /** An error about what comes next. */
  public RecordException expected(String what) {
    return Tokenizer.error(next.position(), "expected " + what + ", but found " + next.shown());
  }

  /** An error about what was just read. */
  public RecordException wrong(String cause) {
    return Tokenizer.error(lastPosition, cause);
  }

  /** How many {@code ?} have been read. */
  int parameterCount() {
    return parameters;
  }

  private byte[] bytes(String hex) {
    try {
      return HexFormat.of().parseHex(hex);
    } catch (IllegalArgumentException e) {
      throw wrong("x'...' takes pairs of hexadecimal digits");
    }
  }

  private Token advance() {
    Token passed = next;
    lastPosition = passed.position();
    next = tokens.next();
    return passed;
  }
}
