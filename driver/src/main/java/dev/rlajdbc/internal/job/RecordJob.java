package dev.rlajdbc.internal.job;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.Condition;
import dev.rlajdbc.Fields;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.record.BlockedWrites;
import dev.rlajdbc.internal.record.RecordChanger;
import dev.rlajdbc.internal.record.RecordLocker;
import dev.rlajdbc.internal.rpg.OpenBuilder;
import dev.rlajdbc.internal.rpg.RpgFile;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import dev.rlajdbc.internal.transaction.OpenFiles;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One job: from the moment a program gets a connection until it closes or returns it. */
public final class RecordJob implements Job {
  private static final String SUBJECT = "Job";

  private final Settings settings;
  private final EngineLink link;
  private final OpenFiles paths = new OpenFiles();
  private final Commitment commitment;
  private final RecordLocker locker;
  private final RecordChanger changer;
  private final BlockedWrites blockedWrites;
  private final FileOpener opener;
  private final Map<RpgFile, Group> files = new LinkedHashMap<>();
  private final Map<String, Group> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<Class<?>, Object> attachments = new HashMap<>();
  private final Group defaultGroup = new Group(this);
  private Group currentGroup = defaultGroup;
  private boolean identified;

  /** Makes no round trip. */
  public RecordJob(Engine engine, Settings settings) {
    this.settings = settings;
    this.link = new EngineLink(engine, settings.maxLocks(), new JobObserver(engine, settings));
    this.commitment =
        new Commitment(link, settings.choice(Property.LOCK_LEVEL, LockLevel.class), paths);
    this.locker = new RecordLocker(link, commitment);
    this.changer = new RecordChanger(link, commitment, paths::forgetReadAhead);
    this.blockedWrites = new BlockedWrites(changer);
    this.opener = new FileOpener(this);
  }

  @Override
  public FileBuilder file(String name) {
    return new OpenBuilder(this, name);
  }

  @Override
  public Fields newFields() {
    return new ProgramFields();
  }

  @Override
  public void startCommitmentControl(LockLevel level) {
    Objects.requireNonNull(level, "level");
    flushWrites();
    commitment.start(ownGroup(), level);
  }

  @Override
  public void endCommitmentControl() {
    beforeOperation(SUBJECT);
    if (commitment.isStarted(ownGroup())) {
      blockedWrites.discard(scope -> scope.equals(currentScope()));
    }
    blockedWrites.send();
    commitment.end(ownGroup());
  }

  @Override
  public void commit() {
    flushWrites();
    commitment.commit(requireScope());
  }

  @Override
  public void rollback() {
    beforeOperation(SUBJECT);
    rollback(requireScope());
  }

  @Override
  public ActivationGroup group(String name) {
    return groups.computeIfAbsent(name, unused -> new Group(this));
  }

  @Override
  public ActivationGroup defaultGroup() {
    return defaultGroup;
  }

  @Override
  public void identify(String name, String user, String program) {
    link.requestVoid(SUBJECT, engine -> engine.identify(name, user, program));
    identified = true;
    link.observer().identified(name);
  }

  @Override
  public List<RecordLock> locks() {
    return LockListing.of(link);
  }

  public Engine engine() {
    return link.engine();
  }

  public Settings settings() {
    return settings;
  }

  /** The state that a layer above keeps for this job, made on first use. */
  public <T> T attachment(Class<T> type, Function<RecordJob, T> maker) {
    // Not computeIfAbsent: a maker may ask for another attachment.
    Object attachment = attachments.get(type);
    if (attachment == null) {
      attachment = maker.apply(this);
      attachments.put(type, attachment);
    }
    return type.cast(attachment);
  }

  public void setAutoCommit(boolean on) throws SQLException {
    flushWrites();
    commitment.setAutoCommit(on);
  }

  /** {@code Connection.commit}, which is about the job's definition from whichever group. */
  public void commitConnection() throws SQLException {
    flushWrites();
    CommitScope scope = commitment.jobScope();
    if (scope == null) {
      engine().firstSession().commit();
    } else {
      commitment.commit(scope);
    }
  }

  public void rollbackConnection() throws SQLException {
    beforeOperation(SUBJECT);
    CommitScope scope = commitment.jobScope();
    if (scope == null) {
      engine().firstSession().rollback();
    } else {
      rollback(scope);
    }
  }

  public Savepoint setSavepoint(@Nullable String name) throws SQLException {
    beforePlainSql();
    return engine().firstSession().setSavepoint(name);
  }

  public void rollbackTo(Savepoint savepoint) throws SQLException {
    beforeOperation(SUBJECT);
    commitment.rollbackTo(savepoint);
    // Setting the savepoint sent all earlier writes.
    blockedWrites.discard(scope -> scope.equals(commitment.jobScope()));
  }

  /** Plain SQL is about to run. It must see the job's writes, and may change any file. */
  public void beforePlainSql() {
    flushWrites();
    commitment.requireIntact(commitment.jobScope());
    paths.forgetReadAhead();
  }

  public void plainSqlChangedData() {
    CommitScope scope = commitment.jobScope();
    if (scope != null) {
      scope.notePlainSqlChange();
    }
  }

  public void plainSqlFailed(SQLException failure) {
    if (hasPendingWork() && !isEnded()) {
      engine().firstSession().plainSqlFailed(failure);
    }
  }

  public boolean hasOpenFiles() {
    return !isEnded() && !paths.isEmpty();
  }

  /** Whether the connection's transaction has changes. */
  public boolean hasPendingWork() {
    CommitScope scope = commitment.jobScope();
    return scope != null && scope.hasPendingWork();
  }

  /** As {@link #hasPendingWork}, for changes by record operations only. */
  public boolean hasPendingRecordChanges() {
    CommitScope scope = commitment.jobScope();
    return scope != null && scope.hasRecordChanges();
  }

  public boolean isEnded() {
    return link.isEnded();
  }

  /**
   * Rolls back, frees every lock and kills every handle, leaving the engine fit for another job
   * (CMT-15, LOCK-5). If that fails, the engine is aborted.
   */
  public void end() {
    if (isEnded()) {
      return;
    }
    try {
      blockedWrites.discard(scope -> true);
      blockedWrites.send();
    } finally {
      cleanUp();
    }
  }

  /** Ends the connection at once. Any thread may call it. */
  public void abort() {
    link.abort();
  }

  /** What every operation does first. {@code subject} is what an error names. */
  public void beforeOperation(String subject) {
    link.requireAlive(subject);
    commitment.followAutoCommit();
  }

  /** As {@link #beforeOperation}, for one after which the job may hold locks under its name. */
  public void beforeOpen(String subject) {
    beforeOperation(subject);
    String name = settings.text(Property.JOB_NAME);
    String user = settings.text(Property.JOB_USER);
    String program = settings.text(Property.JOB_PROGRAM);
    if (!identified && !(name + user + program).isEmpty()) {
      identify(name, user, program);
    }
  }

  /** As {@link #beforeOperation}, for one that must come after every write of the job's. */
  public void flushWrites() {
    beforeOperation(SUBJECT);
    blockedWrites.send();
  }

  /** Tells the audit that the job is about to clear this file. */
  public void beforeClearing(FileDefinition file) {
    link.observer().clearing(file);
  }

  public EngineLink link() {
    return link;
  }

  public Commitment commitment() {
    return commitment;
  }

  public RecordLocker locker() {
    return locker;
  }

  public RecordChanger changer() {
    return changer;
  }

  public FileOpener opener() {
    return opener;
  }

  public OpenFiles paths() {
    return paths;
  }

  public BlockedWrites blockedWrites() {
    return blockedWrites;
  }

  @Nullable CommitScope currentScope() {
    return commitment.scopeOf(ownGroup());
  }

  public Group currentGroup() {
    return currentGroup;
  }

  public void opened(RpgFile file) {
    files.put(file, currentGroup);
  }

  public void closed(RpgFile file) {
    files.remove(file);
  }

  /** Returns the group that was current. */
  Group activate(Group group) {
    link.requireAlive(SUBJECT);
    Group before = currentGroup;
    currentGroup = group;
    return before;
  }

  /** CMT-15. The job's definition outlives every group. */
  void endGroup(Group group, boolean normally) {
    beforeOperation(SUBJECT);
    if (!normally) {
      blockedWrites.discard(
          scope -> !scope.equals(commitment.jobScope()) && scope.equals(commitment.scopeOf(group)));
    }
    blockedWrites.send();
    List.copyOf(files.keySet()).stream()
        .filter(file -> group.equals(files.get(file)))
        .forEach(RpgFile::close);
    commitment.endGroup(group, normally);
    if (group.equals(currentGroup)) {
      currentGroup = defaultGroup;
    }
  }

  private void rollback(CommitScope scope) {
    blockedWrites.discard(scope::equals);
    commitment.rollback(scope);
  }

  private @Nullable Group ownGroup() {
    return currentGroup.equals(defaultGroup) ? null : currentGroup;
  }

  private CommitScope requireScope() {
    CommitScope scope = currentScope();
    if (scope == null) {
      throw Commitment.notStarted();
    }
    return scope;
  }

  private void cleanUp() {
    try {
      link.observer().ending();
      commitment.endJob();
      link.ledger().dropEverything();
      link.freeUnclaimedLocks();
      if (identified) {
        identify("", "", "");
      }
      link.end();
    } catch (RuntimeException e) {
      link.abort();
      throw new RecordException(
          Condition.JOB_ENDED,
          "The job could not be cleaned up, so its connection was ended: " + e.getMessage(),
          e);
    } finally {
      files.clear();
    }
  }
}
