package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.FieldType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text and the values of one round trip.
 *
 * @param framed whether it always ends with a {@link StatusRow}
 */
record Batch(String sql, List<Parameter> parameters, boolean framed) {
  /** A value for one marker. Its kind decides how it is sent, also when it is null. */
  record Parameter(FieldType.Kind kind, @Nullable Object value) {}
}
