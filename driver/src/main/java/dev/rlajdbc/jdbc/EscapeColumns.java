package dev.rlajdbc.jdbc;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.lang.reflect.Method;
import java.sql.JDBCType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** The metadata of an escape's result set. */
final class EscapeColumns extends ProxyHandler {
  private final List<Field> fields;

  EscapeColumns(List<Field> fields) {
    this.fields = fields;
  }

  static Field at(List<Field> fields, int column) throws SQLException {
    if (column < 1 || column > fields.size()) {
      throw SqlErrors.misuse("There is no column " + column + ": the result has " + fields.size());
    }
    return fields.get(column - 1);
  }

  @Override
  Object handle(Object proxy, Method method, Object[] args) throws SQLException {
    if (method.getName().equals("getColumnCount")) {
      return fields.size();
    }
    Field field = at(fields, (int) args[0]);
    FieldType type = field.type();
    return switch (method.getName()) {
      case "getColumnLabel", "getColumnName" -> field.name();
      case "getColumnType" -> jdbcType(type).getVendorTypeNumber();
      case "getColumnTypeName" -> jdbcType(type).getName();
      case "getColumnClassName" -> ResultValues.usualClass(type.kind().javaType()).getName();
      case "getPrecision" -> precision(type);
      case "getScale" -> type.scale();
      case "getColumnDisplaySize" -> precision(type) + (type.isNumber() ? 2 : 0);
      case "isNullable" ->
          field.nullable() ? ResultSetMetaData.columnNullable : ResultSetMetaData.columnNoNulls;
      case "isAutoIncrement" -> field.origin() == Field.Origin.IDENTITY;
      case "isSigned" -> type.isNumber();
      case "isCaseSensitive" -> type.isText() && !type.collation().contains("_CI");
      case "isReadOnly" -> true;
      case "isWritable", "isDefinitelyWritable", "isSearchable", "isCurrency" -> false;
      case "getTableName", "getSchemaName", "getCatalogName" -> "";
      default -> throw SqlErrors.unsupported(method.getName() + " is not known for an escape");
    };
  }

  private static int precision(FieldType type) {
    int fraction = type.scale() == 0 ? 0 : type.scale() + 1;
    return switch (type.kind()) {
      case DATE -> "2000-01-01".length();
      case TIME -> "00:00:00".length() + fraction;
      case TIMESTAMP -> "2000-01-01 00:00:00".length() + fraction;
      case OFFSET_TIMESTAMP -> "2000-01-01 00:00:00+00:00".length() + fraction;
      case GUID -> new UUID(0, 0).toString().length();
      default -> type.size();
    };
  }

  private static JDBCType jdbcType(FieldType type) {
    return switch (type.kind()) {
      case FIXED_TEXT -> JDBCType.CHAR;
      case VARYING_TEXT -> JDBCType.VARCHAR;
      case DECIMAL -> JDBCType.DECIMAL;
      case INT -> JDBCType.INTEGER;
      case LONG -> JDBCType.BIGINT;
      case FLOAT -> JDBCType.REAL;
      case DOUBLE -> JDBCType.DOUBLE;
      case BOOLEAN -> JDBCType.BOOLEAN;
      case DATE -> JDBCType.DATE;
      case TIME -> JDBCType.TIME;
      case TIMESTAMP -> JDBCType.TIMESTAMP;
      case OFFSET_TIMESTAMP -> JDBCType.TIMESTAMP_WITH_TIMEZONE;
      case FIXED_BINARY -> JDBCType.BINARY;
      case VARYING_BINARY -> JDBCType.VARBINARY;
      case GUID, OTHER -> JDBCType.OTHER;
    };
  }
}
