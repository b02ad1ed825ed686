package dev.rlajdbc.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogRowTest {
  /** Version 1, as databases hold it. This text must stay readable, and so must never change. */
  private static final String STORED =
      "FORMAT ORDERR; INPUT ID; MAPPED YM YEAR 4 MONTH 2; ABSOLUTE YEAR; KEY YEAR DESC;"
          + " THEN ID ASC; PART ORDERR ORDERS_ORDERR 1; SOURCE ORDERS 5be1c07a93d2f640";

  private static FileDefinition define(String text) {
    List<Field> columns =
        Stream.of("ID", "YEAR", "MONTH", "YM")
            .map(name -> Field.of(name, FieldType.decimal(6, 0), false))
            .toList();
    Table table = new Table("db", "dbo", "ORDERS", "1", columns, List.of());
    return new CatalogEntry(CatalogEntry.Kind.TABLE, "ORDERS", table, null, null)
        .definition(() -> CatalogRow.parse("ORDERS", 1, text, ""));
  }

  @Test
  void readsVersionOne() {
    FileDefinition file = define(STORED);

    assertThat(CatalogRow.parse("ORDERS", 1, STORED, "").text()).isEqualTo(STORED);
    assertThat(file.format()).isEqualTo("ORDERR");
    assertThat(file.column(0).writable()).isFalse();
    assertThat(file.traits().mapped())
        .isEqualTo(Map.of(3, List.of(new Traits.Target(1, 4), new Traits.Target(2, 2))));
    assertThat(file.traits().keyRules()).isEqualTo(Map.of(1, new KeyRule.Absolute()));
    assertThat(file.order()).containsExactly(new KeyPart(1, true), new KeyPart(0, false));
  }

  @Test
  void refusesANewerVersion() {
    assertThatThrownBy(() -> CatalogRow.parse("ORDERS", 2, "ANYTHING", ""))
        .hasMessageContainingAll("ORDERS", "version 2", "up to version 1", "newer rla-jdbc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "FORMAT", "COLOUR RED", "MAPPED YM YEAR", "KEY ID UP", "INPUT GONE"})
  void refusesWhatItCannotFollow(String text) {
    assertThatThrownBy(() -> define(text))
        .hasMessageContaining("RLA_CATALOG is damaged or out of date");
  }
}
