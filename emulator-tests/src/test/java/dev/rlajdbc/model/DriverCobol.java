package dev.rlajdbc.model;

import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.Select;
import dev.rlajdbc.model.CobolStep.Connector;
import dev.rlajdbc.model.CobolStep.Kind;

/** Takes one COBOL connector's statements through the driver. */
final class DriverCobol {
  private final Connector plan;
  private final CobolFile file;

  DriverCobol(Connector plan, Cobol cobol) {
    this.plan = plan;
    Select select = cobol.select("F").alternateKey("GRP");
    select = plan.sequential() ? select.accessSequential() : select;
    select = plan.manual() ? select.lockManual() : select;
    select = plan.multiple() ? select.lockMultiple() : select;
    file = (plan.commit() == null ? select : select.commit(plan.commit())).file();
  }

  Answer perform(CobolStep step) {
    step.moves().forEach((column, value) -> file.set(column.name(), value));
    String[] key = step.alternate() ? new String[] {"GRP"} : new String[0];
    LockPhrase phrase = step.phrase();
    FileStatus status =
        switch (step.kind()) {
          case READ -> phrase == null ? file.read(key) : file.read(phrase, key);
          case READ_NEXT -> phrase == null ? file.readNext() : file.readNext(phrase);
          case READ_PREVIOUS -> phrase == null ? file.readPrevious() : file.readPrevious(phrase);
          case START -> file.start(step.relation(), key);
          case WRITE -> phrase == null ? file.write() : file.write(phrase);
          case REWRITE -> phrase == null ? file.rewrite() : file.rewrite(phrase);
          case DELETE -> file.delete();
          case UNLOCK -> file.unlock();
          case OPEN -> file.open(plan.mode());
          case CLOSE -> file.close();
        };
    boolean read = status.isSuccess() && step.kind().compareTo(Kind.START) < 0;
    return read ? new Answer(status, DriverJob.buffer(file)) : new Answer(status);
  }
}
