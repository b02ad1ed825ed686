package dev.rlajdbc.tools.doctor;

import static dev.rlajdbc.tools.doctor.Unmet.require;

import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Checks that an EBCDIC key sorts as on IBM i, in each code page that has a collation. */
final class OrderCheck {
  private static final List<CodePage> PAGES = CodePage.withCollations();
  private static final int PRINTABLE = inOrder(CodePage.US).size();

  private OrderCheck() {}

  /** One table serves all pages: a page's records differ only in that page's field. */
  static Finding ebcdic(Bench bench) throws SQLException {
    List<Field> fields = new ArrayList<>();
    fields.add(Field.of("PAGE", FieldType.decimal(3, 0), false));
    for (CodePage page : PAGES) {
      fields.add(Field.of(fieldOf(page), FieldType.text(1, false).sortedAs(page), false));
    }
    List<KeyField> key = fields.stream().map(field -> new KeyField(field.name(), false)).toList();
    bench.create(bench.dialect().create(new PhysicalFile(bench.name(), fields, key, false, true)));
    FileBuilder builder = bench.job().unwrap(Job.class).file(bench.name()).block(PRINTABLE);
    try (RecordFile output = builder.open(OpenMode.OUTPUT)) {
      PAGES.forEach(page -> write(output, page));
    }
    try (RecordFile input = builder.open(OpenMode.INPUT)) {
      PAGES.forEach(page -> requireOrder(input, page));
    }
    return Finding.pass(
        "All %d printable characters sort as in CCSID 37 and %d national code pages"
            .formatted(PRINTABLE, PAGES.size() - 1));
  }

  /** In reverse, so that characters which the server takes for equal come out misplaced. */
  private static void write(RecordFile output, CodePage page) {
    PAGES.forEach(other -> output.set(fieldOf(other), " "));
    List<String> characters = inOrder(page);
    for (int i = characters.size() - 1; i >= 0; i--) {
      output.set("PAGE", page.ccsid()).set(fieldOf(page), characters.get(i)).write();
    }
  }

  private static void requireOrder(RecordFile input, CodePage page) {
    for (String expected : inOrder(page)) {
      require(input.read(), "The file ended before " + shown(expected) + " of " + page);
      String found = Objects.requireNonNull(input.getString(fieldOf(page)));
      require(
          found.equals(expected),
          "A read gave " + shown(found) + " where " + page + " has " + shown(expected));
    }
  }

  /** Latin-1's printable characters, in the page's order. */
  private static List<String> inOrder(CodePage page) {
    return page.characters()
        .chars()
        .filter(code -> !Character.isISOControl(code))
        .mapToObj(Character::toString)
        .toList();
  }

  private static String fieldOf(CodePage page) {
    return "K" + page.ccsid();
  }

  private static String shown(String character) {
    return "'%s' (U+%04X)".formatted(character, character.codePointAt(0));
  }
}
