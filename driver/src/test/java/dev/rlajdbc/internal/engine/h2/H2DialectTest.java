package dev.rlajdbc.internal.engine.h2;

import static dev.rlajdbc.internal.engine.h2.TestJobs.key;
import static dev.rlajdbc.internal.engine.h2.TestJobs.number;
import static dev.rlajdbc.internal.engine.h2.TestJobs.rest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.LogicalFile.Selection;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class H2DialectTest {
  @RegisterExtension final TestJobs jobs = new TestJobs();

  private static PhysicalFile texts(boolean varying, boolean ebcdic) {
    List<Field> fields = List.of(Field.of("K", FieldType.text(2, varying), false), number("N"));
    return new PhysicalFile("F", fields, key("K"), true, ebcdic);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void textKeysComparePadded(boolean varying) throws SQLException {
    Member a = jobs.with("IGNORECASE=TRUE").connect().create(texts(varying, false));
    a.sql("INSERT INTO F VALUES ('a', 4), ('A', 3), (U&'A\\0009', 2), ('', 1)");
    RecordFile file = a.open("F");
    file.setll(Figurative.LOVAL);
    assertThat(rest(file, "N")).containsExactly(1, 2, 3, 4);
    assertThat(file.chain("A ")).isTrue();
    assertThat(file.set("K", "A ").tryWrite()).isFalse();
  }

  @Test
  void everyCharacterSortsAsInCcsid37() throws SQLException {
    Member a = jobs.connect().create(texts(false, true));
    a.sql("INSERT INTO F SELECT CHAR(X) || CHAR(X), X FROM SYSTEM_RANGE(0, 255)");
    RecordFile file = a.input("F");
    List<Object> order = rest(file, "N");
    assertThat(order).hasSize(256).doesNotHaveDuplicates();
    assertThat(IntStream.of(0x15, 0x25, 0x40, 0x81, 0xC1, 0xE0, 0xF0).mapToObj(order::get))
        .containsExactly(0x85, 10, (int) ' ', (int) 'a', (int) 'A', (int) '\\', (int) '0');
    assertThat(file.chain(Figurative.HIVAL)).isTrue();
    assertThat(file.getObject("N")).isEqualTo(order.get(255));
    assertThat(rest(a.job().file("F").key("K", "N").open(OpenMode.INPUT), "N")).isEqualTo(order);
  }

  @ParameterizedTest
  @ValueSource(strings = {"MODE=REGULAR", "MODE=MSSQLServer", "DATABASE_TO_LOWER=TRUE"})
  void aSelectionFollowsTheFilesOrderAndLimitsUniqueness(String settings) throws SQLException {
    PhysicalFile physical = texts(false, true);
    Member a = jobs.with(settings).connect().create(physical);
    a.sql("INSERT INTO \"F\" VALUES ('a', 1), ('b', 1), ('B', 1), ('1', 2)");
    RecordFile open = a.input("F");
    a.create(
        new LogicalFile("L", physical, key("N"), true, new Selection("K", Comparison.GE, "A")));
    RecordFile logical = a.open("L");
    assertThat(rest(logical, "K")).containsExactly("B ", "1 ");
    assertThat(logical.set("K", "c").set("N", 1).tryWrite()).isTrue();
    assertThat(logical.set("K", "C").tryWrite()).isFalse();
    assertThat(rest(open, "K")).containsExactly("a ", "b ", "c ", "B ", "1 ");
  }

  @Test
  void plainSqlSeesJustTheFieldsAndTheirDefaults() throws SQLException {
    List<Field> fields =
        List.of(
            Field.of("it's \"K\"", FieldType.text(3, false), false, Field.Origin.STORED, "'é''s'"),
            Field.of("B", FieldType.binary(1, false), false, Field.Origin.STORED, "0x7F"));
    Member a =
        jobs.connect().create(new PhysicalFile("F", fields, key("it's \"K\""), false, false));
    a.sql("INSERT INTO F VALUES (DEFAULT, DEFAULT)");
    assertThat(
            SchemaRow.query(new StatementCache(a.connection()), "SELECT * FROM F").get(0).values())
        .hasSize(2)
        .containsValue("é's");
    RecordFile file = a.open("F");
    assertThat(file.getString("it's \"K\"")).isEqualTo("é's");
    assertThat(file.getBytes("B")).containsExactly(0x7F);
    assertThat(file.chain("é's")).isTrue();
  }
}
