package dev.rlajdbc.model;

import java.util.List;

/**
 * How a COBOL or MultiValue statement ended.
 *
 * @param status its file status, its clause or its error's condition
 * @param record the fields, if it read a record
 */
record Answer(Object status, List<Object> record) {
  Answer(Object status) {
    this(status, List.of());
  }
}
