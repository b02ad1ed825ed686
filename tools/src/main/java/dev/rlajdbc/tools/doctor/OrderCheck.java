package dev.rlajdbc.tools.doctor;

import static dev.rlajdbc.tools.doctor.Unmet.require;

import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.nio.charset.Charset;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Checks that an EBCDIC key sorts as on IBM i. */
final class OrderCheck {
  private static final Charset CCSID_37 = Charset.forName("IBM037");

  /** Latin-1's printable characters, in EBCDIC order. */
  private static final List<String> IN_ORDER =
      IntStream.rangeClosed(0, 0xFF)
          .filter(code -> !Character.isISOControl(code))
          .mapToObj(Character::toString)
          .sorted(Comparator.comparing(text -> text.getBytes(CCSID_37)[0] & 0xFF))
          .toList();

  private OrderCheck() {}

  static Finding ebcdic(Bench bench) throws SQLException {
    List<Field> fields = List.of(Field.of("K", FieldType.text(1, false), false));
    List<KeyField> key = List.of(new KeyField("K", false));
    bench.create(bench.dialect().create(new PhysicalFile(bench.name(), fields, key, false, true)));
    FileBuilder builder = bench.job().unwrap(Job.class).file(bench.name()).block(IN_ORDER.size());
    try (RecordFile output = builder.open(OpenMode.OUTPUT)) {
      // In reverse, so that characters which the server takes for equal come out misplaced.
      for (int i = IN_ORDER.size() - 1; i >= 0; i--) {
        output.set("K", IN_ORDER.get(i)).write();
      }
    }
    try (RecordFile input = builder.open(OpenMode.INPUT)) {
      for (String expected : IN_ORDER) {
        require(input.read(), "The file ended before " + shown(expected));
        String found = Objects.requireNonNull(input.getString("K"));
        require(
            found.equals(expected),
            "A read gave " + shown(found) + " where CCSID 37 has " + shown(expected));
      }
    }
    return Finding.pass("All " + IN_ORDER.size() + " printable characters sort as in CCSID 37");
  }

  private static String shown(String character) {
    return "'%s' (U+%04X)".formatted(character, character.codePointAt(0));
  }
}
