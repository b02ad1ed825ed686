package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a copy makes of one field's values: an assignment, but for the cases that CPYF adds. */
record ValueMap(Field source, Field target) {

  /** Whether the bytes stay, and so the characters change. IBM i never converts CCSID 65535. */
  boolean changesCharacters() {
    return keepsBytes() && !Objects.equals(pageOf(source.type()), pageOf(target.type()));
  }

  /** The value that the target stores. {@code file} is for the error. */
  @Nullable Object apply(@Nullable Object value, String file) {
    if (value == null) {
      return target.convert(target.nullable() ? null : target.valueForNull(), file);
    }
    return target.convert(changesCharacters() ? sameBytes(value, file) : partOf(value), file);
  }

  private boolean keepsBytes() {
    FieldType from = source.type();
    FieldType to = target.type();
    return (isBytes(from) && (isBytes(to) || pageOf(to) != null))
        || (isBytes(to) && pageOf(from) != null);
  }

  private Object sameBytes(Object value, String file) {
    CodePage from = pageOf(source.type());
    CodePage to = pageOf(target.type());
    try {
      byte[] bytes = from == null ? (byte[]) value : from.encode((String) value);
      return to == null ? bytes : to.decode(bytes);
    } catch (RecordException e) {
      throw new RecordException(
          e.condition(),
          "%s: %s has no bytes for field %s: %s"
              .formatted(file, Values.show(value), target.name(), e.getMessage()),
          e);
    }
  }

  private Object partOf(Object value) {
    if (!(value instanceof LocalDateTime stamp)) {
      return value;
    }
    return switch (target.type().kind()) {
      case DATE -> stamp.toLocalDate();
      case TIME -> stamp.toLocalTime();
      default -> stamp;
    };
  }

  private static boolean isBytes(FieldType type) {
    return type.isUnconverted() || type.kind().javaType() == byte[].class;
  }

  /** The EBCDIC page that gives a text field's characters their bytes; null if none does. */
  private static @Nullable CodePage pageOf(FieldType type) {
    DdsType dds = type.dds();
    if (dds == null || dds.kind() != DdsType.Kind.CHARACTER) {
      return type.sortPage();
    }
    return type.isUnconverted() || dds.ccsid() == DdsType.NO_CCSID
        ? CodePage.US
        : CodePage.of(dds.ccsid());
  }
}
