package dev.rlajdbc.internal.config;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.RecordException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A connection's {@code rla.*} properties, checked when it is made. */
public final class Settings {
  /** WAITRCD(*NOMAX): longer than any program runs, yet safe to count in nanoseconds. */
  public static final Duration FOREVER = Duration.ofDays(36_500);

  /** The longest record wait that IBM i allows, short of no limit. */
  public static final int LONGEST_WAIT_SECONDS = 32_767;

  /** The most records in a block, likewise. */
  public static final int LARGEST_BLOCK = 32_767;

  /** The most characters in a bookmark. */
  public static final int LONGEST_BOOKMARK = 16_384;

  private static final int MOST_LIBRARIES = 250;
  private static final int SHORTEST_SECRET = 16;

  private final Map<Property, String> given = new EnumMap<>(Property.class);
  private final Switches switches;
  private final Duration recordWait;
  private final Duration warnHeldAfter;
  private final int maxLocks;
  private final int block;
  private final List<String> libraryList;

  /** Checks the properties, whose names all start with {@code rla.}; a bad one is an error. */
  public Settings(Map<String, String> properties) {
    properties.forEach((key, value) -> put(Property.named(key), value.strip()));
    switches =
        Switches.of(choice(Property.MODE, Mode.class))
            .overriddenBy(
                ifGiven(Property.UPDATE_KEEPS_LOCK, this::flag),
                ifGiven(Property.UNLOCK_LOSES_POSITION, this::flag),
                ifGiven(Property.NO_LOCK_READS, reads -> choice(reads, NoLockReads.class)));
    recordWait =
        text(Property.RECORD_WAIT).equalsIgnoreCase("nomax")
            ? FOREVER
            : Duration.ofSeconds(number(Property.RECORD_WAIT, 0, LONGEST_WAIT_SECONDS));
    warnHeldAfter = seconds(Property.WARN_HELD_AFTER);
    maxLocks = number(Property.MAX_LOCKS, 1, Integer.MAX_VALUE);
    int secret = text(Property.BOOKMARK_KEY).length();
    if (secret > 0 && secret < SHORTEST_SECRET) {
      throw new RecordException(
          Condition.SYNTAX,
          Property.BOOKMARK_KEY.key() + " must have at least " + SHORTEST_SECRET + " characters");
    }
    block = number(Property.BLOCK, 1, LARGEST_BLOCK);
    libraryList = libraryList(List.of(text(Property.LIBRARY_LIST).split("[,\\s]+", -1)));
  }

  public Switches switches() {
    return switches;
  }

  public Duration recordWait() {
    return recordWait;
  }

  /** Zero is never. */
  public Duration warnHeldAfter() {
    return warnHeldAfter;
  }

  public int maxLocks() {
    return maxLocks;
  }

  /** The block of an input open that names none. */
  public int block() {
    return block;
  }

  /** Whether held records are fenced against plain SQL at all. */
  public boolean fences() {
    return !text(Property.FENCE).equalsIgnoreCase("false");
  }

  /** Whether they are inside transactions too. */
  public boolean fencesAlways() {
    return text(Property.FENCE).equalsIgnoreCase("always");
  }

  public List<String> libraryList() {
    return libraryList;
  }

  /** Checks a library list, which may have no library twice. Blank names are passed over. */
  public static List<String> libraryList(List<String> names) {
    List<String> list = names.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
    long distinct = list.stream().map(name -> name.toUpperCase(Locale.ROOT)).distinct().count();
    // A mistyped separator can run the next property, perhaps a password, into a name.
    if (list.isEmpty()
        || list.size() > MOST_LIBRARIES
        || distinct < list.size()
        || list.stream().anyMatch(name -> name.contains("=") || name.contains("/"))) {
      throw new RecordException(
          Condition.SYNTAX,
          "A library list has 1 to " + MOST_LIBRARIES + " different names, without = or /");
    }
    return list;
  }

  /** The value given, else the default, else nothing. */
  public String text(Property property) {
    return given.getOrDefault(property, Objects.requireNonNullElse(property.defaultValue(), ""));
  }

  public boolean flag(Property property) {
    return Boolean.parseBoolean(text(property));
  }

  /** The constant that the value names: {@code after-reposition} is {@code AFTER_REPOSITION}. */
  public <E extends Enum<E>> E choice(Property property, Class<E> type) {
    return Enum.valueOf(type, text(property).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private void put(Property property, String value) {
    List<String> choices = property.choices();
    if (!choices.isEmpty() && !choices.contains(value.toLowerCase(Locale.ROOT))) {
      throw bad(property, value, "one of " + String.join(", ", choices));
    }
    given.put(property, value);
  }

  private <T> @Nullable T ifGiven(Property property, Function<Property, T> reader) {
    return given.containsKey(property) ? reader.apply(property) : null;
  }

  private int number(Property property, int least, int most) {
    String value = text(property);
    long number = value.matches("[0-9]{1,10}") ? Long.parseLong(value) : -1;
    if (number < least || number > most) {
      throw bad(property, value, "a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  private Duration seconds(Property property) {
    String value = text(property);
    if (!value.matches("[0-9]{1,6}(\\.[0-9]{1,3})?")) {
      throw bad(property, value, "a number of seconds below a million, such as 30 or 0.5");
    }
    return Duration.ofMillis(new BigDecimal(value).movePointRight(3).longValue());
  }

  private static RecordException bad(Property property, String value, String expected) {
    // A mistyped separator can run the next property, perhaps a password, into this value.
    String shown = value.matches("[\\w*.+-]{0,40}") ? ", not '" + value + "'" : "";
    return new RecordException(Condition.SYNTAX, property.key() + " must be " + expected + shown);
  }
}
