package dev.rlajdbc.internal.engine.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EbcdicTextTest {
  private static FieldType type(String name, int bytes, String page) {
    return ColumnTypes.of(name, bytes, 0, 0, "SQL_EBCDIC" + page + "_CP1_CS_AS", 1252);
  }

  @Test
  void everyByteHasACharacterThatTheColumnKeeps() {
    DdsType unconverted = DdsType.of(DdsType.Kind.CHARACTER, 256, 0).inCcsid(DdsType.UNCONVERTED);
    FieldType type = type("char", 256, "037").describedAs(unconverted);
    byte[] bytes = new byte[256];
    for (int code = 0; code < bytes.length; code++) {
      bytes[code] = (byte) code;
    }

    String stored = (String) Conversions.convert(bytes, type);

    assertThat(stored.chars().filter(code -> code >= 0x80 && code <= 0x9F).sorted())
        .as("the controls that code page 1252 keeps as they are")
        .containsExactly(0x81, 0x8D, 0x8F, 0x90, 0x9D);
    assertThat(Conversions.bytesOf(stored, type)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u009f\u009f", "ŸŸ"})
  void bothSpellingsOfTheLastByteAreHival(String given) {
    FieldType type = type("char", 2, "037");

    Object stored = Conversions.convert(given, type);

    assertThat(stored).isEqualTo("ŸŸ");
    assertThat(Values.matches(stored, Figurative.HIVAL, type)).isTrue();
    assertThat(Values.matches(stored, given, type)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"273", "277", "278", "280", "284", "285", "297"})
  void idsFoldUnderANationalCollationAsUnderCcsid37(String page) {
    assertThat(LockNames.foldingOf(type("char", 2, page)).fold("Café ")).isEqualTo("Cafe\u0301");
    assertThat(LockNames.foldingOf(type("nchar", 2, page))).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "(('a$'+'(X')+')'), a$(X)",
        "(char((65))+N'+'), A+",
        "(('a'+suser_name())+'b'), \"\"",
        "('a'+), \"\""
      })
  void aDefaultInPiecesIsAConstantIfAllOfThemAre(String sql, String value) {
    Field field = Field.of("A", type("varchar", 9, "037"), false, Field.Origin.STORED, sql);

    assertThat(field.initialValue()).isEqualTo(value);
  }
}
