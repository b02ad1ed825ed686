package dev.rlajdbc.internal.engine.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlServerDialectTest {
  private final Dialect dialect = new SqlServerDialect();

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "TRUE, 1",
        "X'0A', 0x0A",
        "DATE '2024-03-09', '2024-03-09'",
        "'é', N'é'",
        "-1.5, -1.5"
      })
  void aPortableDefaultIsTranslated(String portable, String own) {
    Field field = Field.of("A]", FieldType.other(), true, Field.Origin.STORED, portable);

    assertThat(dialect.create(fileOf(field, false)).get(0))
        .contains("[A]]] sql_variant NULL DEFAULT " + own + ",");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"true, 'it''s'", "false, N'it''s'"})
  void aFilterHasAConstantOfItsColumnsOwnType(boolean ebcdic, String constant) {
    PhysicalFile table = fileOf(Field.of("A", FieldType.text(4, false), false), ebcdic);
    LogicalFile.Selection selection = new LogicalFile.Selection("a", Comparison.EQ, "it's");

    assertThat(
            dialect.create(
                new LogicalFile("L", table, List.of(new KeyField("A", true)), true, selection)))
        .containsExactly(
            "CREATE VIEW [L] AS SELECT [A] FROM [T] WHERE [A] = " + constant,
            "CREATE UNIQUE INDEX [L] ON [T] ([A] DESC) WHERE [A] = " + constant);
  }

  @Test
  void aNumberThatIsTooLongIsRefused() {
    PhysicalFile file = fileOf(Field.of("A", FieldType.decimal(63, 0), false), false);

    assertThatThrownBy(() -> dialect.create(file)).hasMessageContaining("Field A needs 63 digits");
  }

  private static PhysicalFile fileOf(Field field, boolean ebcdic) {
    return new PhysicalFile("T", List.of(field), List.of(), false, ebcdic);
  }

  @Test
  void aNameThatWouldBeTemporaryGetsAnUnderscore() {
    List<KeyField> key = List.of(new KeyField("#A", false));
    PhysicalFile table =
        new PhysicalFile("#T", List.of(Field.of("#A", FieldType.date(), true)), key, false, true);

    assertThat(dialect.create(table))
        .satisfiesExactly(
            sql -> assertThat(sql).startsWith("CREATE TABLE [_#T] (\n  [#A] date"),
            sql -> assertThat(sql).startsWith("CREATE INDEX [_#T] ON [_#T] ([#A]"));
    assertThat(dialect.create(new LogicalFile("#L", table, key, true, null)))
        .containsExactly(
            "CREATE VIEW [_#L] AS SELECT [#A] FROM [_#T]",
            "CREATE UNIQUE INDEX [_#L] ON [_#T] ([#A])");
    assertThat(dialect.dropLogical("#L", List.of("#T")))
        .contains("DROP VIEW IF EXISTS [_#L]", "DROP INDEX IF EXISTS [_#L] ON [_#T]")
        .noneMatch(sql -> sql.contains("[#"));
  }
}
