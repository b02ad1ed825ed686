package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Turns bookmarks into text and back. Programs store that text, so every later release must read
 * it; docs/formats.md gives the format.
 */
public final class Bookmarks {
  private static final int LONGEST = Settings.LONGEST_BOOKMARK;

  private static final char VERSION = '1';
  private static final char PLAIN = 'p';
  private static final char ENCRYPTED = 'e';
  private static final List<Place.Side> SIDES =
      List.of(Place.Side.START, Place.Side.BEFORE, Place.Side.ON, Place.Side.END);

  private static final List<Bookmark.Cobol> COBOL =
      List.of(Bookmark.Cobol.ORDINARY, Bookmark.Cobol.STARTED, Bookmark.Cobol.NO_NEXT_RECORD);

  private static final int UPDATE_OPEN = 1;
  private static final int UNLOCKED = 2;
  private static final int HAS_READ = 4;
  private static final int READS_LOCK = 8;
  private static final int HAS_RANGE = 16;
  private static final int HAS_RECORD = 32;
  private static final int RECORD_ELSEWHERE = 64;

  private final BookmarkSeal seal;

  public Bookmarks(Settings settings) {
    seal = new BookmarkSeal(settings.text(Property.BOOKMARK_KEY));
  }

  /** The bookmark as text that is safe in a URL. */
  public String write(Bookmark bookmark) {
    FileDefinition file = bookmark.file();
    requireTellsRecordsApart(file);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(new DataOutputStream(bytes), bookmark);
    } catch (IOException e) {
      throw tooLong(file);
    }
    String text =
        ""
            + VERSION
            + (seal.encrypts() ? ENCRYPTED : PLAIN)
            + encode(seal.seal(bytes.toByteArray()));
    if (text.length() > LONGEST) {
      throw tooLong(file);
    }
    return text;
  }

  /**
   * Reads text that may have come from anywhere.
   *
   * @param files the members, formats or keys of the open, to one of which it must belong
   */
  public Bookmark read(@Nullable String text, List<FileDefinition> files) {
    FileDefinition first = files.get(0);
    requireTellsRecordsApart(first);
    try {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(contentOf(text, first)));
      long fingerprint = in.readLong();
      FileDefinition file =
          files.stream()
              .filter(each -> fingerprintOf(each) == fingerprint)
              .findFirst()
              .orElseThrow(() -> refused(first, "is of another file, member or key"));
      Bookmark bookmark = read(in, file);
      BookmarkValues.require(in.available() == 0);
      return bookmark;
    } catch (IOException e) {
      throw refused(first, "is damaged");
    }
  }

  private byte[] contentOf(@Nullable String text, FileDefinition file) throws IOException {
    if (text == null || text.isEmpty() || text.length() > LONGEST) {
      throw refused(
          file,
          text == null || text.isEmpty()
              ? "is empty"
              : "is longer than " + LONGEST + " characters");
    }
    BookmarkValues.require(text.matches("[1-9][pe][\\w-]+") && text.length() % 4 != 3);
    if (text.charAt(0) != VERSION) {
      throw refused(
          file, "has format version " + text.charAt(0) + ", which needs a newer rla-jdbc");
    }
    if ((text.charAt(1) == ENCRYPTED) != seal.encrypts()) {
      throw refused(
          file,
          seal.encrypts()
              ? "was made without rla.bookmarkKey, which this connection has"
              : "is encrypted, and this connection has no rla.bookmarkKey");
    }
    byte[] sealed = Base64.getUrlDecoder().decode(text.substring(2));
    // The decoder passes over spare bits in the last character.
    byte[] content = encode(sealed).equals(text.substring(2)) ? seal.open(sealed) : null;
    if (content == null) {
      throw refused(
          file,
          seal.encrypts() ? "is damaged, or was made with another rla.bookmarkKey" : "is damaged");
    }
    return content;
  }

  private static void write(DataOutputStream out, Bookmark bookmark) throws IOException {
    Position position = bookmark.position();
    SeenRecord record = bookmark.record();
    boolean hasRange = !position.range().equals(Range.WHOLE_FILE);
    // After an UPDATE of its key, the record is no longer where the file stands (UPD-7).
    boolean elsewhere =
        record != null
            && !Arrays.deepEquals(record.values.toArray(), position.place().values().toArray());
    out.writeLong(fingerprintOf(bookmark.file()));
    out.writeByte(
        (bookmark.ofUpdateOpen() ? UPDATE_OPEN : 0)
            | (position.unlocked() ? UNLOCKED : 0)
            | (position.locking() != null ? HAS_READ : 0)
            | (Boolean.TRUE.equals(position.locking()) ? READS_LOCK : 0)
            | (hasRange ? HAS_RANGE : 0)
            | (record != null ? HAS_RECORD : 0)
            | (elsewhere ? RECORD_ELSEWHERE : 0));
    out.writeByte(
        SIDES.indexOf(position.place().side()) + SIDES.size() * COBOL.indexOf(bookmark.cobol()));
    BookmarkValues.write(out, position.place().values());
    if (hasRange) {
      for (Bound bound : List.of(position.range().fromFirst(), position.range().fromLast())) {
        out.writeBoolean(bound.inclusive());
        BookmarkValues.write(out, bound.values());
      }
    }
    if (record != null) {
      if (elsewhere) {
        BookmarkValues.write(out, record.values);
      }
      out.write(record.digest);
    }
  }

  private static Bookmark read(DataInputStream in, FileDefinition file) throws IOException {
    int flags = in.readUnsignedByte();
    int where = in.readUnsignedByte();
    BookmarkValues.require(where < SIDES.size() * COBOL.size());
    Place.Side side = SIDES.get(where % SIDES.size());
    boolean atAnEnd = side == Place.Side.START || side == Place.Side.END;
    Place place =
        new Place(side, valuesOfRecord(in, file, atAnEnd ? 0 : file.order().size()), null);
    Range range =
        (flags & HAS_RANGE) == 0
            ? Range.WHOLE_FILE
            : new Range(bound(in, file, true), bound(in, file, false));
    SeenRecord record = null;
    if ((flags & HAS_RECORD) != 0) {
      BookmarkValues.require(side == Place.Side.ON);
      List<@Nullable Object> values =
          (flags & RECORD_ELSEWHERE) == 0
              ? place.values()
              : valuesOfRecord(in, file, file.order().size());
      byte[] digest = new byte[SeenRecord.DIGEST_BYTES];
      in.readFully(digest);
      record = new SeenRecord(values, digest);
    }
    Boolean locking = (flags & HAS_READ) == 0 ? null : (flags & READS_LOCK) != 0;
    return new Bookmark(
        file,
        new Position(place, range, (flags & UNLOCKED) != 0, locking),
        (flags & UPDATE_OPEN) != 0,
        COBOL.get(where / SIDES.size()),
        record);
  }

  private static List<@Nullable Object> valuesOfRecord(
      DataInputStream in, FileDefinition file, int count) throws IOException {
    List<@Nullable Object> values = BookmarkValues.read(in, file);
    BookmarkValues.require(
        values.size() == count && values.stream().noneMatch(Extreme.class::isInstance));
    return values;
  }

  private static Bound bound(DataInputStream in, FileDefinition file, boolean forward)
      throws IOException {
    boolean inclusive = in.readBoolean();
    List<@Nullable Object> values = BookmarkValues.read(in, file);
    BookmarkValues.require(values.size() <= file.key().size());
    return values.isEmpty() ? Bound.everything(forward) : Bound.from(values, forward, inclusive);
  }

  /**
   * It goes by names, which unlike a table's id are the same in a restored copy of the database.
   */
  private static long fingerprintOf(FileDefinition file) {
    Table table = file.table();
    StringJoiner text =
        new StringJoiner("\0")
            .add(table.database())
            .add(table.schema())
            .add(table.name())
            .add(file.storedName())
            .add(String.valueOf(file.key().size()));
    for (KeyPart part : file.order()) {
      Field column = file.column(part.column());
      text.add(column.column())
          .add(column.type().kind().name())
          .add(part.descending() ? "DESC" : "ASC");
    }
    return ByteBuffer.wrap(BookmarkSeal.sha256(text.toString().toUpperCase(Locale.ROOT))).getLong();
  }

  private static void requireTellsRecordsApart(FileDefinition file) {
    if (file.identity().isEmpty()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file
              + ": it has no bookmarks, because it cannot tell its records apart. Give its table a primary key or an identity column");
    }
    for (KeyPart part : file.order()) {
      Field column = file.column(part.column());
      if (column.type().kind() == FieldType.Kind.OTHER) {
        throw new RecordException(
            Condition.NOT_ALLOWED,
            "%s: it has no bookmarks, because key field %s is %s"
                .formatted(file, column.name(), column.type().description()));
      }
    }
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static RecordException tooLong(FileDefinition file) {
    return new RecordException(
        Condition.NOT_ALLOWED,
        file + ": its key is too long for a bookmark of at most " + LONGEST + " characters");
  }

  private static RecordException refused(FileDefinition file, String reason) {
    return new RecordException(Condition.BAD_VALUE, file + ": the bookmark " + reason);
  }
}
