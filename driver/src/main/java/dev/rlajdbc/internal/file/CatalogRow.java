package dev.rlajdbc.internal.file;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the schema cannot say about a file. It is stored in the catalog table as clauses, in a
 * format that docs/catalog.md describes and that every later release must read.
 */
public record CatalogRow(List<Clause> clauses) {
  public static final String TABLE = Field.OWN_PREFIX + "CATALOG";
  public static final int VERSION = 1;

  /**
   * The column for clauses that a reader can do without. Version 1's first reader refuses any new
   * clause in LAYOUT, but never looks here.
   */
  public static final String DETAILS = "DETAILS";

  private static final String TYPED = "\\S+ \\S \\d{1,5} \\d{1,2}( \\S+){0,20}+";

  /** The clauses, each with the pattern of its operands. */
  public enum Word {
    /** The record format's name. */
    FORMAT("\\S+"),
    /** A field and its long name, which only describes it. */
    ALIAS("\\S+ \\S+"),
    /** A field that UPDATE skips and WRITE defaults. */
    INPUT("\\S+"),
    /** A computed field, then each column that a write goes to and its width within the field. */
    MAPPED("\\S+( \\S+ \\d{1,5}){1,200}+"),
    /** A key column that holds absolute values. */
    ABSOLUTE("\\S+"),
    /** A key column that follows this {@link KeyRule}, and the type of its field. */
    UNSIGNED(TYPED),
    ZONE(TYPED),
    DIGIT(TYPED),
    /** A column of a join's view that programs search by. */
    KEY("\\S+ (ASC|DESC)"),
    /** A column of a join's view that orders equal keys. Together these tell records apart. */
    THEN("\\S+ (ASC|DESC)"),
    /** A format, the file that holds it, and how many of its key fields are merged with others. */
    PART("\\S+ \\S+ \\d{1,3}"),
    /** The table that a logical file's index is on, and a digest of the file's source. */
    SOURCE("\\S+ \\S+"),
    /** A field, or a key's column, and its {@link DdsType#words}. */
    TYPE(TYPED),
    /** A field of a table, and the CCSID in whose order it was created, if that is not 37. */
    ORDER("\\S+ \\d{1,5}"),
    /** A key's own column, and the field that it is computed from. */
    KEYFIELD("\\S+ \\S+");

    private final Pattern operands;

    Word(String operands) {
      this.operands = Pattern.compile(operands);
    }

    private boolean isDetail() {
      return this == TYPE || this == ORDER || this == KEYFIELD;
    }

    public Clause withType(String name, DdsType type) {
      return new Clause(this, Stream.concat(Stream.of(name), type.words().stream()).toList());
    }

    public Clause with(Object... values) {
      return new Clause(this, Stream.of(values).map(String::valueOf).toList());
    }
  }

  /** One statement about the file. */
  public record Clause(Word word, List<String> operands) {
    public String name() {
      return operands.get(0);
    }

    @Override
    public String toString() {
      return word + " " + String.join(" ", operands);
    }
  }

  /** Reads a row of the catalog table. {@code file} is for the errors. */
  public static CatalogRow parse(String file, int version, String text, String details) {
    if (version > VERSION) {
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          "%s: its entry in %s has format version %d, and this driver reads up to version %d. Use a newer rla-jdbc"
              .formatted(file, TABLE, version, VERSION));
    }
    List<Clause> clauses = new ArrayList<>();
    Stream.of(text.split(";", -1)).forEach(clause -> clauses.add(clause(file, clause)));
    for (String clause : details.split(";", -1)) {
      if (Stream.of(Word.values())
          .anyMatch(word -> word.isDetail() && clause.strip().startsWith(word + " "))) {
        clauses.add(clause(file, clause));
      }
    }
    return new CatalogRow(clauses);
  }

  private static Clause clause(String file, String clause) {
    String[] parts = clause.strip().split(" ", 2);
    Word word =
        Stream.of(Word.values())
            .filter(
                w ->
                    parts.length == 2
                        && w.name().equals(parts[0])
                        && w.operands.matcher(parts[1]).matches())
            .findFirst()
            .orElseThrow(() -> unfit(file, Values.show(clause.strip()) + " cannot be understood"));
    return new Clause(word, List.of(parts[1].split(" ", -1)));
  }

  /** The type that ends a clause. {@code file} is for the error. */
  public static DdsType typeIn(Clause clause, String file) {
    try {
      return DdsType.parse(clause.operands().subList(1, clause.operands().size()));
    } catch (IllegalArgumentException e) {
      throw unfit(file, Values.show(clause.toString()) + " cannot be understood");
    }
  }

  /** The name under which the catalog table has a file. */
  public static String keyOf(String file) {
    return file.toUpperCase(Locale.ROOT);
  }

  static RecordException unfit(String file, String cause) {
    return new RecordException(
        Condition.NO_SUCH_FILE,
        "%s: its entry in %s is damaged or out of date: %s".formatted(file, TABLE, cause));
  }

  public List<Clause> all(Word word) {
    return clauses.stream().filter(clause -> clause.word() == word).toList();
  }

  /** Whether the two differ in nothing that decides how the file behaves. */
  public boolean behavesLike(CatalogRow other) {
    return behaviour().equals(other.behaviour());
  }

  private List<Clause> behaviour() {
    return clauses.stream()
        .filter(clause -> clause.word() != Word.ALIAS && !clause.word().isDetail())
        .toList();
  }

  /** The column LAYOUT. */
  public String text() {
    return stored(false);
  }

  /** The column DETAILS. */
  public String details() {
    return stored(true);
  }

  private String stored(boolean details) {
    return clauses.stream()
        .filter(clause -> clause.word().isDetail() == details)
        .map(Clause::toString)
        .collect(Collectors.joining("; "));
  }
}
