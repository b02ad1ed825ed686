package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Feedback;
import dev.rlajdbc.RecordException;
import java.util.function.LongSupplier;

/** What a program can ask about a file's last operations. Each flag stays until set (POS-6). */
final class Indicators {
  private static final int END_OF_FILE = 11;
  private static final int NOT_FOUND = 12;

  boolean found;
  boolean equal;
  boolean eof;
  private Operation operation = Operation.OPEN;
  private int status;
  private String messageId = "";

  private record Snapshot(
      String file,
      String library,
      String member,
      String format,
      String operation,
      int status,
      String messageId,
      long rrn,
      LongSupplier counter)
      implements Feedback {
    @Override
    public long recordCount() {
      return counter.getAsLong();
    }

    @Override
    public String toString() {
      return "%s/%s(%s) format %s: %s, status %05d%s, record %d"
          .formatted(
              library,
              file,
              member,
              format,
              operation,
              status,
              messageId.isEmpty() ? "" : " " + messageId,
              rrn);
    }
  }

  Operation operation() {
    return operation;
  }

  void begin(Operation next) {
    operation = next;
    report(0, "");
  }

  /** After CHAIN or a seek. */
  boolean positioned(boolean success) {
    eof &= !success;
    return searched(success);
  }

  boolean searched(boolean success) {
    found = success;
    if (!success) {
      report(NOT_FOUND, "CPF5006");
    }
    return success;
  }

  /** After a sequential read. */
  boolean stepped(boolean success) {
    eof = !success;
    if (!success) {
      report(END_OF_FILE, "CPF5001");
    }
    return success;
  }

  void failed(RecordException error) {
    report(error.status(), error.condition().messageId());
  }

  Feedback feedback(OpenedMember at, long rrn, LongSupplier counter) {
    return new Snapshot(
        at.file().name(),
        at.library(),
        at.member(),
        at.format(),
        operation.name(),
        status,
        messageId,
        rrn,
        counter);
  }

  private void report(int newStatus, String newMessageId) {
    status = newStatus;
    messageId = newMessageId;
  }
}
