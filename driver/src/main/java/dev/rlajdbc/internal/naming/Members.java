package dev.rlajdbc.internal.naming;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.ViewText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's members (ENV-1), which are {@code FILE#MEMBER} beside an empty template (DGL-17).
 * {@code #} is also a letter, so only a table that says it is a template has any. A join has
 * members if any of its tables has.
 */
public final class Members {
  public static final String ALL = "*ALL";
  public static final String FIRST = "*FIRST";

  private static final String JOIN_HINT =
      ". A join has a member for each name that all its files with members share; rla dds makes any that is missing";

  private final Engine engine;
  private final FoundFile file;
  private final CatalogEntry template;

  /** The table whose members the file's follow. */
  private final Table table;

  public Members(Engine engine, FoundFile file) throws SQLException {
    this.engine = engine;
    this.file = file;
    this.template = file.single();
    this.table =
        templatesUnder(engine, file).stream()
            .map(found -> found.single().table())
            .findFirst()
            .orElse(template.table());
  }

  /** The physical files with members that a logical file or join reads. */
  public static List<FoundFile> templatesUnder(Engine engine, FoundFile file) throws SQLException {
    CatalogEntry entry = file.single();
    ViewText view = entry.view();
    if (view == null || (!view.joined() && !entry.table().hasTemplateColumn())) {
      return List.of();
    }
    return filesUnder(engine, file).stream()
        .filter(found -> found.single().table().hasTemplateColumn())
        .toList();
  }

  /** The tables and views that a logical file or join names. */
  public static List<FoundFile> filesUnder(Engine engine, FoundFile file) throws SQLException {
    CatalogEntry entry = file.single();
    ViewText view = entry.view();
    if (view == null) {
      return List.of();
    }
    List<List<String>> tables =
        view.joined() ? textOf(engine, entry).tables() : List.of(view.table());
    List<FoundFile> files = new ArrayList<>();
    for (List<String> parts : tables) {
      int last = parts.size() - 1;
      String schema = last == 0 ? null : parts.get(last - 1);
      FileName name =
          schema == null || schema.equalsIgnoreCase(homeOf(entry).schema())
              ? file.beside(parts.get(last))
              : new FileName(schema, parts.get(last));
      CatalogEntry table = engine.describe(name);
      if (table != null) {
        FileName known = new FileName(file.name().library(), table.name());
        files.add(new FoundFile(known, table.name(), name, table, name));
      }
    }
    return files;
  }

  /** The statement that made a join's view. */
  public static JoinText textOf(Engine engine, CatalogEntry join) throws SQLException {
    return new JoinText(engine.librarian().createView(Objects.requireNonNull(join.result())));
  }

  private static Library homeOf(CatalogEntry entry) {
    return Library.of(Objects.requireNonNullElse(entry.result(), entry.table()));
  }

  /** What follows the names of a member's table, views and indexes. */
  public static String suffix(String member) {
    return "#" + member;
  }

  /** The member of this name, or the first if it is null, or all. If there is none, an error. */
  public List<FoundFile> select(@Nullable String padded) throws SQLException {
    String member = padded == null ? null : padded.strip();
    boolean all = ALL.equalsIgnoreCase(member);
    List<FoundFile> found;
    if (member == null || all || member.equalsIgnoreCase(FIRST)) {
      found = list(all ? Integer.MAX_VALUE : 1);
    } else {
      found = Stream.ofNullable(named(member)).toList();
    }
    if (found.isEmpty()) {
      List<String> names = all().stream().map(FoundFile::member).toList();
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          "%s: the file in library %s has %s"
              .formatted(
                  file.name().name(),
                  file.library(),
                  names.isEmpty()
                      ? "no members" + (isJoin() ? JOIN_HINT : "")
                      : "no member " + member + ", only " + String.join(", ", names)));
    }
    return found;
  }

  /** Every member, the oldest first. */
  public List<FoundFile> all() throws SQLException {
    return list(Integer.MAX_VALUE);
  }

  private @Nullable FoundFile named(String member) throws SQLException {
    FoundFile stored = table.mayHaveMembers() ? stored(member) : null;
    return stored == null && member.equalsIgnoreCase(file.member()) && list(1).contains(file)
        ? file
        : stored;
  }

  private List<FoundFile> list(int most) throws SQLException {
    if (!table.mayHaveMembers()) {
      return List.of(file);
    }
    List<FoundFile> members = new ArrayList<>();
    for (String name : candidates()) {
      if (members.size() < most) {
        Stream.ofNullable(stored(name)).forEach(members::add);
      }
    }
    // DataGate keeps the one member of a file that may have more in the file itself.
    return members.isEmpty() && !table.hasTemplateColumn() ? List.of(file) : members;
  }

  /** Those of the physical file, in its order; then any that only a logical file has. */
  private Set<String> candidates() throws SQLException {
    Set<String> names = new LinkedHashSet<>();
    for (String base : new LinkedHashSet<>(List.of(table.name(), template.name()))) {
      String prefix = base + suffix("");
      for (Librarian.Stored object : engine.librarian().objectsWith(Library.of(table), prefix)) {
        if (object.name().regionMatches(true, 0, prefix, 0, prefix.length())) {
          names.add(object.name().substring(prefix.length()).toUpperCase(Locale.ROOT));
        }
      }
    }
    return names;
  }

  /** Null for what only has such a name, or is still being made. */
  private @Nullable FoundFile stored(String member) throws SQLException {
    FileName name = file.beside(template.name() + suffix(member));
    CatalogEntry entry = QtempNames.ownerOf(name.name()) == null ? engine.describe(name) : null;
    if (entry == null) {
      return null;
    }
    String spelt = entry.name().substring(template.name().length() + 1).toUpperCase(Locale.ROOT);
    if (isJoin() && entry.table().isSameAs(template.table())) {
      // A primary file without members has one index for all the join's, under the join's name.
      entry =
          new CatalogEntry(
              entry.kind(),
              template.name(),
              entry.table(),
              entry.view(),
              entry.recordWait(),
              entry.result());
    }
    if (!entry.definition().hasSameFieldsAs(template.definition())
        || entry.definition().key().size() != template.definition().key().size()) {
      return null;
    }
    FoundFile found = new FoundFile(file.name(), spelt, name, entry, file.layout());
    return isJoin() && !templatesUnder(engine, found).isEmpty() ? null : found;
  }

  private boolean isJoin() {
    ViewText view = template.view();
    return view != null && view.joined();
  }
}
