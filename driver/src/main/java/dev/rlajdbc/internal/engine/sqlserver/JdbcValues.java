package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.nio.charset.Charset;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Carries field values through mssql-jdbc unchanged, whatever its settings. */
final class JdbcValues {
  private JdbcValues() {}

  /** A field's value as its column stores it. */
  static Batch.Parameter parameter(FieldType type, @Nullable Object value) {
    return new Batch.Parameter(type.kind(), DatetimeLoval.toStored(type, value));
  }

  /**
   * Decimals, dates and times travel as text, which the server reads alike in every language. That
   * keeps them from the driver's Julian calendar and from {@code sendTimeAsDatetime}, and keeps a
   * parameter's type steady, so that the statement is not prepared again.
   */
  static void bind(PreparedStatement statement, int index, Batch.Parameter parameter)
      throws SQLException {
    Object value = parameter.value();
    int type = sqlType(parameter.kind());
    if (value == null) {
      statement.setNull(index, type);
    } else if (type == Types.NVARCHAR && parameter.kind() != FieldType.Kind.OTHER) {
      statement.setNString(index, Values.text(value));
    } else {
      statement.setObject(index, value);
    }
  }

  static @Nullable Object read(ResultSet row, int index, FieldType type) throws SQLException {
    return switch (type.kind()) {
      case FIXED_TEXT -> padded(row.getString(index), type);
      case GUID -> {
        String text = row.getString(index);
        yield text == null ? null : UUID.fromString(text);
      }
      case FIXED_BINARY, VARYING_BINARY -> row.getBytes(index);
      case OTHER -> row.getObject(index);
      case TIMESTAMP -> DatetimeLoval.fromStored(type, row.getObject(index, LocalDateTime.class));
      default -> row.getObject(index, type.kind().javaType());
    };
  }

  private static int sqlType(FieldType.Kind kind) {
    return switch (kind) {
      case INT -> Types.INTEGER;
      case LONG -> Types.BIGINT;
      case FLOAT -> Types.REAL;
      case DOUBLE -> Types.DOUBLE;
      case BOOLEAN -> Types.BIT;
      case FIXED_BINARY, VARYING_BINARY -> Types.VARBINARY;
      default -> Types.NVARCHAR;
    };
  }

  /** A column made under ANSI_PADDING OFF stores no padding (VAL-1). */
  private static @Nullable String padded(@Nullable String text, FieldType type) {
    if (text == null || text.length() >= type.size()) {
      return text;
    }
    Charset charset = type.charset();
    int used = charset == null ? text.length() : text.getBytes(charset).length;
    return text + " ".repeat(Math.max(0, type.size() - used));
  }
}
