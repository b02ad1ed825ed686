package dev.rlajdbc.tools.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReaderPropertyTest {
  private static final List<FieldType> TYPES =
      List.of(
          FieldType.text(6, false),
          FieldType.text(12, true),
          FieldType.decimal(6, 3),
          FieldType.decimal(31, 2),
          FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE),
          FieldType.integer(Long.MIN_VALUE, Long.MAX_VALUE),
          FieldType.floating(false),
          FieldType.floating(true),
          FieldType.bool(),
          FieldType.date(),
          FieldType.time(7),
          FieldType.timestamp(9),
          FieldType.offsetTimestamp(3),
          FieldType.binary(3, false),
          FieldType.binary(4, true),
          FieldType.guid());

  private static final String[] PIECES = {
    ",",
    ";",
    "\t",
    "\"",
    "\"\"",
    "\\",
    "\n",
    "\r",
    " ",
    "\0",
    "\032",
    "'",
    "=",
    "-",
    "+",
    ".",
    ":",
    "/",
    "(",
    ")",
    "0",
    "1",
    "12",
    "31",
    "999",
    "2024",
    "e",
    "E9999",
    "T",
    "Z",
    "PM",
    "Mar",
    "F0",
    "F1",
    "Total",
    "sep=",
    "ä",
    "\u00A0",
    "\uFEFF",
    "\u0085",
    "\uD83D\uDFFF"
  };

  record Table(List<Field> fields, List<List<Object>> records) {}

  @Property(seed = "7", tries = 1500)
  void noTextCrashesTheReader(
      @ForAll("fields") List<Field> fields,
      @ForAll("text") String text,
      @ForAll("encodings") Charset encoding) {
    assertReadsOrRefuses(fields, text.getBytes(encoding));
  }

  @Property(seed = "7", tries = 500)
  void noBytesCrashTheReader(@ForAll("fields") List<Field> fields, @ForAll byte[] bytes) {
    assertReadsOrRefuses(fields, bytes);
  }

  @Property(seed = "7", tries = 5000)
  void noCellCrashesItsReader(@ForAll("types") FieldType type, @ForAll("cells") String cell) {
    CellReader cells = new CellReader(new LoadOptions(), ';', StandardCharsets.UTF_8, true);
    cells.settle();
    try {
      assertThat(cells.read(cell, Field.of("F", type, false), 1))
          .isInstanceOf(type.kind().javaType());
    } catch (Unfit e) {
      assertThat(e).message().isNotBlank();
    }
  }

  @Property(seed = "7", tries = 1000)
  void whatIsUnloadedLoadsBackEqual(@ForAll("tables") Table table, @ForAll boolean escape)
      throws IOException {
    StringBuilder csv = new StringBuilder();
    CsvWriter writer = new CsvWriter(escape);
    csv.append(CsvWriter.header(table.fields(), escape));
    for (List<Object> record : table.records()) {
      csv.append(writer.row(Columns.of(table.fields()), record));
    }
    String[] options = escape ? new String[] {"--unescape-formulas"} : new String[0];
    assertThat(Reading.of(table.fields(), csv.toString(), options).values())
        .usingRecursiveComparison()
        .isEqualTo(table.records());
  }

  private static void assertReadsOrRefuses(List<Field> fields, byte[] data) {
    try {
      assertThat(Reading.of(fields, data).values())
          .allSatisfy(record -> assertThat(record).hasSizeLessThanOrEqualTo(fields.size()));
    } catch (UserError e) {
      assertThat(e).hasMessageStartingWith("data");
    }
  }

  @Provide
  Arbitrary<FieldType> types() {
    return Arbitraries.oneOf(Arbitraries.of(TYPES), Arbitraries.of(TYPES.subList(0, 3)));
  }

  @Provide
  Arbitrary<List<Field>> fields() {
    return Combinators.combine(types().list().ofMinSize(1).ofMaxSize(4), Arbitraries.integers())
        .as(
            (types, nullable) ->
                IntStream.range(0, types.size())
                    .mapToObj(at -> Field.of("F" + at, types.get(at), (nullable >> at & 1) == 0))
                    .toList());
  }

  @Provide
  Arbitrary<String> text() {
    return pieces(40);
  }

  @Provide
  Arbitrary<String> cells() {
    return pieces(7);
  }

  @Provide
  Arbitrary<Charset> encodings() {
    return Arbitraries.of(
        StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, Encodings.WINDOWS, Encodings.EBCDIC);
  }

  @Provide
  Arbitrary<Table> tables() {
    return fields()
        .flatMap(
            fields ->
                Combinators.combine(fields.stream().map(ReaderPropertyTest::values).toList())
                    .as(values -> (List<Object>) new ArrayList<>(values))
                    .list()
                    .ofMaxSize(5)
                    .map(records -> new Table(fields, records)));
  }

  private static Arbitrary<String> pieces(int most) {
    return Arbitraries.of(PIECES).list().ofMaxSize(most).map(parts -> String.join("", parts));
  }

  private static Arbitrary<Object> values(Field field) {
    FieldType type = field.type();
    Arbitrary<LocalDateTime> stamps =
        Combinators.combine(
                Arbitraries.longs().between(-719_000, 2_932_000).map(LocalDate::ofEpochDay),
                Arbitraries.longs().between(0, 86_399_999_999_999L).map(LocalTime::ofNanoOfDay))
            .as(LocalDateTime::of);
    Arbitrary<?> any =
        switch (type.kind()) {
          case FIXED_TEXT, VARYING_TEXT, OTHER -> pieces(6);
          case DECIMAL ->
              Arbitraries.bigDecimals()
                  .between((BigDecimal) type.lowest(), (BigDecimal) type.highest())
                  .ofScale(type.scale());
          case INT -> Arbitraries.integers();
          case LONG -> Arbitraries.longs();
          case FLOAT -> Arbitraries.integers().map(Float::intBitsToFloat).filter(Float::isFinite);
          case DOUBLE -> Arbitraries.longs().map(Double::longBitsToDouble).filter(Double::isFinite);
          case BOOLEAN -> Arbitraries.of(true, false);
          case DATE -> stamps.map(LocalDateTime::toLocalDate);
          case TIME -> stamps.map(LocalDateTime::toLocalTime);
          case TIMESTAMP -> stamps;
          case OFFSET_TIMESTAMP ->
              Combinators.combine(stamps, Arbitraries.integers().between(-840, 840))
                  .as((stamp, minutes) -> stamp.atOffset(ZoneOffset.ofTotalSeconds(minutes * 60)));
          case FIXED_BINARY, VARYING_BINARY -> Arbitraries.bytes().array(byte[].class).ofMaxSize(4);
          case GUID -> Arbitraries.longs().map(bits -> new UUID(bits, ~bits));
        };
    return any.map(value -> Conversions.convert(value, type))
        .injectNull(field.nullable() ? 0.3 : 0);
  }
}
