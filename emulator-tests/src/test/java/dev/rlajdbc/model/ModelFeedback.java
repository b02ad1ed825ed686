package dev.rlajdbc.model;

import dev.rlajdbc.Condition;

/** What one RPG open's feedback says in the model (ENV-7, ERR-1, ERR-2). */
final class ModelFeedback {
  private final AccessPath path;
  private final ModelFile file;
  private Row last;

  ModelFeedback(AccessPath path, ModelFile file) {
    this.path = path;
    this.file = file;
  }

  /** Notes the record last read or written; null where the rules do not say which that is. */
  void lastRecord(Row row) {
    last = row;
  }

  Report after(Verb verb, Object result) {
    Report seen = file.seen.report();

    int status = 0;
    String messageId = "";
    if (result instanceof Condition error) {
      // CMT-16: an OPEN that finds no definition fails as any OPEN does.
      status =
          verb == Verb.OPEN && error == Condition.NO_COMMITMENT_CONTROL ? 1217 : error.status();
      messageId = error.messageId();
    } else if (Boolean.FALSE.equals(result) || Long.valueOf(0).equals(result)) {
      status = verb.readsOn() ? 11 : 12;
      messageId = verb.readsOn() ? "CPF5001" : "CPF5006";
    }
    return new Report(
        operation(verb, seen.operation()),
        status,
        messageId,
        last == null ? seen.format() : path.partOf(last).format(),
        last == null || !file.layout.numbered() ? seen.rrn() : Table.rrn(last.number()));
  }

  /** A call that does two operations may report either. */
  private static String operation(Verb verb, String seen) {
    return switch (verb) {
      case SETLL_START, SETLL_END -> "SETLL";
      case WRITE_RRN -> "WRITE";
      case UPDATE_FIELDS -> "UPDATE";
      case UPDATE_AND_READ -> seen.equals("READ") ? seen : "UPDATE";
      case UPDATE_AND_READE -> seen.equals("READE") ? seen : "UPDATE";
      case DELETE_KEY -> "DELETE";
      default -> verb.name().replace("_", "");
    };
  }
}
