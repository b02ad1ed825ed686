package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.DataType;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.internal.buffer.DescribedBuffer;
import dev.rlajdbc.internal.buffer.FileBuffer;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.buffer.RecordBuffer;
import dev.rlajdbc.internal.buffer.Slots;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the buffer of each of an open's parts. Members have one set of fields between them. */
final class OpenBuffers {
  private final OpenOptions options;
  private final ProgramView view;
  private final InitialValues initial;
  private final ProgramFields shared;

  OpenBuffers(OpenOptions options, InitialValues initial) {
    this.options = options;
    this.view = options.view();
    this.initial = initial;
    this.shared = Objects.requireNonNullElseGet(view.fields(), ProgramFields::new);
  }

  /** The fields of the last opening's parts keep their values if they still fit. */
  List<FileBuffer> of(OpenTarget target, List<OpenPart> before) {
    List<FileDefinition> files = target.members().stream().map(OpenedMember::file).toList();
    view.imageTypes().check(files, view.naming());
    if (!view.layouts().isEmpty()) {
      int longest =
          files.stream().mapToInt(f -> RecordImage.of(f, typesOf(f)).length()).max().orElse(0);
      DescribedBuffer.requireWithin(view.layouts(), longest, files.get(0).name());
    }
    List<FileBuffer> buffers = new ArrayList<>();
    for (FileDefinition file : files) {
      int index = buffers.size();
      FileBuffer earlier = null;
      if (index > 0 && !target.hasSeveralFormats()) {
        earlier = buffers.get(0);
      } else if (index < before.size() && file.hasSameFieldsAs(before.get(index).file())) {
        earlier = before.get(index).buffer;
      }
      buffers.add(bufferOf(file, earlier, index == 0));
    }
    return buffers;
  }

  private FileBuffer bufferOf(FileDefinition file, @Nullable FileBuffer earlier, boolean first) {
    if (!view.layouts().isEmpty()) {
      return new DescribedBuffer(
          file, options.nulls(), typesOf(file), view.layouts(), shared, earlier);
    }
    Slots slots = earlier != null ? earlier.slots() : newSlots(file, first);
    return new RecordBuffer(file, options.nulls(), slots, typesOf(file));
  }

  /** Formats may give one name to unlike fields, which one program's fields cannot. */
  private Slots newSlots(FileDefinition file, boolean first) {
    boolean shares = view.fields() != null || first || shared.admits(file, view.naming());
    return (shares ? shared : new ProgramFields()).slotsFor(file, view.naming(), initial);
  }

  private Map<String, DataType> typesOf(FileDefinition file) {
    return view.imageTypes().of(file, view.naming());
  }
}
