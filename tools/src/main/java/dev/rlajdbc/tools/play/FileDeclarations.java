package dev.rlajdbc.tools.play;

import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.statement.FieldTypes;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.dds.ScenarioDds;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads {@code file}, {@code logical} and {@code dds} lines. */
final class FileDeclarations {
  private final Map<String, PhysicalFile> physicals = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final ScenarioDds dds = new ScenarioDds(physicals);

  SetUp physical(StatementReader cursor) {
    String name = cursor.newName("a file's name");
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<Field> fields = cursor.inParentheses(() -> field(cursor, names));
    List<KeyField> key = cursor.accept("key") ? key(cursor, fields, name) : List.of();
    Set<String> flags = new HashSet<>();
    while (!cursor.atEnd()) {
      flags.add(cursor.oneOf("unique", "ebcdic"));
      if (flags.contains("unique") && key.isEmpty()) {
        throw cursor.wrong("unique needs a key before it");
      }
    }
    return declare(
        new PhysicalFile(name, fields, key, flags.contains("unique"), flags.contains("ebcdic")));
  }

  /** Makes the file known to later {@code logical} and {@code dds} lines. */
  private SetUp declare(PhysicalFile file) {
    physicals.put(file.name(), file);
    return SetUp.creating(dialect -> dialect.create(file));
  }

  SetUp dds(Path source) {
    return dds.read(source)::apply;
  }

  SetUp logical(StatementReader cursor) {
    String name = cursor.newName("a file's name");
    cursor.expect("over");
    String base = cursor.name("a physical file's name");
    PhysicalFile over = physicals.get(base);
    if (over == null) {
      throw cursor.wrong("no earlier line makes the physical file " + base);
    }
    cursor.expect("key");
    List<KeyField> key = key(cursor, over.fields(), over.name());
    boolean unique = cursor.accept("unique");
    LogicalFile.Selection selection = cursor.accept("select") ? selection(cursor, over) : null;
    cursor.expectEnd();
    LogicalFile file = new LogicalFile(name, over, key, unique, selection);
    return SetUp.creating(dialect -> dialect.create(file));
  }

  private static Field field(StatementReader cursor, Set<String> names) {
    String name = cursor.newName("a field's name");
    if (!names.add(name)) {
      throw cursor.wrong("there is already a field " + name);
    }
    if (Field.isOwn(name)) {
      throw cursor.wrong("names that start with " + Field.OWN_PREFIX + " are the driver's own");
    }
    return Field.of(name, FieldTypes.read(cursor), cursor.accept("null"));
  }

  private static List<KeyField> key(StatementReader cursor, List<Field> fields, String file) {
    List<KeyField> key =
        cursor.keyFields().stream()
            .map(part -> new KeyField(named(part.name(), fields, file).name(), part.descending()))
            .toList();
    if (key.stream().map(KeyField::name).distinct().count() < key.size()) {
      throw cursor.wrong("the key names a field twice");
    }
    return key;
  }

  private static LogicalFile.Selection selection(StatementReader cursor, PhysicalFile over) {
    Field field = named(cursor.name("a field's name"), over.fields(), over.name());
    Comparison comparison = Comparison.valueOf(cursor.oneOf("EQ", "NE", "LT", "LE", "GT", "GE"));
    Object value = field.convert(cursor.constant(), over.name());
    if (value != null) {
      return new LogicalFile.Selection(field.name(), comparison, value);
    }
    return switch (comparison) {
      case EQ -> new LogicalFile.Selection(field.name(), Comparison.IS_NULL, null);
      case NE -> new LogicalFile.Selection(field.name(), Comparison.NOT_NULL, null);
      default -> throw cursor.wrong("null goes only with eq and ne");
    };
  }

  private static Field named(String name, List<Field> fields, String file) {
    return fields.get(Names.indexOfField(name, fields.stream().map(Field::name).toList(), file));
  }
}
