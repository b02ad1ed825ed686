package dev.rlajdbc.internal.engine.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnSqlTest {
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "char, 6, SQL_EBCDIC273_CP1_CS_AS, [K] + N''",
        "varchar, 3999, Latin1_General_CI_AS, [K] + N''",
        "varchar, 4000, SQL_EBCDIC037_CP1_CS_AS, CAST([K] AS nvarchar(max))",
        "varchar, -1, Latin1_General_CI_AS, CAST([K] AS nvarchar(max))",
        "nchar, 6, SQL_EBCDIC273_CP1_CS_AS, [K]"
      })
  void textReachesTheClientAsUnicodeAndIsNeverCut(
      String type, int bytes, String collation, String selected) {
    FieldType text = ColumnTypes.of(type, bytes, 0, 0, collation, 1252);

    assertThat(ColumnSql.selected(Field.of("K", text, false, Field.Origin.STORED, null)))
        .isEqualTo(selected);
  }

  @Test
  void theGuardSeesAChangeInTrailingZeroBytes() {
    assertThat(ColumnSql.image(FieldType.binary(8, true), "[B]"))
        .isEqualTo("CAST([B] AS varbinary(max)) + 0x01");
  }
}
