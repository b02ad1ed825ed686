package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.Fields;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.buffer.FieldNaming;
import dev.rlajdbc.internal.buffer.ImageTypes;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.job.RecordJob;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers and checks the options of an open. */
public final class OpenBuilder implements FileBuilder {

  private static final Pattern DIRECTION =
      Pattern.compile("(.*\\S)\\s+(ASC|DESC)", Pattern.CASE_INSENSITIVE);

  /** RPG's own spelling of a prefix that replaces characters: {@code X:2}. */
  private static final Pattern REPLACING = Pattern.compile("(.*?)\\s*:\\s*([0-9]{1,3})\\s*");

  private final RecordJob job;
  private final String name;
  private final @Nullable RpgProgram program;
  private final Map<String, String> formats = new HashMap<>();
  private @Nullable Mode ownMode;
  private @Nullable Boolean updateKeepsLock;
  private @Nullable Boolean unlockLosesPosition;
  private @Nullable NoLockReads noLockReads;
  private @Nullable Duration recordWait;
  private @Nullable String member;
  private @Nullable List<KeyField> key;
  private @Nullable Boolean commit;
  private @Nullable ProgramFields fields;
  private @Nullable Integer block;
  private @Nullable Boolean fenceAlways;
  private Nulls nulls = Nulls.USER_CONTROLLED;
  private FieldNaming naming = FieldNaming.UNCHANGED;
  private @Nullable InitialValues initial;
  private ImageTypes imageTypes = ImageTypes.NONE;
  private List<Layout> layouts = List.of();

  /** {@code program} is null for an open outside any. */
  OpenBuilder(RecordJob job, String name, @Nullable RpgProgram program) {
    this.program = program;
    this.fields = program;
    this.initial = program == null ? null : InitialValues.RPG;
    this.job = job;
    this.name = Objects.requireNonNull(name, "name");
  }

  @Override
  public FileBuilder waitFor(Duration wait) {
    recordWait = Deadline.checked(wait, name);
    return this;
  }

  @Override
  public FileBuilder waitForever() {
    return waitFor(Settings.FOREVER);
  }

  @Override
  public FileBuilder member(String chosen) {
    member = chosen.strip();
    return this;
  }

  @Override
  public FileBuilder prefix(String text) {
    Matcher replacing = REPLACING.matcher(Objects.requireNonNull(text, "prefix"));
    return replacing.matches()
        ? prefix(replacing.group(1), Integer.parseInt(replacing.group(2)))
        : prefix(text, 0);
  }

  @Override
  public FileBuilder prefix(String text, int replaced) {
    if (replaced < 0) {
      throw new RecordException(
          Condition.BAD_VALUE, name + ": a prefix cannot replace " + replaced + " characters");
    }
    naming = naming.withPrefix(Objects.requireNonNull(text, "prefix"), replaced);
    return this;
  }

  @Override
  public FileBuilder renameField(String field, String newName) {
    naming = naming.renaming(field, newName);
    return this;
  }

  @Override
  public FileBuilder renameFormat(String format, String newName) {
    formats.put(format.toUpperCase(Locale.ROOT), Objects.requireNonNull(newName, "name"));
    return this;
  }

  @Override
  public FileBuilder initialValues(InitialValues values) {
    initial = Objects.requireNonNull(values, "values");
    return this;
  }

  @Override
  public FileBuilder sharing(Fields shared) {
    if (!(shared instanceof ProgramFields ours)) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          name + ": shared fields must come from Job.newFields or Job.program");
    }
    fields = ours;
    return this;
  }

  @Override
  public FileBuilder imageType(String field, DataType type) {
    imageTypes = imageTypes.with(field, type);
    return this;
  }

  @Override
  public FileBuilder described(Layout recordType, Layout... others) {
    layouts = List.copyOf(Stream.concat(Stream.of(recordType), Stream.of(others)).toList());
    return this;
  }

  @Override
  public FileBuilder arrival() {
    key = List.of();
    return this;
  }

  @Override
  public FileBuilder key(String... names) {
    if (names.length == 0) {
      throw new RecordException(Condition.BAD_KEY, name + ": a key needs at least one field");
    }
    key = Arrays.stream(names).map(OpenBuilder::keyField).toList();
    return this;
  }

  @Override
  public FileBuilder commit(boolean join) {
    commit = join;
    return this;
  }

  @Override
  public FileBuilder block(int records) {
    if (records < 1 || records > Settings.LARGEST_BLOCK) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: a block is 1 to %d records, not %d"
              .formatted(name, Settings.LARGEST_BLOCK, records));
    }
    block = records;
    return this;
  }

  @Override
  public FileBuilder fenceAlways(boolean always) {
    fenceAlways = always;
    return this;
  }

  @Override
  public FileBuilder nulls(Nulls handling) {
    nulls = Objects.requireNonNull(handling, "nulls");
    return this;
  }

  @Override
  public FileBuilder mode(Mode mode) {
    ownMode = Objects.requireNonNull(mode, "mode");
    return this;
  }

  @Override
  public FileBuilder updateKeepsLock(boolean keeps) {
    updateKeepsLock = keeps;
    return this;
  }

  @Override
  public FileBuilder unlockLosesPosition(boolean loses) {
    unlockLosesPosition = loses;
    return this;
  }

  @Override
  public FileBuilder noLockReads(NoLockReads reads) {
    noLockReads = reads;
    return this;
  }

  @Override
  public RecordFile open(OpenMode mode) {
    Switches.Own own = new Switches.Own(ownMode, updateKeepsLock, unlockLosesPosition, noLockReads);
    Switches chosen = own.over(job.settings().switches());
    Objects.requireNonNull(mode, "mode");
    if (!layouts.isEmpty() && !naming.equals(FieldNaming.UNCHANGED)) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          name
              + ": a program-described file takes no prefix or renames. Its layouts name its fields");
    }
    OpenOptions options =
        new OpenOptions(
            name,
            mode,
            chosen,
            own,
            recordWait,
            key,
            commit,
            Objects.requireNonNullElse(block, mode == OpenMode.INPUT ? job.settings().block() : 1),
            Objects.requireNonNullElse(fenceAlways, job.settings().fencesAlways()),
            nulls,
            new ProgramView(
                naming, Map.copyOf(formats), fields, initial, program, imageTypes, layouts),
            member,
            false);
    return new RpgFile(new DeclaredFile(job, options), null);
  }

  private static KeyField keyField(String text) {
    Matcher directed = DIRECTION.matcher(text.strip());
    return directed.matches()
        ? new KeyField(directed.group(1), directed.group(2).equalsIgnoreCase("DESC"))
        : new KeyField(text.strip(), false);
  }
}
