package dev.rlajdbc.model;

import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.LockingStatements;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;

/** Takes one job's MultiValue statements through the driver. It opens the file when it must. */
final class DriverMultiValue {
  private final MultiValue process;
  private MultiValueFile file;

  DriverMultiValue(MultiValue process) {
    this.process = process;
  }

  Answer perform(MultiValueStep step) {
    if (file == null) {
      file = process.open("F");
    }
    step.record().forEach((column, value) -> file.set(column.name(), value));
    LockingStatements orLocked = file.orLocked();
    int id = step.id();
    return switch (step.kind()) {
      case READ -> read(file.read(id));
      case READL -> read(orLocked.readl(id));
      case READU -> read(orLocked.readu(id));
      case RECORDLOCKL -> new Answer(orLocked.recordlockl(id));
      case RECORDLOCKU -> new Answer(orLocked.recordlocku(id));
      case WRITE -> new Answer(orLocked.write(id));
      case WRITEU -> new Answer(orLocked.writeu(id));
      case DELETE -> new Answer(orLocked.delete(id));
      case DELETEU -> new Answer(orLocked.deleteu(id));
      case FILELOCK -> new Answer(orLocked.filelock());
      case FILELOCK_SHARED -> new Answer(orLocked.filelockShared());
      case RELEASE_ID -> done(() -> file.release(id));
      case RELEASE_FILE -> done(file::release);
      case RELEASE -> done(process::release);
      case STOP -> done(process::stop);
      case CLOSE -> done(this::close);
    };
  }

  private void close() {
    file.close();
    file = null;
  }

  private Answer read(Clause clause) {
    return clause == Clause.THEN ? new Answer(clause, DriverJob.buffer(file)) : new Answer(clause);
  }

  private static Answer done(Runnable statement) {
    statement.run();
    return new Answer(Clause.THEN);
  }
}
