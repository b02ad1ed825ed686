package dev.rlajdbc.internal.naming;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that has been found.
 *
 * @param name what programs call it, with the library in which it was found
 * @param stored what the engine calls it
 * @param entry null for a file with several formats, which only the catalog table has
 * @param layout the name under which the catalog table may have it; a copy goes by its original's
 */
public record FoundFile(
    FileName name, String member, FileName stored, @Nullable CatalogEntry entry, FileName layout) {

  /** The entry of a file that has one format. */
  public CatalogEntry single() {
    if (entry == null) {
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          name.name() + ": a file with several formats cannot be used in this way");
    }
    return entry;
  }

  public boolean isInQtemp() {
    return QtempNames.isQtemp(name.library());
  }

  /** The library as feedback gives it. */
  public String library() {
    String schema = single().table().schema();
    String found = Objects.requireNonNull(name.library());
    return found.equalsIgnoreCase(FileFinder.CURRENT) || found.equalsIgnoreCase(schema)
        ? schema
        : found.toUpperCase(Locale.ROOT);
  }

  /** Another object beside this one, as the engine calls it. */
  public FileName beside(String object) {
    return new FileName(stored.library(), object);
  }
}
