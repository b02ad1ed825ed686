package dev.rlajdbc.tools.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record of the data.
 *
 * @param values one for each of its format's {@link Columns#loaded}
 */
record DataRecord(long line, String format, List<@Nullable Object> values) {}
