package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves records between a file's rows and a program's fields, by name or by position. */
public interface FileBuffer {
  /** The fields that the program sees. */
  Slots slots();

  /** What has the whole record. Buffers for which this is the same have the same record. */
  Slots recordSlots();

  /** CLEAR, of every field or of all but the key's. */
  void clear(InitialValues as, boolean keepKey);

  /** Whether a WRITE would store other data under the other {@link InitialValues}. */
  boolean dependsOnInitialValues();

  /** Fills the fields, all or none, and returns the record as they show it (VAL-4). */
  Row load(Row stored);

  /** The field as this file has it, which may sort otherwise than the program's. */
  Field fieldOf(String name);

  void set(String name, @Nullable Object value);

  /** Assigns these fields, all or none, and passes over those that are read-only. */
  void setAll(Map<String, @Nullable Object> values);

  /** Assigns the writable fields that {@code values} has too, all or none. */
  default void setAll(FieldValues values) {
    List<String> offered = values.fieldNames();
    Map<String, @Nullable Object> common = new LinkedHashMap<>();
    slots().names().stream()
        .filter(name -> Names.indexOf(name, offered) >= 0)
        .forEach(name -> common.put(name, values.getObject(name)));
    setAll(common);
  }

  /** The values of a new record. What is left out takes the table's own default (VAL-3, LF-1). */
  List<Assignment> newRecord();

  /** The fields that differ from the record as the program knows it. */
  List<Assignment> changes(Row known);

  /** Those of the named fields that differ from the record as the program knows it (UPD-3). */
  List<Assignment> changes(Row known, String... names);

  /** A program's search arguments as one value for each key field. */
  @Nullable Object @Nullable [] keyOf(@Nullable Object @Nullable [] given);

  byte[] getImage();

  boolean[] nullMap();

  /** Assigns the writable fields, all or none. {@code nulls} is null if the program gave no map. */
  void setImage(byte[] image, boolean @Nullable [] nulls);

  /** Where the file's own fields lie in the image. */
  Layout layout(String name);
}
