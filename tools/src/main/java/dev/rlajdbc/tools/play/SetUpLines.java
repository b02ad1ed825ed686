package dev.rlajdbc.tools.play;

import dev.rlajdbc.Condition;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.statement.FieldTypes;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.internal.statement.StatementRows;
import dev.rlajdbc.internal.tooling.Tooling;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the set-up lines that make and fill things. It remembers the files that they declare. */
public final class SetUpLines {
  private record Form(String syntax, BiFunction<SetUpLines, String, SetUp> parser) {}

  private static final Pattern FIRST_WORD = Pattern.compile("\\h*+(\\p{Alpha}*+)");

  /** Each parser gets the line with its first word blanked out. */
  private static final List<Form> FORMS =
      List.of(
          new Form(
              "file F (FIELD TYPE [null], ...) [key (FIELD [desc], ...)] [unique] [ebcdic]",
              (lines, rest) -> lines.files.physical(new StatementReader(rest))),
          new Form(
              "logical L over F key (FIELD [desc], ...) [unique] [select FIELD OP VALUE]",
              (lines, rest) -> lines.files.logical(new StatementReader(rest))),
          new Form("dds PATH", SetUpLines::dds),
          new Form("dataarea D TYPE VALUE", (lines, rest) -> dataArea(new StatementReader(rest))),
          new Form("member F M", (lines, rest) -> member(new StatementReader(rest))),
          new Form("rows F (VALUE, ...), ...", (lines, rest) -> rows(new StatementReader(rest))));

  private final Path folder;
  private final FileDeclarations files = new FileDeclarations();

  /** Paths in the lines are relative to this folder. */
  public SetUpLines(Path folder) {
    this.folder = folder;
  }

  /** The form of each line, by its first word. */
  public static Map<String, String> syntax() {
    Map<String, String> syntax = new LinkedHashMap<>();
    FORMS.forEach(form -> syntax.put(firstWord(form.syntax()).group(1), form.syntax()));
    return syntax;
  }

  /** Whether the line starts as a set-up line does. */
  public static boolean starts(String line) {
    return formOf(line).isPresent();
  }

  /**
   * Reads a line that {@link #starts} accepts, without its comment.
   *
   * @throws RecordException if it is malformed
   */
  public SetUp parse(String line) {
    Form form = formOf(line).orElseThrow();
    try {
      return form.parser().apply(this, Lines.from(line, firstWord(line).end()));
    } catch (RecordException e) {
      if (e.condition() == Condition.NO_SUCH_FILE) {
        throw e;
      }
      throw new RecordException(e.condition(), e.getMessage() + ". The form is: " + form.syntax());
    }
  }

  /** The file that a path in a line means. */
  Path resolve(String path) {
    return folder.resolve(path);
  }

  private static Optional<Form> formOf(String line) {
    String start = firstWord(line).group(1).toLowerCase(Locale.ROOT) + " ";
    return FORMS.stream().filter(form -> form.syntax().startsWith(start)).findFirst();
  }

  private static MatchResult firstWord(String line) {
    return FIRST_WORD.matcher(line).results().findFirst().orElseThrow();
  }

  private SetUp dds(String rest) {
    String path = rest.strip().replaceFirst("^'(.*)'$", "$1");
    if (path.isEmpty() || path.indexOf('\0') >= 0) {
      throw new RecordException(Condition.SYNTAX, "The path of a source file is needed");
    }
    return files.dds(resolve(path));
  }

  private static SetUp dataArea(StatementReader cursor) {
    String name = cursor.fileName();
    FieldType type = FieldTypes.read(cursor);
    Object value = Field.of(Tooling.DATA_AREA_FIELD, type, false).convert(cursor.constant(), name);
    cursor.expectEnd();
    return (connection, job) -> job.createDataArea(name, type, value);
  }

  private static SetUp member(StatementReader cursor) {
    String file = cursor.fileName();
    String member = cursor.name("a member's name");
    cursor.expectEnd();
    return (connection, job) -> job.surroundings().addMember(file, member);
  }

  private static SetUp rows(StatementReader cursor) {
    String name = cursor.fileName();
    List<List<@Nullable Object>> rows =
        cursor.separated(() -> cursor.<@Nullable Object>inParentheses(cursor::constant));
    cursor.expectEnd();
    return (connection, job) -> {
      try (RecordFile file = job.job().open(name, OpenMode.OUTPUT)) {
        for (List<@Nullable Object> row : rows) {
          StatementRows.fill(file, row.toArray());
          file.write();
        }
      }
    };
  }
}
