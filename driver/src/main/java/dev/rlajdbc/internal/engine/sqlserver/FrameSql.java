package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Release;
import java.util.function.Consumer;

/**
 * What surrounds a batch. It begins no transaction, leaves the session's settings as it found them,
 * and ends with one {@link StatusRow} row.
 */
final class FrameSql {
  /** The label of the first column in our result sets, which tells them from a trigger's. */
  static final String ROW = "rla_row";

  /** The same, where the columns come straight from the table and so show its present types. */
  static final String RECORD = "rla_record";

  static final String ENDING = "rla_ending";

  /**
   * Tells a transaction from one that began after it was rolled back, as a count cannot. Outside a
   * transaction it must not be called: it has a value there too, and might begin one.
   */
  static final String TRANSACTION = "CURRENT_TRANSACTION_ID()";

  /** Lets the next change begin a transaction, if the application has turned autocommit off. */
  static final String JOIN_TRANSACTION = "IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON";

  /** A read must begin no transaction, for a fence inside one would outlast UNLOCK. */
  static final String BEGIN_NO_TRANSACTION = "IF @@TRANCOUNT = 0 SET IMPLICIT_TRANSACTIONS OFF";

  static final String NOTE_TRANSACTION =
      "IF @open = 0 AND @@TRANCOUNT > 0 SET @open = " + TRANSACTION;

  private FrameSql() {}

  /** A batch that works on no file. */
  static Batch around(Release first, Consumer<Script> work) {
    Script script = begin(first);
    work.accept(script);
    return end(script);
  }

  /** As {@link #around}, for work that waits at most so long for any lock of the server's. */
  static Batch waiting(long waitMillis, Consumer<Script> work) {
    Script script = begin(Release.NOTHING);
    script.add(Tsql.setLockTimeout(waitMillis));
    work.accept(script);
    return endWaiting(script);
  }

  /**
   * The least that a query needs when there is nothing to free or check: nothing, as a rule. With
   * autocommit off it must begin no transaction, and an error must tell whether it ended one.
   */
  static Batch light(BatchHeader header, Consumer<Script> query) {
    Script script = new Script();
    if (header.beginsNoTransaction()) {
      query.accept(script);
      return script.finishWithoutFrame();
    }
    script.add("DECLARE @open int = @@TRANCOUNT");
    script.add("IF @open = 0 SET IMPLICIT_TRANSACTIONS OFF");
    script.attempt(
        () -> query.accept(script),
        "SELECT NULL AS "
            + ENDING
            + ", ERROR_NUMBER(), ERROR_MESSAGE(), 0, @open, @@TRANCOUNT, @@SPID");
    script.add("IF @open = 0 SET IMPLICIT_TRANSACTIONS ON");
    return script.finishWithoutFrame();
  }

  /**
   * A search without a lock. It does nothing if the transaction or the table is not as it was. It
   * waits for DDL as the session's plain SQL would.
   */
  static Batch searching(BatchHeader header, FileSql file, Consumer<Script> work) {
    Script script = begin(header.first());
    checked(script, header, file, () -> {}, work);
    return end(script);
  }

  /**
   * Likewise for work on a record in variables, which waits at most so long.
   *
   * @param changes whether it may change the record, which an INSTEAD OF trigger would leave
   *     unguarded
   */
  static Batch locking(
      BatchHeader header, FileSql file, boolean changes, long waitMillis, Consumer<Script> work) {
    Script script = begin(header.first());
    script.add(file.declarations());
    script.add(Tsql.setLockTimeout(waitMillis));
    Runnable checks =
        () -> {
          if (changes) {
            script.add("ELSE IF " + file.hasInsteadOfTrigger(), "SET @refusal = 'trigger'");
          }
        };
    checked(script, header, file, checks, work, file.showTypes());
    return endWaiting(script);
  }

  private static void checked(
      Script script,
      BatchHeader header,
      FileSql file,
      Runnable moreOfCatalog,
      Consumer<Script> work,
      String... beforeWork) {
    script.declare(
        Variable.bigint("@expected", header.transaction()),
        Variable.text("@stamp", "varchar(40)", header.stamp()),
        Variable.integer("@check", header.checkCatalog() ? 1 : 0));
    script.attempt(
        () -> {
          script.add("IF @expected NOT IN (0, @open) SET @refusal = 'lost'");
          script.add("ELSE IF " + file.isReplaced() + " SET @refusal = 'altered'");
          script.block(
              "ELSE IF @check = 1",
              () -> {
                script.add(
                    "IF NOT EXISTS (SELECT 1 " + file.catalogRow(),
                    "AND " + CatalogSql.STAMP + " = @stamp) SET @refusal = 'altered'");
                moreOfCatalog.run();
              });
          for (String statement : beforeWork) {
            script.add("IF @refusal IS NULL " + statement);
          }
        });
    script.block("IF @refusal IS NULL AND @error IS NULL", () -> work.accept(script));
  }

  private static Script begin(Release first) {
    Script script = new Script();
    script.add(
        "DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,",
        "@refusal varchar(8), @error int, @message nvarchar(2048), @rc int");
    script.add("SET NOCOUNT ON");
    script.add("SET XACT_ABORT OFF");
    script.add("IF @@TRANCOUNT > 0 SET @open = " + TRANSACTION);
    script.add("ELSE SET IMPLICIT_TRANSACTIONS OFF");
    LockSql.release(script, first, "@free");
    return script;
  }

  /** The batch's end brings back the application's timeout. Failing that, it has the default. */
  private static Batch endWaiting(Script script) {
    script.add("SET LOCK_TIMEOUT -1");
    return end(script);
  }

  /**
   * A prepared batch's SETs should end with it, but lost autocommit is too dear to rely on that.
   */
  private static Batch end(Script script) {
    script.add("IF @@TRANCOUNT > 0 SET @now = " + TRANSACTION);
    script.add("SELECT @refusal AS " + ENDING + ", @error, @message, @rc, @open, @now, @@SPID");
    script.add(JOIN_TRANSACTION);
    script.add("IF @options & 512 = 0 SET NOCOUNT OFF");
    script.add("IF @options & 16384 = 16384 SET XACT_ABORT ON");
    return script.finish();
  }
}
