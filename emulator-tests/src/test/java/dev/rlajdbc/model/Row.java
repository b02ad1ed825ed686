package dev.rlajdbc.model;

import java.util.List;

/**
 * A record as it stood at some moment.
 *
 * @param number names the physical record; where the layout has RRNs, see {@link Table}
 * @param part through which of a file's {@link Part}s it is seen; 0 for the stored record
 */
record Row(long number, List<Object> values, int part) {
  Row(long number, List<Object> values) {
    this(number, values, 0);
  }

  Table table() {
    return Table.of(number);
  }

  Object get(Column column) {
    return values.get(column.ordinal());
  }
}
