package dev.rlajdbc.internal.engine.h2;

import static dev.rlajdbc.internal.engine.h2.TestJobs.key;
import static dev.rlajdbc.internal.engine.h2.TestJobs.number;
import static dev.rlajdbc.internal.engine.h2.TestJobs.rest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final String TEXTS =
      "'', 'A', U&'A\\0009', 'A ', 'A!', U&'A \\0000', 'B', 'a', U&'\\ffff\\ffff\\ffff'";

  @RegisterExtension final TestJobs jobs = new TestJobs();

  @ParameterizedTest
  @ValueSource(strings = {"REGULAR", "MSSQLServer", "DB2", "Oracle"})
  void aNullableTextKeyIsReadWholeInEachCompatibilityMode(String mode) throws SQLException {
    Member a = jobs.connect();
    a.sql(
        "SET MODE " + mode,
        "CREATE TABLE T (ID INT PRIMARY KEY, NAME VARCHAR(4))",
        "CREATE INDEX BYNAME ON T (NAME)",
        "INSERT INTO T VALUES (1, 'x'), (2, NULL), (3, 'a')");
    RecordFile file = a.input("BYNAME");
    List<Integer> ids = new ArrayList<>();
    while (file.read()) {
      ids.add(file.getInt("ID"));
    }
    while (file.readp()) {
      ids.add(file.getInt("ID"));
    }
    assertThat(ids).containsExactly(3, 1, 2, 2, 1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "INT | -2147483648, -1, 0, 2147483647",
        "BIGINT | -9223372036854775808, 1, 2, 9223372036854775807",
        "NUMERIC(3,1) | -99.9, 0, 0.1, 99.9",
        "DOUBLE PRECISION | -1, 0, 4.9E-324, CAST('Infinity' AS DOUBLE PRECISION)",
        "BOOLEAN | FALSE, TRUE",
        "DATE | DATE '2024-02-28', DATE '2024-02-29', DATE '12024-01-01'",
        "TIME(9) | TIME '00:00:00', TIME '00:00:00.000000001', TIME '23:59:59.999999999'",
        "TIMESTAMP(0) | TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 00:00:01'",
        "UUID | UUID '00000000-0000-0000-0000-000000000001', UUID 'f0000000-0000-0000-0000-000000000000'",
        "VARBINARY(2) | X'', X'00', X'0000', X'ff'",
        "CHAR(3) | " + TEXTS,
        "VARCHAR(3) | " + TEXTS,
        "VARCHAR | " + TEXTS,
        "VARCHAR_IGNORECASE(3) | " + TEXTS
      })
  void usersIndexesAreReadWholeBothWaysWithNullsHighest(String type, String values)
      throws SQLException {
    Member a = jobs.connect();
    a.sql(
        "CREATE TABLE V (K " + type + ")",
        "INSERT INTO V VALUES " + values + ", NULL",
        "CREATE TABLE T (ID INT AUTO_INCREMENT PRIMARY KEY, A " + type + ", B " + type + ")",
        "INSERT INTO T (A, B) SELECT X.K, Y.K FROM SYSTEM_RANGE(1, 2), V X, V Y",
        "CREATE INDEX UP ON T (A, B)",
        "CREATE INDEX MIXED ON T (A DESC, B NULLS LAST)");
    assertReadsAs(
        a.input("UP"), a.column("SELECT ID FROM T ORDER BY A NULLS LAST, B NULLS LAST, ID"));
    assertReadsAs(
        a.input("MIXED"),
        a.column("SELECT ID FROM T ORDER BY A DESC NULLS FIRST, B NULLS LAST, ID"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noStepScansAmidEqualKeysOrNulls(boolean unique) throws SQLException {
    Member a = jobs.connect();
    List<Field> fields =
        List.of(
            Field.of("K", FieldType.text(3, false), true),
            Field.of("D", FieldType.decimal(5, 0), true),
            number("N"));
    a.create(
        new PhysicalFile("F", fields, unique ? key("K", "D", "N") : key("K", "D"), unique, true));
    a.sql(
        "INSERT INTO F SELECT K, D, X FROM (VALUES 'a', 'b', NULL) KS(K), (VALUES 1, 2, NULL) DS(D), SYSTEM_RANGE(1, 300)");
    FileDefinition file = a.engine().describe(FileName.parse("F")).definition();
    TableLayout layout =
        new LayoutReader(new StatementCache(a.connection()), "PUBLIC", "F").layout(null);
    Seeks seeks = new Seeks(file, layout, null);
    List<Row> all =
        a.engine().findAll(Release.NOTHING, Search.of(file, Bound.everything(true)), 9999);
    assertThat(all).hasSize(2700);
    for (int i = 0; i < all.size(); i += 150) {
      List<Object> position = all.get(i).valuesOf(file.order());
      for (int length = 0; length <= position.size(); length++) {
        for (int kind = 0; kind < 4; kind++) {
          Bound bound = Bound.from(position.subList(0, length), kind < 2, kind % 2 == 0);
          for (Seeks.Seek seek : seeks.of(bound)) {
            assertThat(rowsScanned(a, seeks, seek, bound.forward())).as("%s", seek).isLessThan(5);
          }
        }
      }
    }
  }

  @Test
  void aPaddedValueFindsAnUnpaddedVarcharKey() throws SQLException {
    Member a = jobs.connect();
    a.sql(
        "CREATE TABLE T (K VARCHAR(5), ID INT, PRIMARY KEY (K, ID))",
        "INSERT INTO T VALUES ('A', 1), ('A', 2), ('B', 3), ('B ', 4)");
    RecordFile file = a.input("T");
    assertThat(file.chain("A  ", 2)).isTrue();
    file.setll("A  ");
    assertThat(file.equal()).isTrue();
    assertThat(List.of(file.reade("A  "), file.reade("A  "), file.reade("A  ")))
        .containsExactly(true, true, false);
    assertThat(file.chain("B ")).isTrue();
    assertThat(file.getInt("ID")).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CHAR(2)", "VARCHAR(2)", "VARCHAR_IGNORECASE(2)"})
  void lovalComesBeforeABlankKey(String type) throws SQLException {
    Member a = jobs.connect();
    a.sql(
        "CREATE TABLE T (K " + type + " PRIMARY KEY, ID INT)",
        "INSERT INTO T VALUES ('', 1), ('a', 2)");
    RecordFile file = a.input("T");
    file.setll(Figurative.LOVAL);
    assertThat(rest(file, "ID")).containsExactly(1, 2);
  }

  private static void assertReadsAs(RecordFile file, List<Object> ids) {
    assertThat(rest(file, "ID")).isEqualTo(ids);
    List<Object> backward = new ArrayList<>();
    while (file.readp()) {
      backward.add(0, file.getObject("ID"));
    }
    assertThat(backward).isEqualTo(ids);
  }

  private static int rowsScanned(Member member, Seeks seeks, Seeks.Seek seek, boolean forward)
      throws SQLException {
    List<Object> values = new ArrayList<>();
    String sql = seeks.sql().query(seek, new SeekSql.Ask(List.of(), forward, false), 1, values);
    SchemaRow plan =
        SchemaRow.query(
                new StatementCache(member.connection()), "EXPLAIN ANALYZE " + sql, values.toArray())
            .get(0);
    Matcher count = Pattern.compile("scanCount: (\\d+)").matcher(plan.text("PLAN"));
    assertThat(count.find()).isTrue();
    return Integer.parseInt(count.group(1));
  }
}
