package dev.rlajdbc.commitment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import dev.rlajdbc.openinsight.LockType;
import dev.rlajdbc.openinsight.OpenInsight;
import dev.rlajdbc.openinsight.OpenInsightTable;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Moves 10 from account 1 to account 2 and writes three lines, in one transaction, step by step.
 */
final class Posting {
  /** The language in which the accounts are locked and changed. */
  enum Language {
    RPG,
    COBOL,
    MULTIVALUE,
    OPENINSIGHT
  }

  /**
   * One statement of the program.
   *
   * @param obstacle what another job does, in a transaction, to make it wait; null if nothing can
   */
  record Step(String name, Runnable work, Consumer<Job> obstacle) {}

  private final Connection connection;
  private final Job job;
  private final MultiValue mv;
  private final OpenInsight openInsight;
  private final Language language;
  private final boolean blocked;
  private final RecordFile lines;
  private final List<Step> steps = new ArrayList<>();
  private IntConsumer read;
  private BiConsumer<Integer, Integer> add;

  Posting(Connection connection, Language language, boolean blocked) throws SQLException {
    this.connection = connection;
    this.job = connection.unwrap(Job.class);
    this.mv = connection.unwrap(MultiValue.class);
    this.openInsight = connection.unwrap(OpenInsight.class);
    this.language = language;
    this.blocked = blocked;
    job.group("POSTING").activate();
    if (language == Language.MULTIVALUE) {
      mv.begin();
    } else {
      job.startCommitmentControl(LockLevel.CHG);
    }
    openAccounts();
    lines = job.file("LINES").commit(true).block(blocked ? 100 : 1).open(OpenMode.OUTPUT);
    change(1, -10);
    line(1);
    change(2, 10);
    line(2);
    line(3);
    steps.add(new Step("commit", this::commit, blocked ? rival -> writeLine(rival, 3) : null));
  }

  List<Step> steps() {
    return steps;
  }

  void commit() {
    if (language == Language.MULTIVALUE) {
      mv.commit();
    } else {
      job.commit();
    }
  }

  /** Adds a line that is there already. */
  void writeDuplicate() {
    lines.set("ID", 0).write();
  }

  void endAbnormally() {
    if (language == Language.MULTIVALUE && mv.transactionLevel() > 0) {
      mv.rollback();
    }
    job.group("POSTING").endAbnormally();
  }

  /** OpenInsight's locks are the program's to free, whatever became of the transaction (OI-9). */
  void unlockAll() {
    openInsight.unlockAll();
  }

  private void change(int account, int amount) {
    steps.add(
        new Step(
            "read " + account,
            () -> read.accept(account),
            rival -> rival.open("ACCT", OpenMode.UPDATE).chain(account)));
    steps.add(new Step("update " + account, () -> add.accept(account, amount), null));
  }

  private void line(int id) {
    steps.add(
        new Step(
            "write " + id,
            () -> lines.set("ID", id).write(),
            blocked ? null : rival -> writeLine(rival, id)));
  }

  private static void writeLine(Job rival, int id) {
    rival.open("LINES", OpenMode.OUTPUT).set("ID", id).write();
  }

  private void openAccounts() throws SQLException {
    switch (language) {
      case COBOL -> {
        CobolFile file =
            connection
                .unwrap(Cobol.class)
                .select("ACCT")
                .commit(true)
                .waitFor(Duration.ofMinutes(1))
                .file();
        Consumer<FileStatus> check =
            status -> {
              if (!status.isSuccess()) {
                throw file.cause()
                    .orElse(new RecordException(Condition.NOT_OPEN, "Status " + status));
              }
            };
        check.accept(file.open(OpenPhrase.I_O));
        read = id -> check.accept(file.set("ID", id).read());
        add = (id, amount) -> check.accept(file.set("BAL", file.getInt("BAL") + amount).rewrite());
      }
      case MULTIVALUE -> {
        MultiValueFile file = mv.open("ACCT");
        read = file::readu;
        add = (id, amount) -> file.set("BAL", file.getInt("BAL") + amount).write(id);
      }
      default -> {
        RecordFile file = job.file("ACCT").commit(true).open(OpenMode.UPDATE);
        OpenInsightTable table = openInsight.open("ACCT");
        read =
            id -> {
              if (language == Language.OPENINSIGHT) {
                assertThat(table.lock(id, LockType.X)).isTrue();
              }
              file.chain(id);
            };
        add = (id, amount) -> file.set("BAL", file.getInt("BAL") + amount).update();
      }
    }
  }
}
