package dev.rlajdbc.model;

/**
 * An RPG file's feedback (ENV-7).
 *
 * @param format that of the record last read or written, in a file that has several; else empty
 * @param rrn that record's number, or 0 in a file that has none
 */
record Report(String operation, int status, String messageId, String format, long rrn) {}
