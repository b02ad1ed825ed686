package dev.rlajdbc.tools.data;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.image.ImageField;
import dev.rlajdbc.internal.image.RecordImage;
import dev.rlajdbc.tools.UserError;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fixed-length records, as FTP in binary mode gives them. What comes from a pipe is kept. */
final class BinaryLoad implements Closeable {
  private final String name;
  private final Path path;
  private final boolean temporary;
  private final FileDefinition file;
  private final RecordImage image;
  private final List<ImageField> loaded;

  private interface Taker {
    void take(DataRecord record) throws SQLException, Sink.Refused;
  }

  /** {@code given} is {@code -} for standard input. */
  BinaryLoad(Path given, FileDefinition file) throws IOException {
    boolean standard = given.toString().equals("-");
    if (!standard && Files.isDirectory(given)) {
      throw new UserError(given + " is a folder, not a data file.");
    }
    this.name = standard ? "standard input" : given.toString();
    this.file = file;
    this.image = RecordImage.of(file);
    this.loaded = image.fields().stream().filter(one -> Columns.isLoadable(one.field())).toList();
    this.temporary = standard || !Files.isRegularFile(given);
    if (!temporary) {
      path = given;
    } else if (standard) {
      path = kept(System.in);
    } else {
      try (InputStream pipe = Files.newInputStream(given)) {
        path = kept(pipe);
      }
    }
  }

  /** The fields that get values. */
  List<Field> fields() {
    return loaded.stream().map(ImageField::field).toList();
  }

  /** Checks every record, and then gives them all to the sink. Returns how many. */
  long into(Sink sink, Progress progress) throws IOException, SQLException {
    long size = Files.size(path);
    if (size % image.length() != 0) {
      throw error(
          "its %d bytes are not a whole number of records of %s, which have %d. %s"
              .formatted(size, file, image.length(), likelyCause()));
    }
    long total = size / image.length();
    try {
      each(total, record -> progress.show("Checked", record.line(), total));
      each(
          total,
          record -> {
            sink.add(record);
            progress.show("Written", record.line(), total);
          });
      sink.finish();
    } catch (Sink.Refused e) {
      throw error("record " + e.line() + ": " + e.getMessage());
    }
    return total;
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }

  private String likelyCause() {
    return loaded.stream()
            .map(one -> one.field().type())
            .allMatch(type -> type.dds() != null || type.kind() == FieldType.Kind.FIXED_BINARY)
        ? "Was it sent as text?"
        : "The file does not know its types on IBM i. If it is from DDS, run rla dds again.";
  }

  private void each(long total, Taker taker) throws IOException, SQLException, Sink.Refused {
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(path))) {
      byte[] record = new byte[image.length()];
      long count = 0;
      while (count < total && bytes.readNBytes(record, 0, record.length) == record.length) {
        count++;
        taker.take(new DataRecord(count, file.format(), valuesOf(record, count)));
      }
      if (count < total || bytes.read() >= 0) {
        throw error("it changed during the load.");
      }
    }
  }

  private List<@Nullable Object> valuesOf(byte[] record, long number) {
    try {
      List<@Nullable Object> values = new ArrayList<>(loaded.size());
      loaded.forEach(field -> values.add(field.read(record)));
      return values;
    } catch (RecordException e) {
      throw error("record " + number + ": " + e.getMessage());
    }
  }

  private UserError error(String cause) {
    return new UserError(name + ": " + cause + "\nNothing was loaded.");
  }

  private static Path kept(InputStream pipe) throws IOException {
    Path copy = Files.createTempFile("rla-load-", ".tmp");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      pipe.transferTo(out);
    }
    return copy;
  }
}
