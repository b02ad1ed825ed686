package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import java.util.List;

/**
 * Looks for quotes that may be the text's own, as STRDLM(*NONE) leaves them. Other writers quote
 * all text, or only that which needs it.
 */
final class QuoteCensus {
  private final Export export;
  private boolean hasBareText;
  private long firstNeedless;

  QuoteCensus(Export export) {
    this.export = export;
  }

  /** Counts the row that has just been read from {@code rows}. */
  void count(CsvRow row, Rows rows) {
    Columns columns = export.layout().columns();
    for (int at = 0; at < Math.min(row.width(), columns.width()); at++) {
      Field field = columns.fields().get(at);
      String cell = row.cells().get(at);
      if (field == null || !field.type().isText() || cell == null) {
        continue;
      }
      if (!rows.wasQuoted(at)) {
        hasBareText = hasBareText || cell.chars().anyMatch(Character::isLetter);
      } else if (firstNeedless == 0 && !needsQuotes(cell)) {
        firstNeedless = row.line();
      }
    }
  }

  List<String> notes() {
    return hasBareText && firstNeedless > 0 && export.options().givenQuotes() == null
        ? List.of(
            "Only some text has quotes, as on line %d, and they are dropped. After STRDLM(*NONE) they are the text's own: --quotes none keeps them."
                .formatted(firstNeedless))
        : List.of();
  }

  private boolean needsQuotes(String cell) {
    Syntax syntax = export.syntax();
    return cell.isEmpty()
        || !cell.equals(cell.strip())
        || cell.chars()
            .anyMatch(
                sign ->
                    sign == syntax.delimiter()
                        || sign == syntax.quote()
                        || syntax.endsRow((char) sign));
  }
}
