package dev.rlajdbc.internal.job;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.link.EngineLink;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the catalog table, which is a file like any other, and which most databases lack. */
public final class CatalogTable {
  private CatalogTable() {}

  /** The layout of the file in that library; null if it has none. */
  public static @Nullable CatalogRow find(EngineLink link, FileName name) {
    CatalogEntry table =
        link.requestOrNull(
            name, engine -> engine.describe(new FileName(name.library(), CatalogRow.TABLE)));
    if (table == null) {
      return null;
    }
    FileDefinition stored = table.definition();
    FileDefinition catalog = stored.withKey(List.of(new KeyPart(place(stored, "NAME"), false)));
    List<@Nullable Object> key = List.of(CatalogRow.keyOf(name.name()));
    Found found = link.find(Search.of(catalog, Bound.at(key, true)));
    if (found == null) {
      return null;
    }
    int version = Conversions.number(value(catalog, found.row(), "VERSION")).intValue();
    // A later version may keep its layout in other columns.
    String text =
        version > CatalogRow.VERSION ? "" : value(catalog, found.row(), "LAYOUT").toString();
    int details = Names.indexOf(CatalogRow.DETAILS, columnsOf(catalog));
    Object more = details < 0 ? null : found.row().get(details);
    return CatalogRow.parse(name.toString(), version, text, Objects.toString(more, ""));
  }

  private static Object value(FileDefinition catalog, Row row, String column) {
    return Objects.requireNonNull(row.get(place(catalog, column)));
  }

  private static int place(FileDefinition catalog, String column) {
    return Names.indexOfField(column, columnsOf(catalog), CatalogRow.TABLE);
  }

  private static List<String> columnsOf(FileDefinition catalog) {
    return catalog.columns().stream().map(Field::column).toList();
  }
}
