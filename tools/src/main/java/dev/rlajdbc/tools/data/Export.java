package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Data and all that has been found out about it.
 *
 * @param unloaded whether it starts as unload's output does, and so has nothing but records
 */
record Export(
    DataFile file,
    Formats formats,
    LoadOptions options,
    Syntax syntax,
    ExportLayout layout,
    boolean unloaded,
    CellReader cells) {

  /** Data in which every value has been read and fits. */
  record Checked(Export export, long records, List<String> notes) {}

  /** Detects how the data is written and reads it through, so that faults show before a write. */
  static Checked check(DataFile file, Formats formats, LoadOptions options, Progress progress)
      throws IOException {
    List<FieldType> types =
        formats.names().stream()
            .flatMap(format -> formats.fieldsOf(format).fields().stream())
            .map(Field::type)
            .toList();
    if (types.stream().anyMatch(Bytes::mayBeIn)) {
      file.expectRawBytes();
    }
    if (options.encoding == null && file.charset().equals(Encodings.EBCDIC)) {
      file.takeAs(Encodings.ebcdicOf(types));
    }
    ExportDetector detector = new ExportDetector(file, formats, options);
    if (!file.isUndecided()) {
      return detector.check(progress);
    }
    // Raw bytes say nothing of the encoding: the text between them may yet be UTF-8.
    UserError asUtf8 = null;
    if (file.mayHaveRawBytes()) {
      try {
        return detector.check(progress);
      } catch (UserError e) {
        String cause = String.valueOf(e.getMessage());
        asUtf8 = cause.contains(Encodings.undecodable(file.charset())) ? null : e;
      }
    }
    try {
      file.takeAsSingleByte();
      return detector.check(progress);
    } catch (UserError e) {
      throw asUtf8 == null ? e : asUtf8;
    }
  }

  /** The fields of this format that get values, in the data's order. */
  List<Field> loaded(String format) {
    return formats.columnsOf(format, layout.columns()).loaded();
  }

  /** How the data is read, in a line. */
  String describe() {
    String guess = "";
    if (options.encoding == null && Encodings.isEbcdic(file.charset())) {
      guess = " (EBCDIC; --encoding names another CCSID)";
    } else if (options.encoding == null && file.charset().equals(Encodings.WINDOWS)) {
      guess = " (--encoding names another code page)";
    }
    FixedLayout fixed = syntax.fixed();
    return "%s%s, %s, %s"
        .formatted(
            file.charset(),
            guess,
            fixed == null ? describeDelimiters() : "fixed columns as with " + fixed.options(),
            layout.hasHeader() ? "header on line " + layout.lastLineAbove() : "no header");
  }

  /** Reads every value, and again if one had to wait for what the whole file shows. */
  Checked check(Progress progress) throws IOException {
    Checked checked = readThrough(progress);
    checked = cells.settle() ? readThrough(progress) : checked;
    List<String> notes = new ArrayList<>(checked.notes());
    notes.addAll(cells.notes());
    return new Checked(this, checked.records(), notes);
  }

  private String describeDelimiters() {
    return SyntaxDetector.nameOf(syntax.delimiter())
        + " between columns"
        + (syntax.quote() == '"'
            ? ""
            : ", " + SyntaxDetector.nameOf(syntax.quote()) + " around text")
        + (syntax.quotes() == Quotes.DOUBLED || options.escape != null
            ? ""
            : ", quotes " + syntax.quotes().name().toLowerCase(Locale.ROOT));
  }

  private Checked readThrough(Progress progress) throws IOException {
    try (Records records = new Records(this)) {
      long count = 0;
      while (records.next() != null) {
        progress.show("Checked", ++count, 0);
      }
      List<String> notes = new ArrayList<>(layout.notes());
      notes.addAll(records.notes());
      return new Checked(this, count, notes);
    }
  }
}
