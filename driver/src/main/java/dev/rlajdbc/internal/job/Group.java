package dev.rlajdbc.internal.job;

import dev.rlajdbc.ActivationGroup;

/** An activation group: a name under which a job opens files and may start commitment control. */
public final class Group implements ActivationGroup {
  private final Transactions transactions;

  Group(Transactions transactions) {
    this.transactions = transactions;
  }

  @Override
  public void activate() {
    transactions.activate(this);
  }

  @Override
  public void run(Runnable program) {
    Group caller = transactions.activate(this);
    try {
      program.run();
    } finally {
      transactions.returnTo(caller);
    }
  }

  @Override
  public void end() {
    transactions.endGroup(this, true);
  }

  @Override
  public void endAbnormally() {
    transactions.endGroup(this, false);
  }
}
