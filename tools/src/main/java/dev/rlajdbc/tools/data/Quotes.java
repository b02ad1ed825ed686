package dev.rlajdbc.tools.data;

/** How a quote inside quoted text is written: CPYTOIMPF's STRESCCHR. */
enum Quotes {
  DOUBLED,
  /** After a backslash, or the character that {@code --escape} names. */
  BACKSLASH,
  /** As it is. Text then ends at a quote that a delimiter or the line's end follows. */
  BARE,
  /** Text is not quoted, so a quote is a character like any other. */
  NONE
}
