package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.QtempNames;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes and finds data areas, which are tables of one field and one record (DGL-16). */
final class StoredAreas {
  private static final int NOT_FOUND = 401;
  private static final int WRONG_TYPE = 411;

  private final RecordJob job;
  private final Job opens;
  private final Qtemp qtemp;
  private final FileCommands files;

  StoredAreas(RecordJob job, Job opens, Qtemp qtemp, FileCommands files) {
    this.job = job;
    this.opens = opens;
    this.qtemp = qtemp;
    this.files = files;
  }

  static boolean isOurs(@Nullable FoundFile found) {
    Field field = found == null || found.entry() == null ? null : onlyField(found.single());
    return field != null && field.name().equalsIgnoreCase(Area.VALUE);
  }

  Area find(String name) throws SQLException {
    FoundFile found;
    try {
      found = job.opener().finder().require(name);
    } catch (RecordException e) {
      throw e.condition() == Condition.NO_SUCH_FILE ? StoredArea.withStatus(e, NOT_FOUND) : e;
    }
    Field field = onlyField(found.single());
    if (field == null || records(found.single().definition()) != 1) {
      throw notADataArea(name);
    }
    return new StoredArea(job, opens, files, found, field);
  }

  void create(String text, FieldType type, @Nullable Object value) throws SQLException {
    Field field = Field.of(Area.VALUE, type, false);
    Object first = field.convert(value, text);
    FileName given = FileName.parse(text);
    String name = job.opener().finder().knownName(given.name().toUpperCase(Locale.ROOT));
    String object = job.engine().dialect().storedName(name);
    String library = Objects.requireNonNullElse(given.library(), FileFinder.CURRENT);
    String qualified = new FileName(library, name).toString();
    if (name.isEmpty() || name.startsWith("*") || QtempNames.ownerOf(name) != null) {
      throw new RecordException(
          Condition.BAD_VALUE, Values.show(text) + " cannot be the name of a data area");
    }
    if (job.opener().finder().find(qualified) != null) {
      throw FileCommands.refused(text, "there already is a data area or file of that name");
    }
    if (QtempNames.isQtemp(library)) {
      String stored = object + qtemp.suffix();
      qtemp.create(name, table(qtemp.place(), name, stored, field), own -> given);
    } else {
      Library place = job.engine().librarian().library(FileFinder.storedName(library));
      if (place == null) {
        throw FileFinder.noLibrary(text, library);
      }
      Ddl ddl = new Ddl(job.engine(), place);
      FileFamily.Copy table = table(ddl, name, object, field);
      ddl.create(table.statements(), table.objects());
    }
    try (RecordFile file = opens.file(qualified).commit(false).open(OpenMode.OUTPUT)) {
      file.set(Area.VALUE, first).write();
    }
  }

  static RecordException notADataArea(String name) {
    return StoredArea.withStatus(
        FileCommands.refused(name, "it is not a data area, which has one field and one record"),
        WRONG_TYPE);
  }

  private FileFamily.Copy table(Ddl ddl, String name, String stored, Field field) {
    String create =
        job.engine()
            .dialect()
            .createTable(
                ddl.name(stored),
                new PhysicalFile(stored, List.of(field), List.<KeyField>of(), false, false));
    return new FileFamily.Copy(
        List.of(create), List.of(new Librarian.Stored(stored, false)), Map.of(name, stored));
  }

  private int records(FileDefinition file) {
    return job.link().findAll(Search.of(file, Bound.everything(true)), 2).size();
  }

  /** A record number that the user has added does not count. */
  private static @Nullable Field onlyField(CatalogEntry entry) {
    FileDefinition file = entry.definition();
    List<Field> fields = file.fields().stream().map(file::column).filter(Field::writable).toList();
    return entry.kind() == CatalogEntry.Kind.TABLE && fields.size() == 1 ? fields.get(0) : null;
  }
}
