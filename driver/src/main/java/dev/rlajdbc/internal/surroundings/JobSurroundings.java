package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.CopyBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.OverrideBuilder;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job's {@link Surroundings}. */
public final class JobSurroundings implements Surroundings {
  private static final String LIBRARY_LIST = "The library list";
  private static final int LONGEST_TEXT = 2000;
  private static final int MOST_DIGITS = 38;

  private final RecordJob job;
  private final FileFinder finder;
  private final Qtemp qtemp;
  private final FileCommands files;
  private final WorkFiles workFiles;
  private final StoredAreas areas;
  private final LocalArea.Content localArea = new LocalArea.Content();

  private JobSurroundings(RecordJob job, Job opens) {
    this.job = job;
    this.finder = job.opener().finder();
    this.qtemp = new Qtemp(job);
    this.files = new FileCommands(job, qtemp);
    this.workFiles = new WorkFiles(job, qtemp);
    this.areas = new StoredAreas(job, opens, qtemp, files);
  }

  /** The job's one instance. Data areas are files, which it opens through {@code opens}. */
  public static JobSurroundings of(RecordJob job, Job opens) {
    return job.attachment(JobSurroundings.class, unused -> new JobSurroundings(job, opens));
  }

  @Override
  public List<String> libraryList() {
    job.link().requireAlive(LIBRARY_LIST);
    return finder.libraryList();
  }

  @Override
  public void setLibraryList(String... libraries) {
    job.operations()
        .perform(
            LIBRARY_LIST,
            () ->
                job.link()
                    .requestVoid(
                        LIBRARY_LIST, engine -> finder.setLibraryList(List.of(libraries))));
  }

  @Override
  public void addLibrary(String library) {
    setLibraryList(Stream.concat(Stream.of(library), allBut(library)).toArray(String[]::new));
  }

  @Override
  public void removeLibrary(String library) {
    String[] others = allBut(library).toArray(String[]::new);
    if (others.length == libraryList().size()) {
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          "%s is not in the library list: %s".formatted(library, String.join(", ", others)));
    }
    setLibraryList(others);
  }

  @Override
  public OverrideBuilder override(String file) {
    return new OverrideParameters(job, file);
  }

  @Override
  public void deleteOverride(String file) {
    job.link().requireAlive(file);
    finder.overrides().deleteForJob(file);
  }

  @Override
  public void duplicate(String file, boolean data) {
    command(file, engine -> workFiles.duplicate(file, null, data));
  }

  @Override
  public void duplicate(String file, String newName, boolean data) {
    command(file, engine -> workFiles.duplicate(file, newName.strip(), data));
  }

  @Override
  public void createFile(String file, int recordLength) {
    command(file, engine -> workFiles.createFlat(file, FlatFile.unkeyed(file, recordLength)));
  }

  @Override
  public void createFile(
      String file, int recordLength, int keyPosition, int keyLength, boolean unique) {
    FlatFile flat =
        FlatFile.unkeyed(file, recordLength).keyed(file, keyPosition, keyLength, unique);
    command(file, engine -> workFiles.createFlat(file, flat));
  }

  @Override
  public void discard(String file) {
    command(file, engine -> files.discard(file));
  }

  @Override
  public CopyBuilder copy(String file) {
    return new FileCopy(job, files, workFiles, file, work -> commandGiving(file, work));
  }

  @Override
  public void deleteFile(String file) {
    command(file, engine -> files.deleteFile(file));
  }

  @Override
  public boolean exists(String name) {
    return query(name, engine -> finder.find(name) != null);
  }

  @Override
  public String sqlName(String file) {
    CatalogEntry entry = query(file, engine -> job.opener().locate(file)).single();
    Table table = entry.table();
    Table view = entry.result();
    String name =
        view != null
            ? view.name()
            : entry.kind() == CatalogEntry.Kind.INDEX ? table.name() : entry.name();
    return Stream.of(table.database(), table.schema(), name)
        .map(job.engine().dialect()::quote)
        .collect(Collectors.joining("."));
  }

  @Override
  public void clear(String file) {
    clear(file, Members.FIRST);
  }

  @Override
  public void clear(String file, String member) {
    command(file, engine -> files.clear(files.member(file, member)));
  }

  @Override
  public List<String> members(String file) {
    return query(file, engine -> new Members(engine, finder.require(file)).all()).stream()
        .map(FoundFile::member)
        .toList();
  }

  @Override
  public void addMember(String file, String member) {
    command(file, engine -> files.addMember(file, member));
  }

  @Override
  public void removeMember(String file, String member) {
    command(file, engine -> files.removeMember(file, member));
  }

  @Override
  public Area dataArea(String name) {
    job.link().requireAlive(name);
    return name.strip().equalsIgnoreCase(LocalArea.NAME)
        ? new LocalArea(job, localArea)
        : query(name, engine -> areas.find(name));
  }

  @Override
  public void createDataArea(String name, int length, String value) {
    requireWithin(name, "length", length, 1, LONGEST_TEXT);
    createDataArea(name, FieldType.text(length, false), value);
  }

  @Override
  public void createDataArea(String name, int digits, int decimals, BigDecimal value) {
    requireWithin(name, "digits", digits, 1, MOST_DIGITS);
    requireWithin(name, "decimals", decimals, 0, digits);
    createDataArea(name, FieldType.decimal(digits, decimals), value);
  }

  /** CRTDTAARA, of any type. */
  public void createDataArea(String name, FieldType type, @Nullable Object value) {
    command(name, engine -> areas.create(name, type, value));
  }

  /** Whether the name is that of a data area that this driver made. */
  public boolean isDataArea(String name) {
    return name.equalsIgnoreCase(LocalArea.NAME)
        || query(name, engine -> StoredAreas.isOurs(finder.find(name)));
  }

  private void command(String subject, EngineLink.Action action) {
    commandGiving(
        subject,
        engine -> {
          action.on(engine);
          return true;
        });
  }

  /** A command sees the job's blocked writes, and voids what it has read ahead, as SQL does. */
  private <T> T commandGiving(String subject, EngineLink.Call<T> call) {
    return job.opening(subject, () -> job.runPlainSql(() -> job.link().request(subject, call)));
  }

  private <T> T query(String subject, EngineLink.Call<T> call) {
    return job.operations().get(subject, () -> job.link().request(subject, call));
  }

  private Stream<String> allBut(String library) {
    return libraryList().stream().filter(listed -> !listed.equalsIgnoreCase(library.strip()));
  }

  private static void requireWithin(String name, String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: a data area's %s must be from %d to %d, not %d"
              .formatted(name, what, least, most, value));
    }
  }
}
