package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Feedback;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.job.FileOpener;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import dev.rlajdbc.internal.rpg.Merge.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** What the views of a file with several formats share: an ordinary open of each part. */
final class MergedOpen {
  final String name;
  final String prefix;
  final List<Part> parts = new ArrayList<>();
  final Merge merge;
  final Indicators indicators = new Indicators();

  /** The part that the buffer was last read from or written to. */
  Part current;

  private MergedOpen(
      RecordJob job, OpenOptions options, FileName file, List<CatalogRow.Clause> clauses) {
    if (options.key() != null) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file + ": a file with several formats is read only by its own key");
    }
    this.name = CatalogRow.keyOf(file.name());
    this.prefix = options.prefix();
    ProgramFields shared = Objects.requireNonNullElseGet(options.fields(), ProgramFields::new);
    try {
      for (CatalogRow.Clause clause : clauses) {
        String part = new FileName(file.library(), clause.operands().get(1)).toString();
        // Formats may give one name to unlike fields, which one program's fields cannot.
        boolean shares =
            options.fields() != null || shared.admits(job.opener().resolve(part), prefix);
        RpgFile open = new RpgFile(job, options.ofPart(part, shares ? shared : null));
        parts.add(
            new Part(
                parts.size(), clause.name(), open, Integer.parseInt(clause.operands().get(2))));
        if (parts.get(parts.size() - 1).merged() > open.definition().key().size()) {
          throw new RecordException(
              Condition.NO_SUCH_FILE, file + ": the index of " + part + " is missing");
        }
      }
    } catch (RecordException e) {
      close();
      throw e;
    }
    this.merge = new Merge(job.link(), parts);
    this.current = parts.get(0);
  }

  /**
   * Opens the file that the schema lacks, if the catalog table has it; else throws {@code missing}.
   */
  static RecordFile open(RecordJob job, OpenOptions asked, RecordException missing) {
    OpenOptions options = job.opener().overridden(asked);
    FoundFile file =
        job.link()
            .requestOrNull(options.name(), engine -> job.opener().finder().find(options.name()));
    if (file == null || file.entry() != null) {
      throw missing;
    }
    if (Members.ALL.equalsIgnoreCase(options.member())) {
      throw FileOpener.refused(
          options.name() + ": a file with several formats is read one member at a time");
    }
    MergedOpen open =
        new MergedOpen(job, options, file.name(), job.opener().partsOf(file.stored()));
    return new MergedFile(open, open.parts);
  }

  void reopen() {
    parts.get(0).file().open();
    try {
      parts.stream().skip(1).forEach(part -> part.file().open());
    } catch (RecordException e) {
      close();
      throw e;
    }
  }

  /** Closes every part, even if one fails. */
  void close() {
    RecordException failure = null;
    for (Part part : parts) {
      try {
        part.file().close();
      } catch (RecordException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** Does an operation, under the checks that any open makes. */
  <T> T call(Operation operation, Supplier<T> work) {
    indicators.begin(operation);
    try {
      return parts.get(0).file().call(name, null, operation, unused -> work.get());
    } catch (RecordException e) {
      indicators.failed(e);
      throw e;
    }
  }

  Feedback feedback() {
    return indicators.feedback(
        name,
        current.format(),
        current.file().source(),
        () -> parts.stream().mapToLong(part -> part.file().feedback().recordCount()).sum());
  }

  void touched(Part part) {
    current = part;
    indicators.rrn = part.file().feedback().rrn();
  }

  RecordException noRecordNumbers() {
    return new RecordException(
        Condition.NOT_ALLOWED,
        name + ": a file with several formats has no record numbers of its own");
  }
}
