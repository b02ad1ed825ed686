package dev.rlajdbc.internal.engine.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.engine.Folding;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.file.FieldType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** If one of these changes, two releases of the driver no longer exclude each other. */
class LockNamesTest {
  @ParameterizedTest
  @CsvSource({"tinyint, 3", "int, 10", "bigint, 19", "numeric, 19"})
  void aWholeNumberStaysReadable(String type, int digits) {
    assertThat(nameOver(Samples.column(1, "A", type, 8, digits, 0, null, false, false)))
        .isEqualTo("CONCAT(N'r1234:', @c0)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "char             | DATALENGTH(RTRIM(@c0)), N':', RTRIM(@c0)",
        "nvarchar         | DATALENGTH(RTRIM(@c0)), N':', RTRIM(@c0)",
        "decimal          | CAST(@c0 AS decimal(9,2))",
        "money            | CAST(@c0 AS decimal(19,4))",
        "date             | CONVERT(nvarchar(40), @c0, 121)",
        "datetime         | CONVERT(nvarchar(40), @c0, 121)",
        "uniqueidentifier | @c0",
        "varbinary        | CAST(SUBSTRING(HASHBYTES('SHA2_256', @c0), 1, 8) AS bigint)"
      })
  void anyOtherIdentityIsHashed(String type, String part) {
    assertThat(
            nameOver(
                Samples.column(1, "A", type, 8, 9, 2, "Latin1_General_CI_AS", false, false),
                Samples.column(2, "B", "int", 4, 10, 0, null, false, false)))
        .isEqualTo(
            "CONCAT(N'r1234#', CAST(SUBSTRING(HASHBYTES('SHA2_256', CONCAT(N'', "
                + part
                + ", N';', @c1)), 1, 8) AS bigint))");
  }

  @ParameterizedTest
  @CsvSource({
    "MULTIVALUE_ID, ID=A1, m1234#fac5343c9c76e85c, M1234#fac5343c9c76e85c",
    "MULTIVALUE_FILE, '', f1234, F1234",
    "MULTIVALUE_WRITERS, '', w1234, W1234",
    "OPENINSIGHT_ID, ID=é, o1234#0979a19b30170d18, O1234#0979a19b30170d18",
    "OPENINSIGHT_TABLE, '', t1234, T1234",
    "OPENINSIGHT_WRITERS, '', u1234, U1234"
  })
  void aLockOfAnotherLanguageIsTakenInItsTablesDatabase(
      LockSubject.Kind kind, String text, String name, String gate) {
    LockSubject subject = new LockSubject(kind, Samples.ORDERS.table(), text);

    assertThat(LockNames.of(subject, "CURRENT")).isEqualTo(new LockName("ERP", name));
    assertThat(LockNames.of(subject.itsGate(), "CURRENT")).isEqualTo(new LockName("ERP", gate));
  }

  @Test
  void aNamedLockIsTakenInTheCurrentDatabase() {
    assertThat(
            LockNames.of(
                new LockSubject(LockSubject.Kind.MULTIVALUE_NAMED, null, "EOD"), "CURRENT"))
        .isEqualTo(new LockName("CURRENT", "n#be28dafb2ffaf07c"));
  }

  @ParameterizedTest
  @CsvSource({
    "Japanese_BIN2, Café",
    "Latin1_General_100_BIN2_UTF8, Café",
    "SQL_EBCDIC037_CP1_CS_AS, Cafe\u0301",
    "SQL_Latin1_General_CP1_CI_AS, cafe\u0301",
    "Latin1_General_100_CI_AI_SC_UTF8, cafe",
    "Latin1_General_CS_AI, Cafe",
    "Turkish_CI_AS,",
    "Danish_Norwegian_CS_AS,"
  })
  void anIdIsFoldedAsItsCollationSaysOrRefused(String collation, String folded) {
    Folding folding = LockNames.foldingOf(FieldType.text(9, true).collated(collation, null, null));

    assertThat(folding == null ? null : folding.fold("Café ")).isEqualTo(folded);
  }

  private static String nameOver(Object[]... columns) {
    List<Object[]> rows = new ArrayList<>(List.of(columns));
    rows.add(new Object[] {"object", 1234, Samples.STAMP});
    IntStream.rangeClosed(1, columns.length).forEach(id -> rows.add(Samples.key("PK", true, id)));
    return new FileSql(Samples.define("T", rows), TableFacts.UNKNOWN).lockName();
  }
}
