package dev.rlajdbc.internal.naming;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the file that a name means in one job: the first hit in its library list (ENV-4). */
public final class FileFinder {
  /** The connection's current schema, whichever that is at the time. */
  public static final String CURRENT = "*CURLIB";

  public static final String LIST = "*LIBL";

  private final Engine engine;
  private final Predicate<FileName> hasSeveralFormats;
  private final Overrides overrides = new Overrides();
  private final QtempNames qtemp = new QtempNames();
  private final Set<String> knownLibraries = new HashSet<>();
  private List<String> libraryList;

  public FileFinder(Engine engine, Settings settings, Predicate<FileName> hasSeveralFormats) {
    this.engine = engine;
    this.hasSeveralFormats = hasSeveralFormats;
    this.libraryList = settings.libraryList();
  }

  public Overrides overrides() {
    return overrides;
  }

  public QtempNames qtemp() {
    return qtemp;
  }

  public List<String> libraryList() {
    return libraryList;
  }

  /** Replaces the list, if each library exists. */
  public void setLibraryList(List<String> libraries) throws SQLException {
    List<String> checked = Settings.libraryList(libraries);
    for (String library : checked) {
      requireLibrary(library, "The library list");
    }
    libraryList = checked;
  }

  /** The file of this name, whatever members it has. If there is none, the error says where. */
  public FoundFile require(String text) throws SQLException {
    FoundFile found = find(text);
    if (found != null) {
      return found;
    }
    FileName name = FileName.parse(text);
    List<String> searched = new ArrayList<>();
    for (String library : librariesFor(name)) {
      requireLibrary(library, text);
      searched.add(
          library.equalsIgnoreCase(CURRENT)
              ? "the connection's current schema"
              : "library " + library);
    }
    throw new RecordException(
        Condition.NO_SUCH_FILE,
        "%s: there is no table, view or index of that name in %s"
            .formatted(text, String.join(", or in ", searched)));
  }

  /** As {@link #require}, but null if there is none. */
  public @Nullable FoundFile find(String text) throws SQLException {
    FileName given = FileName.parse(text);
    for (FileName name : new LinkedHashSet<>(List.of(given, given.dotted()))) {
      List<String> libraries = librariesFor(name);
      for (String library : libraries) {
        FoundFile found = findIn(library, name.name());
        if (found != null) {
          return found;
        }
        if (libraries.size() > 1) {
          // Passing over a misspelt test library would open the production file behind it.
          requireLibrary(library, text + ": the library list");
        }
      }
    }
    return null;
  }

  /**
   * The name of the file that an object of this name stands for, as {@code _#A} does for {@code
   * #A}.
   */
  public String knownName(String object) {
    String rest = object.isEmpty() ? object : object.substring(1);
    return engine.dialect().storedName(rest).equals(object) ? rest : object;
  }

  /** The name by which an engine knows a library of the list. */
  public static @Nullable String storedName(@Nullable String library) {
    return CURRENT.equalsIgnoreCase(library) ? null : library;
  }

  private @Nullable FoundFile findIn(String library, String name) throws SQLException {
    if (QtempNames.isQtemp(library)) {
      QtempNames.Name own = qtemp.find(knownName(name));
      CatalogEntry entry = own == null ? null : engine.describe(own.stored());
      return own == null || entry == null
          ? null
          : new FoundFile(
              new FileName(QtempNames.LIBRARY, own.name()),
              own.name(),
              own.stored(),
              entry,
              own.layout());
    }
    if (QtempNames.ownerOf(name) != null) {
      return null;
    }
    FileName stored = new FileName(storedName(library), name);
    CatalogEntry entry = engine.describe(stored);
    FileName other = new FileName(stored.library(), engine.dialect().storedName(name));
    CatalogEntry mapped = entry != null || other.equals(stored) ? null : engine.describe(other);
    if (mapped != null) {
      String spelt = knownName(mapped.name());
      return new FoundFile(new FileName(library, spelt), spelt, other, mapped, stored);
    }
    if (entry == null && !hasSeveralFormats.test(stored)) {
      return null;
    }
    String spelt = entry == null ? name : entry.name();
    FileName layout = new FileName(stored.library(), knownName(name));
    return new FoundFile(new FileName(library, spelt), spelt, stored, entry, layout);
  }

  private List<String> librariesFor(FileName name) {
    String library = name.library();
    return library == null || library.equalsIgnoreCase(LIST) ? libraryList : List.of(library);
  }

  private void requireLibrary(String library, String subject) throws SQLException {
    if (QtempNames.isQtemp(library)
        || library.equalsIgnoreCase(CURRENT)
        || knownLibraries.contains(library)) {
      return;
    }
    if (engine.librarian().library(library) == null) {
      throw noLibrary(subject, library);
    }
    knownLibraries.add(library);
  }

  /** The error for a library that does not exist. */
  public static RecordException noLibrary(String subject, @Nullable String library) {
    return new RecordException(
        Condition.NO_SUCH_FILE,
        "%s: there is no library %s among the schemas or databases".formatted(subject, library));
  }
}
