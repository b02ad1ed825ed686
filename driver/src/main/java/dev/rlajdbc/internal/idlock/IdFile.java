package dev.rlajdbc.internal.idlock;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Folding;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.engine.LockSubject.Kind;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyRule;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.idlock.NamedLocks.Part;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EngineLink;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file whose key is one unique field, and the locks on it and on its ids (MV-2, OI-7). Two names
 * stand for the whole file, so that neither is ever weakened while another job holds it too:
 *
 * <pre>
 *                  file       writers           id
 * shared id        shared                       shared
 * exclusive id     shared     intent exclusive  exclusive
 * shared file      shared     shared
 * exclusive file   exclusive
 * </pre>
 */
public final class IdFile {
  private final EngineLink link;
  private final FileDefinition file;
  private final Family family;
  private final Field field;
  private final Field keyColumn;
  private final @Nullable KeyRule rule;
  private final Folding folding;

  /** Whose locks these are. The two languages' locks do not meet (OI-8). */
  public enum Family {
    MULTIVALUE(Kind.MULTIVALUE_FILE, Kind.MULTIVALUE_WRITERS, Kind.MULTIVALUE_ID),
    OPENINSIGHT(Kind.OPENINSIGHT_TABLE, Kind.OPENINSIGHT_WRITERS, Kind.OPENINSIGHT_ID);

    private final Kind whole;
    private final Kind writers;
    private final Kind id;

    Family(Kind whole, Kind writers, Kind id) {
      this.whole = whole;
      this.writers = writers;
      this.id = id;
    }
  }

  public IdFile(RecordJob job, FileDefinition file, Family family) {
    this.link = job.link();
    this.file = file;
    this.family = family;
    job.opener().requireLockable(file, Condition.NO_SUCH_FILE.status());
    if (file.key().size() != 1 || !file.hasUniqueKey()) {
      throw refusal("its records have no ids, because its key is not one unique field");
    }
    field = file.column(file.keyFields().get(0).column());
    keyColumn = file.column(file.key().get(0).column());
    rule = file.traits().keyRules().get(file.key().get(0).column());
    folding =
        switch (keyColumn.type().kind()) {
          case FIXED_TEXT, VARYING_TEXT -> foldingOfText(job.engine());
          case DECIMAL, INT, LONG, DATE, TIME, TIMESTAMP, FIXED_BINARY, GUID -> Folding.EXACT;
          default ->
              throw refusal(
                  "field %s is %s, which cannot be an id"
                      .formatted(field.name(), field.type().description()));
        };
  }

  public FileDefinition definition() {
    return file;
  }

  public Field field() {
    return field;
  }

  /** The id as its field stores it. Cutting it to fit would name another record. */
  public Object convert(@Nullable Object id) {
    Object stored = id == null ? null : field.convert(id, file.name());
    if (stored == null || !Values.matches(stored, id, field.type())) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: the id %s does not fit field %s, %s"
              .formatted(file, Values.show(id), field.name(), field.type().description()));
    }
    return stored;
  }

  /** An id as the trace shows it; null stands for none. */
  public static String show(@Nullable Object id) {
    return id == null ? "" : "(" + Values.show(id) + ")";
  }

  public Search search(Object id) {
    return Search.of(file, Bound.at(List.of(inKey(id)), true));
  }

  /** The lock on an id that has been converted. Its parts end with the file's, and then its own. */
  public Request idLock(Object id, boolean exclusive) {
    List<Part> parts = new ArrayList<>(3);
    if (exclusive) {
      parts.add(part(family.writers, "", LockMode.INTENT_EXCLUSIVE));
    }
    parts.add(part(family.whole, "", LockMode.SHARED));
    parts.add(
        part(
            family.id,
            keyColumn.column() + "=" + folded(inKey(id)),
            exclusive ? LockMode.EXCLUSIVE : LockMode.SHARED));
    return new Request(file, "id " + Values.show(id), parts);
  }

  public Request fileLock(boolean exclusive) {
    List<Part> parts =
        exclusive
            ? List.of(part(family.whole, "", LockMode.EXCLUSIVE))
            : List.of(
                part(family.writers, "", LockMode.SHARED), part(family.whole, "", LockMode.SHARED));
    return new Request(file, "the file", parts);
  }

  /** Ids that the key takes for one, as ABSVAL does 2 and -2, have one record and one lock. */
  private Object inKey(Object id) {
    return rule == null ? id : Objects.requireNonNull(rule.searchValue(keyColumn, id, file.name()));
  }

  private Part part(Kind kind, String text, LockMode mode) {
    LockSubject subject = new LockSubject(kind, file.table(), text);
    // OpenInsight cannot promote a row lock (OI-6), and so never demotes one.
    boolean gated = kind != Kind.OPENINSIGHT_ID;
    return link.request(
        file,
        engine ->
            new Part(
                engine.nameOf(subject), gated ? engine.nameOf(subject.itsGate()) : null, mode));
  }

  private String folded(Object id) {
    String folded =
        folding.fold(
            Values.text(id instanceof BigDecimal number ? number.stripTrailingZeros() : id));
    if (folded == null) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: the id %s cannot be locked. Under collation %s an id may have only the printable characters of Latin-1; a binary collation allows any"
              .formatted(file, Values.show(id), field.type().collation()));
    }
    return folded;
  }

  private Folding foldingOfText(Engine engine) {
    Folding known = engine.foldingOf(keyColumn.type());
    if (known == null) {
      throw refusal(
          "its ids cannot be locked, because it is not known which texts are equal under collation %s. Give field %s a binary collation"
              .formatted(field.type().collation(), field.name()));
    }
    return known;
  }

  private RecordException refusal(String reason) {
    return new RecordException(
        Condition.NOT_ALLOWED, Condition.NO_SUCH_FILE.status(), file + ": " + reason, null, null);
  }
}
