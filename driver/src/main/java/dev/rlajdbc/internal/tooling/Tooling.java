package dev.rlajdbc.internal.tooling;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.h2.H2Dialect;
import dev.rlajdbc.internal.engine.sqlserver.SqlServerDialect;
import dev.rlajdbc.internal.engine.sqlserver.SqlServerEngine;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.job.CatalogTable;
import dev.rlajdbc.internal.job.FileOpener;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.QtempNames;
import dev.rlajdbc.internal.rpg.RpgFile;
import dev.rlajdbc.internal.rpg.RpgJob;
import dev.rlajdbc.internal.statement.Interpreter;
import dev.rlajdbc.internal.surroundings.Area;
import dev.rlajdbc.internal.surroundings.JobSurroundings;
import dev.rlajdbc.internal.surroundings.LogicalMembers;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the {@code rla} command needs of a job, beyond the API. It is not for programs. */
public final class Tooling {
  /** The {@link RecordLock#kind} of a lock on a record. */
  public static final String RECORD_LOCK = ListedLock.RECORD;

  /** The name of a data area's one field. */
  public static final String DATA_AREA_FIELD = Area.VALUE;

  private final RecordJob job;

  private Tooling(RecordJob job) {
    this.job = job;
  }

  /** For the job that runs on this connection now. */
  public static Tooling of(Connection connection) throws SQLException {
    return new Tooling(connection.unwrap(RecordJob.class));
  }

  public static Dialect sqlServerDialect() {
    return new SqlServerDialect();
  }

  public static Dialect h2Dialect() {
    return new H2Dialect();
  }

  /** The definition of the record format that the file's buffer shows. */
  public static FileDefinition definitionOf(RecordFile file) {
    return ((RpgFile) file).definition();
  }

  public static List<String> formatNamesOf(RecordFile file) {
    return ((RpgFile) file).formatNames();
  }

  /** Whether it merges several physical files, which may yet have one format's name. */
  public static boolean hasSeveralFormats(RecordFile file) {
    return ((RpgFile) file).hasSeveralFormats();
  }

  /** The key of the record just read, which the fields need not show. */
  public static List<@Nullable Object> keyJustRead(RecordFile file) {
    return ((RpgFile) file).keyJustRead();
  }

  public Job job() {
    return RpgJob.of(job);
  }

  public Surroundings surroundings() {
    return JobSurroundings.of(job, job());
  }

  public Interpreter interpreter() {
    return Interpreter.of(job);
  }

  public Settings settings() {
    return job.settings();
  }

  public Dialect dialect() {
    return job.engine().dialect();
  }

  public boolean isOnSqlServer() {
    return job.engine() instanceof SqlServerEngine;
  }

  /** The table, view or index of this name; null if there is none. */
  public @Nullable CatalogEntry describe(FileName name) throws SQLException {
    return job.engine().describe(name);
  }

  /** What the catalog table has on the file; null if nothing. */
  public @Nullable CatalogRow catalogRow(FileName name) {
    return job.operations()
        .get(name, () -> Optional.ofNullable(CatalogTable.find(job.link(), name)))
        .orElse(null);
  }

  /**
   * A record format over one physical file.
   *
   * @param merged how many leading key fields it shares with the formats beside it
   */
  public record Part(String format, FileDefinition definition, int merged) {}

  /** What an open of this name would be made of. The file needs no member, and is not opened. */
  public List<Part> partsOf(String file) {
    FileOpener opener = job.opener();
    FoundFile found = opener.require(file);
    if (found.entry() != null) {
      FileDefinition only = opener.definitionOf(found);
      return List.of(new Part(only.format(), only, only.key().size()));
    }
    List<Part> parts = new ArrayList<>();
    for (CatalogRow.Clause clause : opener.partsOf(found.stored())) {
      FileName part = new FileName(found.name().library(), clause.operands().get(1));
      FileDefinition definition =
          opener
              .definitionOf(opener.require(part.toString()))
              .named(CatalogRow.keyOf(found.name().name()));
      parts.add(new Part(clause.name(), definition, Integer.parseInt(clause.operands().get(2))));
    }
    return parts;
  }

  /** The name by which programs open a table or view; null if it is ours, or in some QTEMP. */
  public @Nullable String fileStoredAs(String object) {
    return Field.isOwn(object) || QtempNames.ownerOf(object) != null
        ? null
        : job.opener().finder().knownName(object);
  }

  /** Whether there is such a file, and it keeps this member apart from itself. */
  public boolean hasMember(String file, String member) {
    try {
      FoundFile found = job.opener().require(file);
      return !job.opener().members(found, member).contains(found);
    } catch (RecordException e) {
      if (e.condition() != Condition.NO_SUCH_FILE) {
        throw e;
      }
      return false;
    }
  }

  /** Whether a logical file has all its members, each defined as the file itself is. */
  public boolean hasCurrentMembers(String logical) throws SQLException {
    return new LogicalMembers(job).areCurrent(logical);
  }

  /** The statements that give a logical file the members of its physical files. */
  public List<String> createMembers(String logical) throws SQLException {
    return new LogicalMembers(job).creation(logical);
  }

  /** The statements that remove the members of a logical file over these tables. */
  public List<String> dropMembers(String logical, List<String> tables) throws SQLException {
    return new LogicalMembers(job).removal(logical, tables);
  }

  /** Why jobs cannot lock records in this database; null if they can. */
  public @Nullable String whyNoLocks() throws SQLException {
    return job.engine().whyNoLocks();
  }

  /** CRTDTAARA, of any type. */
  public void createDataArea(String name, FieldType type, @Nullable Object value) {
    JobSurroundings.of(job, job()).createDataArea(name, type, value);
  }

  /** The database's ids of the job's sessions. Any thread may ask. */
  public List<String> sessionIds() {
    return job.engine().sessionIds();
  }

  /** Whether the other job is waiting for a lock, ours or the database's. */
  public boolean seesWaiting(Tooling other) throws SQLException {
    return job.engine().anyWaiting(other.sessionIds());
  }
}
