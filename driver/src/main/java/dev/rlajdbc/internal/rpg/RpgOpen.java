package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.FileBuffer;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.Failures;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.JobOpen;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One opening of a file, from OPEN to CLOSE: a part for each member or format, and the ways through
 * them. After CLOSE it still has the program's fields and what feedback reports.
 */
final class RpgOpen extends JobOpen {
  private final RecordJob job;
  private final Runnable onGroupEnd;
  private final List<OpenPart> parts = new ArrayList<>();
  private final RecordPath whole;
  private final Map<String, RecordPath> byFormat = new HashMap<>();
  private OpenPart lastUsed;
  private long rrn;
  private boolean closed;

  /**
   * {@code previous} is the file's last opening, whose fields keep their values if they still fit.
   */
  RpgOpen(RecordJob job, OpenOptions asked, @Nullable RpgOpen previous, Runnable onGroupEnd) {
    super(job.opens(), asked.commit());
    this.job = job;
    this.onGroupEnd = onGroupEnd;
    OpenOptions options = asked.under(job.opener().finder().overrides().of(asked.name()));
    OpenTarget target = OpenTarget.of(job.opener(), options);
    options
        .view()
        .requireRenamed(
            target.members().stream().map(OpenedMember::file).toList(),
            target.members().stream().map(OpenedMember::format).distinct().toList());
    CommitScope scope = job.opener().scopeFor(asked.name(), asked.commit());
    OpenBuffers buffers = new OpenBuffers(options, options.view().initialValues(job.settings()));
    openParts(
        target, buffers.of(target, previous == null ? List.of() : previous.parts), options, scope);
    boolean goesOn = previous != null && previous.lastUsed.index < parts.size();
    lastUsed = parts.get(previous != null && goesOn ? previous.lastUsed.index : 0);
    rrn = previous != null && goesOn ? previous.rrn : 0;
    RpgObserver.of(job).opened(lastUsed.file(), options.mode());
    whole = target.hasSeveralFormats() ? merged(parts) : new MemberPath(parts);
    attach(scope);
  }

  List<OpenPart> parts() {
    return parts;
  }

  /** The file as programs know it. */
  String name() {
    return lastUsed.file().name();
  }

  boolean isClosed() {
    return closed;
  }

  boolean hasSeveralFormats() {
    return whole instanceof MergedPath;
  }

  List<String> formatNames() {
    return parts.stream().map(part -> part.member.format()).distinct().toList();
  }

  /** The way through the records of one format or, with null, through all. */
  RecordPath path(@Nullable String format) {
    if (format == null) {
      return whole;
    }
    String known = spellingOf(format);
    return !hasSeveralFormats()
        ? whole
        : byFormat.computeIfAbsent(
            known,
            name ->
                merged(parts.stream().filter(part -> part.member.format().equals(name)).toList()));
  }

  OpenPart partOf(Bookmark mark) {
    return parts.stream().filter(part -> part.file().equals(mark.file())).findFirst().orElseThrow();
  }

  /** A format's name as the file spells it. One that it lacks is an error. */
  String spellingOf(String format) {
    List<String> names = formatNames();
    int index = Names.indexOf(format, names);
    if (index < 0) {
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          "%s: there is no record format %s, only %s"
              .formatted(name(), format, String.join(", ", names)));
    }
    return names.get(index);
  }

  /**
   * The data path under which the audit knows the open. Formats share a position, and so one path.
   */
  DataPath audited() {
    return (hasSeveralFormats() ? parts.get(0) : whole.current()).path;
  }

  /** The part that the buffer was last read from or written to. */
  OpenPart lastUsed() {
    return lastUsed;
  }

  /** The number of the record last read or written; 0 if that is not known. */
  long rrn() {
    return rrn;
  }

  void used(OpenPart part, @Nullable Row row) {
    lastUsed = part;
    rrn = row == null ? 0 : part.file().rrnOf(row);
  }

  void close() {
    closed = true;
    detach();
    Failures.forEach(parts, this::close);
  }

  @Override
  public void boundary(boolean committed) {
    if (whole instanceof MemberPath members) {
      members.boundary(committed);
    }
  }

  @Override
  protected boolean isOn(Table table) {
    return parts.stream().anyMatch(part -> part.path.isOn(table));
  }

  @Override
  protected void closeWithGroup() {
    onGroupEnd.run();
  }

  private RecordPath merged(List<OpenPart> seen) {
    return new MergedPath(this, new Merge(job.link(), parts), seen);
  }

  private void openParts(
      OpenTarget target,
      List<FileBuffer> buffers,
      OpenOptions options,
      @Nullable CommitScope scope) {
    try {
      for (OpenedMember member : target.members()) {
        parts.add(
            new OpenPart(
                this,
                parts.size(),
                member.inFormat(options.view().formatName(member.format())),
                SharedPaths.of(job).open(member.file(), options, scope),
                buffers.get(parts.size()),
                new ReadRules(member.file(), options.switches(), options.mode())));
      }
    } catch (RecordException e) {
      Failures.forEach(parts, this::close);
      throw e;
    }
  }

  /** A path that others still share keeps its position and held record (ENV-3). */
  private void close(OpenPart part) {
    if (!SharedPaths.of(job).leave(part.path)) {
      job.blockedWrites().sendBeforeReading(part.file());
      return;
    }
    RpgObserver observer = RpgObserver.of(job);
    Object outcome = true;
    observer.closing(part.path, part.file().name(), part.index == 0);
    try {
      part.path.close();
    } catch (RecordException e) {
      outcome = e;
      throw e;
    } finally {
      observer.ended(outcome, null);
    }
  }
}
