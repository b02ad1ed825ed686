package dev.rlajdbc.internal.surroundings;

import static dev.rlajdbc.internal.surroundings.FileCommands.refused;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import dev.rlajdbc.internal.naming.QtempNames;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes the files that a job works in: in its QTEMP, or in a library and with the mark that lets
 * DLTF take them without the library's name.
 */
final class WorkFiles {
  /** The catalog table separates its words by blanks and semicolons. */
  private static final Pattern NAME = Pattern.compile("(?!\\*|RLA_)[^\\s;/]+");

  private final RecordJob job;
  private final Engine engine;
  private final FileFinder finder;
  private final Qtemp qtemp;

  /** Writes the statements for a file in this place, with the suffix after each stored name. */
  interface Maker {
    FileFamily.Copy in(Ddl place, String name, String suffix) throws SQLException;
  }

  WorkFiles(RecordJob job, Qtemp qtemp) {
    this.job = job;
    this.engine = job.engine();
    this.finder = job.opener().finder();
    this.qtemp = qtemp;
  }

  /** CRTDUPOBJ. Without a new name it copies the file's family to QTEMP. */
  void duplicate(String name, @Nullable String newName, boolean data) throws SQLException {
    FoundFile file = finder.require(name);
    CatalogEntry entry = file.single();
    if (entry.kind() != CatalogEntry.Kind.TABLE) {
      if (newName != null || entry.definition().traits().readOnly()) {
        throw refused(name, "only a physical file can be renamed, and a join cannot be copied");
      }
      if (finder.qtemp().find(finder.knownName(file.name().name())) != null) {
        return; // It came with its physical file.
      }
    }
    FoundFile physical = physicalOf(file);
    String own = finder.knownName(physical.name().name());
    FileName given = newName == null ? new FileName(null, own) : FileName.parse(newName);
    String library = Objects.requireNonNullElse(given.library(), QtempNames.LIBRARY);
    List<FoundFile> members = new Members(engine, physical).all();
    boolean hasMembers = !members.equals(List.of(physical));
    boolean toQtemp = QtempNames.isQtemp(library);
    if (data && hasMembers && toQtemp) {
      throw refused(name, "it has members. Duplicate it without data, and copy the records wanted");
    }
    boolean keepsName =
        newName == null
            || (given.library() != null
                && given.name().equalsIgnoreCase(own)
                && !physical.isInQtemp());
    FileFamily family = new FileFamily(job, physical);
    create(
        library,
        keepsName ? own : given.name(),
        (place, known, suffix) -> {
          FileFamily.Copy copy =
              keepsName
                  ? family.copy(place, suffix, data)
                  : family.copyAs(place, known, suffix, data);
          return hasMembers && !toQtemp
              ? withMembers(copy, members, place, keepsName ? null : known, data)
              : copy;
        },
        each -> !keepsName || each.equalsIgnoreCase(own) ? physical.layout() : file.beside(each));
  }

  /** Makes a copy the template for copies of these members, in their order. */
  private FileFamily.Copy withMembers(
      FileFamily.Copy template,
      List<FoundFile> members,
      Ddl place,
      @Nullable String newName,
      boolean data)
      throws SQLException {
    List<String> statements = new ArrayList<>(template.statements());
    List<Librarian.Stored> objects = new ArrayList<>(template.objects());
    for (FoundFile member : members) {
      FileFamily family = new FileFamily(job, member);
      FileFamily.Copy copy =
          newName == null
              ? family.copy(place, "", data)
              : family.copyAs(place, newName + Members.suffix(member.member()), "", data);
      statements.addAll(copy.statements());
      objects.addAll(copy.objects());
    }
    statements.add(engine.librarian().makeTemplate(place.library(), objects.get(0).name()));
    return new FileFamily.Copy(statements, objects, template.names());
  }

  /** CRTPF. A name without a library is for QTEMP, as the new name of a duplicate is. */
  void createFlat(String name, FlatFile flat) throws SQLException {
    FileName given = FileName.parse(name.strip());
    String library = Objects.requireNonNullElse(given.library(), QtempNames.LIBRARY);
    create(library, given.name(), flat, known -> new FileName(library, known));
  }

  /** Makes a physical file like another, without that one's logical files. */
  void createLike(FoundFile physical, String library, String name) throws SQLException {
    create(
        library,
        name,
        (place, known, suffix) -> new FileFamily(job, physical).copyAs(place, known, suffix, false),
        unused -> physical.layout());
  }

  /**
   * Makes a physical file, and whatever comes with it.
   *
   * @param layouts gives, for each new name, the name under which a catalog table may describe it
   */
  void create(String library, String name, Maker maker, Function<String, FileName> layouts)
      throws SQLException {
    if (QtempNames.isQtemp(library)) {
      String known = finder.knownName(name);
      qtemp.requireFree(known);
      qtemp.create(known, maker.in(qtemp.place(), known, qtemp.suffix()), layouts);
      return;
    }
    String known = finder.knownName(name.toUpperCase(Locale.ROOT));
    if (!NAME.matcher(known).matches() || QtempNames.ownerOf(known) != null) {
      throw new RecordException(
          Condition.BAD_VALUE, Values.show(name) + " cannot be the name of a file");
    }
    Library place = engine.librarian().library(FileFinder.storedName(library));
    if (place == null) {
      throw FileFinder.noLibrary(name, library);
    }
    Ddl ddl = new Ddl(engine, place);
    FileFamily.Copy copy = maker.in(ddl, known, "");
    List<String> files =
        copy.objects().stream().map(object -> finder.knownName(object.name())).toList();
    for (String file : files) {
      if (finder.find(new FileName(library, file).toString()) != null) {
        throw refused(file, "library " + library + " already has that name");
      }
    }
    List<String> statements = new ArrayList<>(copy.statements());
    statements.add(engine.librarian().markAsWorkFile(place, copy.objects().get(0).name()));
    CatalogRows catalog = new CatalogRows(job, ddl, FileFinder.storedName(library));
    for (String file : files) {
      // A member goes by its template's row.
      if (copy.names().containsKey(file)) {
        statements.addAll(catalog.copying(layouts.apply(file), file, known));
      }
    }
    ddl.create(statements, copy.objects());
  }

  /** The file itself, or the physical file under a logical one. */
  FoundFile physicalOf(FoundFile file) throws SQLException {
    if (file.single().kind() == CatalogEntry.Kind.TABLE) {
      return file;
    }
    Table table = file.single().table();
    String name =
        file.isInQtemp()
            ? Objects.requireNonNull(finder.qtemp().find(file.name().name())).table()
            : table.name();
    FoundFile found = finder.find(new FileName(file.name().library(), name).toString());
    if (found == null || !found.single().table().isSameAs(table)) {
      throw refused(file.name().name(), "its physical file is in another library");
    }
    return found;
  }
}
