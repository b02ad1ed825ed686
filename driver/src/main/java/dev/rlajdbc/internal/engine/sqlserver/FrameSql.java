package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Release;
import java.util.function.Consumer;

/**
 * What surrounds every batch. It begins no transaction, leaves the session's settings as it found
 * them, and ends with one {@link StatusRow} row.
 */
final class FrameSql {
  /** The label of the first column in our result sets, which tells them from a trigger's. */
  static final String ROW = "rla_row";

  static final String ENDING = "rla_ending";

  /** Lets the next change begin a transaction, if the application has turned autocommit off. */
  static final String JOIN_TRANSACTION = "IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON";

  /** A read must begin no transaction, for a fence inside one would outlast UNLOCK. */
  static final String BEGIN_NO_TRANSACTION = "IF @@TRANCOUNT = 0 SET IMPLICIT_TRANSACTIONS OFF";

  static final String NOTE_TRANSACTION = "IF @@TRANCOUNT > 0 SET @open = 1";

  private FrameSql() {}

  /** A batch that works on no file. */
  static Batch around(Release first, Consumer<Script> work) {
    Script script = begin(first);
    work.accept(script);
    return end(script);
  }

  /**
   * A batch that reads a file. It does nothing if the transaction or the table is not as it was.
   */
  static Batch reading(BatchHeader preface, FileSql file, Consumer<Script> work) {
    return checked(preface, file, false, work);
  }

  /** Likewise for a change, which an INSTEAD OF trigger would rob of its guard. */
  static Batch changing(BatchHeader preface, FileSql file, Consumer<Script> work) {
    return checked(preface, file, true, work);
  }

  private static Batch checked(
      BatchHeader preface, FileSql file, boolean changes, Consumer<Script> work) {
    Script script = begin(preface.first());
    script.declare(
        Variable.integer("@expected", preface.inTransaction() ? 1 : 0),
        Variable.text("@stamp", "varchar(40)", preface.stamp()));
    script.add("DECLARE @outcome varchar(8), @lock nvarchar(32), " + file.declarations());
    script.add("IF @expected = 1 AND @open = 0 SET @refusal = 'lost'");
    script.add(
        "ELSE IF NOT EXISTS (SELECT 1 " + file.catalogRow(),
        "AND " + CatalogSql.STAMP + " = @stamp) SET @refusal = 'altered'");
    if (changes) {
      script.add("ELSE IF " + file.hasInsteadOfTrigger(), "SET @refusal = 'trigger'");
    }
    script.block("IF @refusal IS NULL", () -> work.accept(script));
    return end(script);
  }

  private static Script begin(Release first) {
    Script script = new Script();
    script.add(
        "DECLARE @options int = @@OPTIONS, @timeout int = @@LOCK_TIMEOUT, @open int = 0,",
        "@refusal varchar(8), @error int, @message nvarchar(2048), @rc int");
    script.add("SET NOCOUNT ON");
    script.add("SET XACT_ABORT OFF");
    script.add(NOTE_TRANSACTION);
    script.add(BEGIN_NO_TRANSACTION);
    LockSql.release(script, first, "@free");
    return script;
  }

  /**
   * A prepared batch's SETs should end with it, but lost autocommit is too dear to rely on that.
   */
  private static Batch end(Script script) {
    script.add(JOIN_TRANSACTION);
    script.add("IF @options & 512 = 0 SET NOCOUNT OFF");
    script.add("IF @options & 16384 = 16384 SET XACT_ABORT ON");
    script.add("IF @timeout = -1 SET LOCK_TIMEOUT -1");
    script.add(
        "SELECT @refusal AS " + ENDING + ", @error, @message, @rc, @open, @@TRANCOUNT, @@SPID");
    return script.finish();
  }
}
