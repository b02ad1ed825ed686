package dev.rlajdbc.model;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.model.CobolStep.Connector;
import dev.rlajdbc.model.CobolStep.Kind;
import dev.rlajdbc.model.Program.Cast;
import dev.rlajdbc.model.Program.JobPlan;
import dev.rlajdbc.model.Program.Open;
import dev.rlajdbc.model.Program.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** Makes random programs. A failing one shrinks by losing phrases: a few steps on one open. */
final class Programs {
  private static final int OPENS = 3;
  private static final int CONNECTORS = 2;
  private static final List<Verb> VERBS =
      Stream.of(Verb.values())
          .flatMap(verb -> Collections.nCopies(verb.weight, verb).stream())
          .toList();

  private static final Verb[] ENDS = {
    Verb.COMMIT,
    Verb.COMMIT,
    Verb.ROLLBACK,
    Verb.BEGIN,
    Verb.END,
    Verb.END_GROUP,
    Verb.ABEND_GROUP,
    Verb.END_JOB
  };

  private final Random random;
  private final Layout layout;

  private Programs(Random random, Layout layout) {
    this.random = random;
    this.layout = layout;
  }

  static Arbitrary<Program> any() {
    return Arbitraries.randomValue(random -> new Programs(random, anyLayout(random)).cast())
        .flatMap(
            cast ->
                Arbitraries.randomValue(random -> new Programs(random, cast.layout()).phrase(cast))
                    .list()
                    .ofMaxSize(200)
                    .withSizeDistribution(RandomDistribution.uniform())
                    .map(phrases -> new Program(cast, phrases)));
  }

  private static Layout anyLayout(Random random) {
    return random.nextInt(4) == 0
        ? Layout.SEVERAL_FORMATS
        : Layout.values()[random.nextInt(Layout.values().length)];
  }

  private Cast cast() {
    return new Cast(
        layout,
        several((3 + random.nextInt(8)) * layout.tables().size(), this::wholeRecord),
        several(1 + random.nextInt(3), this::job));
  }

  private JobPlan job() {
    boolean jdbc = random.nextBoolean();
    return new JobPlan(
        oneOf(Mode.IBMI, Mode.IBMI, Mode.DGL, Mode.DSS),
        jdbc,
        oneOf(LockLevel.values()),
        oneOf(LockLevel.values()),
        several(OPENS, () -> open(jdbc)),
        several(CONNECTORS, this::connector),
        oneIn(3));
  }

  private Connector connector() {
    OpenPhrase mode = oneIn(4) ? oneOf(OpenPhrase.values()) : OpenPhrase.I_O;
    return new Connector(
        mode,
        mode != OpenPhrase.OUTPUT && oneIn(4),
        oneIn(3),
        oneIn(3),
        oneOf(null, null, true, false),
        oneIn(4));
  }

  private Open open(boolean jdbc) {
    boolean blockedOutput = oneIn(8);
    return new Open(
        layout == Layout.SEVERAL_FORMATS && !oneIn(3)
            ? oneOf(AccessPath.MIXED, AccessPath.PAIRS)
            : oneOf(layout.paths().toArray(AccessPath[]::new)),
        blockedOutput
            ? OpenMode.OUTPUT
            : oneIn(3) ? oneOf(OpenMode.INPUT, oneOf(OpenMode.values())) : OpenMode.UPDATE,
        oneIn(3) ? oneOf(null, true, false) : oneOf(true, jdbc ? null : Boolean.TRUE),
        oneIn(4),
        blockedOutput ? 64 : oneOf(0, 0, 0, 4, 64),
        oneIn(4) ? oneOf(true, false) : null,
        oneIn(4) ? oneOf(true, false) : null,
        oneIn(3) ? oneOf(NoLockReads.values()) : null);
  }

  private List<Action> phrase(Cast cast) {
    int job = random.nextInt(cast.jobs().size());
    return switch (random.nextInt(8)) {
      case 0 -> cobolPhrase(cast, job);
      case 1 -> multiValuePhrase(job);
      default -> rpgPhrase(cast, job);
    };
  }

  private List<Action> cobolPhrase(Cast cast, int job) {
    int index = random.nextInt(CONNECTORS);
    Connector connector = cast.jobs().get(job).connectors().get(index);
    return several(1 + random.nextInt(4), () -> cobolStep(job, index, connector));
  }

  private CobolStep cobolStep(int job, int index, Connector connector) {
    Kind kind = oneIn(2) ? oneOf(Kind.READ, Kind.READ_NEXT, Kind.REWRITE) : oneOf(Kind.values());
    kind = kind == Kind.READ && connector.sequential() ? Kind.READ_NEXT : kind;
    boolean keyed = kind == Kind.READ || kind == Kind.START;
    LockPhrase phrase =
        switch (kind) {
          case READ, READ_NEXT, READ_PREVIOUS -> oneOf(LockPhrase.values());
          case WRITE, REWRITE -> oneOf(LockPhrase.WITH_LOCK, LockPhrase.WITH_NO_LOCK);
          default -> null;
        };
    return new CobolStep(
        job,
        index,
        kind,
        keyed && oneIn(3),
        oneIn(2) ? phrase : null,
        kind == Kind.START ? oneOf(Relation.values()) : null,
        keyed || kind == Kind.WRITE
            ? wholeRecord()
            : kind == Kind.REWRITE || kind == Kind.DELETE ? someFields() : Map.of());
  }

  /** A few statements on one id. */
  private List<Action> multiValuePhrase(int job) {
    Map<Column, Object> record = wholeRecord();
    return several(
        1 + random.nextInt(3),
        () -> new MultiValueStep(job, oneOf(MultiValueStep.Kind.values()), record));
  }

  private List<Action> rpgPhrase(Cast cast, int job) {
    int index = random.nextInt(OPENS);
    Open open = cast.jobs().get(job).opens().get(index);
    List<Action> steps = new ArrayList<>();
    boolean noLock = oneIn(4);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      Verb verb = VERBS.get(random.nextInt(VERBS.size()));
      if (open.mode() == OpenMode.OUTPUT && verb.isRead()) {
        verb = oneIn(8) ? verb : Verb.WRITE;
      }
      if (verb.needsHeldRecord() && !oneIn(3)) {
        steps.add(step(job, index, open, oneOf(Verb.CHAIN, Verb.READ), false));
      }
      Step step = step(job, index, open, suited(verb, open), noLock != oneIn(8));
      steps.add(step);
      if (step.leavesWritesPending() && !oneIn(3)) {
        steps.add(Step.of(job, oneIn(3) ? random.nextInt(OPENS) : index, oneOf(ENDS)));
      }
    }
    return steps;
  }

  /** Keys need a keyed open, and record numbers one in arrival order. */
  private static Verb suited(Verb verb, Open open) {
    if (open.path() != AccessPath.ARRIVAL || open.holdsWritesBack()) {
      if (verb == Verb.WRITE_RRN) {
        return Verb.WRITE;
      }
    }
    if (open.path() != AccessPath.ARRIVAL) {
      return verb;
    }
    return switch (verb) {
      case READE -> Verb.READ;
      case READPE -> Verb.READP;
      case UPDATE_AND_READE -> Verb.UPDATE_AND_READ;
      case READ_RANGE, DELETE_RANGE -> Verb.DELETE_KEY;
      case SET_RANGE -> open.holdsWritesBack() ? Verb.WRITE : Verb.WRITE_RRN;
      default -> verb;
    };
  }

  private Step step(int job, int index, Open open, Verb verb, boolean noLock) {
    String format = format(open, verb);
    List<Object> key =
        switch (verb) {
          case READE, READPE -> oneIn(3) ? List.of() : key(open.path(), format);
          case CHAIN, SETLL, SETGT, DELETE_KEY ->
              // A format's key may be too long for the file.
              key(open.path(), format == null && oneIn(8) ? format(open, verb) : format);
          case UPDATE_AND_READE, WRITE_RRN -> key(open.path(), format);
          default -> List.of();
        };
    KeyRange range =
        switch (verb) {
          case READ_RANGE, SET_RANGE, DELETE_RANGE -> range(open.path(), verb);
          default -> null;
        };
    List<Map<Column, Object>> assignments =
        switch (verb) {
          case WRITE, WRITE_RRN ->
              several(open.holdsWritesBack() ? 1 + random.nextInt(3) : 1, this::wholeRecord);
          case UPDATE, UPDATE_FIELDS, UPDATE_AND_READ, UPDATE_AND_READE -> List.of(someFields());
          default -> List.of(Map.of());
        };
    return new Step(
        job,
        index,
        verb,
        format,
        verb == Verb.WRITE ? open.holdsWritesBack() && oneIn(2) : noLock && verb.isRead(),
        key,
        range,
        assignments);
  }

  /** A format to name, or null to name the file. */
  private String format(Open open, Verb verb) {
    if (!open.path().hasSeveralFormats() || !verb.isOnFile() || verb == Verb.CLEAR) {
      return null;
    }
    if (verb == Verb.WRITE && open.holdsWritesBack()) {
      return open.path() == AccessPath.PAIRS ? "MORE" : oneOf("HEAD", "LINE", "NOTE");
    }
    boolean named = verb == Verb.WRITE ? !oneIn(8) : oneIn(3);
    return named ? oneOf(open.path().formats().toArray(String[]::new)) : null;
  }

  private List<Object> key(AccessPath path, String format) {
    if (path == AccessPath.ARRIVAL) {
      return List.of(1 + random.nextInt(12));
    }
    List<Object> key = new ArrayList<>();
    List<Column> fields = path.key(format);
    for (Column column : fields.subList(0, 1 + random.nextInt(fields.size()))) {
      // A collation that is the user's has no lowest or highest text.
      boolean figurative = oneIn(15) && (layout.numbered() || column != Column.NAME);
      key.add(figurative ? oneOf(Figurative.values()) : column.any(random, layout));
    }
    return key;
  }

  private KeyRange range(AccessPath path, Verb verb) {
    KeyRange range = oneIn(6) ? KeyRange.all() : KeyRange.of(key(path, null).toArray());
    if (range.first().isEmpty() || oneIn(2)) {
      range =
          oneIn(4) && verb != Verb.DELETE_RANGE
              ? range.toEnd()
              : range.to(key(path, null).toArray());
    }
    range = oneIn(5) ? range.excludingFirst() : range;
    range = oneIn(5) ? range.excludingLast() : range;
    return oneIn(3) && verb != Verb.DELETE_RANGE ? range.startingAtLast() : range;
  }

  private Map<Column, Object> wholeRecord() {
    Map<Column, Object> values = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      values.put(column, column.any(random, layout));
    }
    return values;
  }

  private Map<Column, Object> someFields() {
    Map<Column, Object> values = wholeRecord();
    values.keySet().removeIf(column -> !oneIn(column == Column.QTY ? 2 : 4));
    return values;
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static <T> List<T> several(int count, Supplier<T> maker) {
    return Stream.generate(maker).limit(count).toList();
  }
}
