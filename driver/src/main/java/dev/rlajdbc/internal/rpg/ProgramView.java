package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.FieldNaming;
import dev.rlajdbc.internal.buffer.ImageTypes;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a program sees an open's fields and formats.
 *
 * @param formats the program's names for record formats, by the file's in upper case
 * @param fields what the open shares its fields with; null for none
 * @param initial null if the open leaves that to the connection
 * @param program null outside any
 * @param layouts the record types of a program-described file; empty for any other
 */
record ProgramView(
    FieldNaming naming,
    Map<String, String> formats,
    @Nullable ProgramFields fields,
    @Nullable InitialValues initial,
    @Nullable RpgProgram program,
    ImageTypes imageTypes,
    List<Layout> layouts) {
  InitialValues initialValues(Settings settings) {
    return initial != null
        ? initial
        : settings.choice(Property.INITIAL_VALUES, InitialValues.class);
  }

  String formatName(String format) {
    return formats.getOrDefault(format.toUpperCase(Locale.ROOT), format);
  }

  /** The file as the trace and the audit name it. */
  String label(String file) {
    return program == null ? file : file + " in " + program.name();
  }

  /** Refuses to rename what the file lacks, which would otherwise go unnoticed. */
  void requireRenamed(List<FileDefinition> files, List<String> fileFormats) {
    String file = files.get(0).name();
    for (String field : naming.renamed().keySet()) {
      Names.indexOfField(
          field,
          files.stream()
              .flatMap(each -> each.fields().stream().map(column -> each.column(column).name()))
              .toList(),
          file);
    }
    for (String format : formats.keySet()) {
      if (Names.indexOf(format, fileFormats) < 0) {
        throw new RecordException(
            Condition.NO_SUCH_FILE,
            "%s: there is no record format %s to rename, only %s"
                .formatted(file, format, String.join(", ", fileFormats)));
      }
    }
  }
}
