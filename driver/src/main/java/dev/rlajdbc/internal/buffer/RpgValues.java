package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.FieldType;
import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What RPG gives a field at the start of a program, and after CLEAR. */
final class RpgValues {
  private static final byte EBCDIC_BLANK = 0x40;
  private static final LocalDate FIRST_WITH_SHORT_YEAR = LocalDate.of(1940, 1, 1);

  private RpgValues() {}

  /** Null only for a type of the vendor's own, which has no such value. */
  static @Nullable Object of(FieldType type) {
    DdsType dds = type.dds();
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT -> Conversions.convert("", type);
      case DECIMAL, INT, LONG, FLOAT, DOUBLE, BOOLEAN -> Conversions.convert(0, type);
      case DATE ->
          dds != null && dds.format().hasShortYears() ? FIRST_WITH_SHORT_YEAR : type.lowest();
      // To RPG, a hexadecimal field is a character field.
      case FIXED_BINARY -> dds != null && dds.letter() == 'H' ? blanks(type.size()) : type.lowest();
      case TIME, TIMESTAMP, OFFSET_TIMESTAMP, VARYING_BINARY, GUID, OTHER -> type.lowest();
    };
  }

  private static byte[] blanks(int length) {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, EBCDIC_BLANK);
    return bytes;
  }
}
