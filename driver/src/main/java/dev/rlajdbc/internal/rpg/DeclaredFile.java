package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Feedback;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.FieldNaming;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.job.Operations;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A file as a program declares it, whether it is open or not. Its views, by the file's name and by
 * each format's, share its position, flags and held record. Every operation passes through {@link
 * #call}.
 */
final class DeclaredFile {
  final Indicators indicators = new Indicators();
  final RpgObserver observer;
  private final RecordJob job;
  private final OpenOptions options;
  private final Supplier<@Nullable CommitScope> scope = this::scope;
  private RpgOpen opening;
  private String label;

  /** Opens the file. */
  DeclaredFile(RecordJob job, OpenOptions options) {
    this.job = job;
    this.options = options;
    this.observer = RpgObserver.of(job);
    this.opening = job.opening(options.name(), () -> open(null));
    this.label = options.view().label(opening.name());
  }

  /** The present opening, or else the last. */
  RpgOpen opening() {
    return opening;
  }

  FieldNaming naming() {
    return options.view().naming();
  }

  InitialValues initialValues() {
    return options.view().initialValues(job.settings());
  }

  /** Tells the audit of a WRITE, if it was the connection that chose the initial values. */
  void written(OpenPart part) {
    if (options.view().initial() == null) {
      observer.written(part.buffer);
    }
  }

  boolean isOpen() {
    return !opening.isClosed() && !job.isEnded();
  }

  void reopen() {
    indicators.begin(Operation.OPEN);
    try {
      opening =
          job.opening(
              opening.name(),
              () -> {
                if (!opening.isClosed()) {
                  throw new RecordException(
                      Condition.ALREADY_OPEN, opening.name() + ": the file is already open");
                }
                return open(opening);
              });
      label = options.view().label(opening.name());
      indicators.eof = false;
    } catch (RecordException e) {
      indicators.failed(e);
      throw e;
    }
  }

  void close() {
    job.operations()
        .performUnlessEnded(
            () -> {
              if (!opening.isClosed()) {
                indicators.begin(Operation.CLOSE);
                indicators.eof = true;
                Optional.ofNullable(options.view().program())
                    .ifPresent(program -> program.closed(this));
                opening.close();
              }
            });
  }

  void sendHeldBackWrites() {
    job.operations().performUnlessEnded(job.blockedWrites()::send);
  }

  /** Taking a bookmark is no operation on the file: it leaves the flags and the feedback alone. */
  String bookmark() {
    return job.operations()
        .get(
            opening.name(),
            () -> {
              requireAllowed(Operation.BOOKMARK);
              return job.bookmarks().write(opening.path(null).current().path.bookmark());
            });
  }

  /** The bookmark that the text stands for, if it is one of this file's. */
  Bookmark readBookmark(String text) {
    return job.bookmarks().read(text, opening.parts().stream().map(OpenPart::file).toList());
  }

  Feedback feedback() {
    RecordPath path = opening.path(null);
    List<OpenPart> counted = path.formats();
    return indicators.feedback(
        path.shown().member,
        opening.rrn(),
        () -> counted.stream().mapToLong(part -> count(part.file())).sum());
  }

  /** Checks that the job and the open allow the operation, does it, and notes how it ended. */
  <T> T call(RpgFile view, Operation operation, Function<RecordPath, T> work) {
    indicators.begin(operation);
    try {
      return job.operations()
          .run(
              opening.name(),
              operation == Operation.UNLOCK ? Operations.Need.NOTHING : Operations.Need.TRANSACTION,
              scope,
              () -> observed(view, operation, work));
    } catch (RecordException e) {
      indicators.failed(e);
      throw e;
    }
  }

  private RpgOpen open(@Nullable RpgOpen previous) {
    Optional<RpgProgram> program = Optional.ofNullable(options.view().program());
    program.ifPresent(owner -> owner.requireRunning(options.name()));
    RpgOpen opened = new RpgOpen(job, options, previous, this::close);
    program.ifPresent(owner -> owner.opened(this));
    return opened;
  }

  private void requireAllowed(Operation operation) {
    if (opening.isClosed()) {
      throw new RecordException(Condition.NOT_OPEN, opening.name() + ": the file is not open");
    }
    if (!operation.isAllowedIn(options.mode())) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: %s is not allowed on an %s open"
              .formatted(opening.name(), operation, options.mode()));
    }
  }

  private <T> T observed(RpgFile view, Operation operation, Function<RecordPath, T> work) {
    requireAllowed(operation);
    Object outcome = null;
    observer.began(opening.audited(), label, operation);
    try {
      T result = work.apply(view.path());
      outcome = result;
      return result;
    } catch (RecordException e) {
      outcome = e;
      throw e;
    } finally {
      observer.ended(outcome, view);
    }
  }

  private @Nullable CommitScope scope() {
    return opening.isClosed() ? null : opening.lastUsed().path.scope();
  }

  private long count(FileDefinition member) {
    return job.operations()
        .get(
            member,
            () -> {
              job.blockedWrites().sendBeforeReading(member);
              return job.link().request(member, engine -> engine.librarian().count(member));
            });
  }
}
