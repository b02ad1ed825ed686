package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps the texts of a file's light searches. To render one costs about as much as to run it, and
 * it depends only on the search's form, not on its values.
 */
final class SearchTexts {
  private static final int MOST_TEXTS = 64;

  private final FileSql sql;
  private final Map<String, Text> texts = new Lru<>(MOST_TEXTS);

  private record Text(String sql, List<SearchSql.Argument> sources) {}

  SearchTexts(FileSql sql) {
    this.sql = sql;
  }

  /** As {@link SearchSql#find}. */
  Batch find(BatchHeader header, Search search, String hints) {
    String form = header.isIdle() ? formOf(header, search, hints) : null;
    Text text = form == null ? null : texts.get(form);
    if (text != null) {
      List<Batch.Parameter> values = new ArrayList<>(text.sources().size());
      text.sources().forEach(source -> values.add(valueOf(search, source)));
      return new Batch(text.sql(), values, false);
    }
    SearchSql rendered = new SearchSql(sql, search, hints);
    Batch batch = rendered.find(header);
    if (form != null && !batch.framed()) {
      texts.put(form, new Text(batch.sql(), rendered.sources()));
    }
    return batch;
  }

  private static Batch.Parameter valueOf(Search search, SearchSql.Argument source) {
    FileDefinition file = search.file();
    Bound bound =
        source.bound() == SearchSql.Argument.START
            ? search.start()
            : search.tests().get(source.bound());
    FieldType type = file.column(file.order().get(source.level()).column()).type();
    return JdbcValues.parameter(type, bound.values().get(source.level()));
  }

  private static String formOf(BatchHeader header, Search search, String hints) {
    StringBuilder form = new StringBuilder(hints).append(header.beginsNoTransaction());
    describe(search.start(), form);
    search.tests().forEach(test -> describe(test, form));
    return form.toString();
  }

  private static void describe(Bound bound, StringBuilder form) {
    form.append(bound.forward() ? '>' : '<')
        .append(bound.inclusive() ? "=" : "")
        .append(bound.fixed());
    for (Object value : bound.values()) {
      form.append(',').append(value == null || value instanceof Extreme ? value : "?");
    }
  }
}
