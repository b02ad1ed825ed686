package dev.rlajdbc.internal.statement;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The statements of commitment control and activation groups. */
final class CommitmentStatements {
  private CommitmentStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.command("begin", "chg|cs|all", CommitmentStatements::begin),
        Verb.command("commit", "", cursor -> onJob(Job::commit)),
        Verb.command("rolbk", "", cursor -> onJob(Job::rollback)),
        Verb.command("endcommit", "", cursor -> onJob(Job::endCommitmentControl)),
        Verb.command("autocommit", "on|off", CommitmentStatements::autocommit),
        Verb.command("group", "NAME|job", CommitmentStatements::group),
        Verb.command("endgroup", "NAME [abnormal]", CommitmentStatements::endGroup));
  }

  private static Action onJob(Consumer<Job> operation) {
    return Action.counting(0, call -> operation.accept(call.rpg()));
  }

  private static Action begin(StatementReader cursor) {
    LockLevel level = cursor.oneOf(LockLevel.class);
    return onJob(job -> job.startCommitmentControl(level));
  }

  private static Action autocommit(StatementReader cursor) {
    boolean on = cursor.oneOf("on", "off").equals("on");
    return Action.counting(0, call -> call.job().transactions().setAutoCommit(on));
  }

  private static Action group(StatementReader cursor) {
    Function<Job, ActivationGroup> group = groupName(cursor);
    return onJob(job -> group.apply(job).activate());
  }

  private static Action endGroup(StatementReader cursor) {
    Function<Job, ActivationGroup> group = groupName(cursor);
    return cursor.accept("abnormal")
        ? onJob(job -> group.apply(job).endAbnormally())
        : onJob(job -> group.apply(job).end());
  }

  private static Function<Job, ActivationGroup> groupName(StatementReader cursor) {
    if (cursor.accept("job")) {
      return Job::defaultGroup;
    }
    String name = cursor.name("a group's name");
    return job -> job.group(name);
  }
}
