package dev.rlajdbc.internal.engine.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.ViewText;
import org.junit.jupiter.api.Test;

class SearchSqlTest {
  @Test
  void aRepeatedKeyColumnIsSelectedUnderAnotherName() {
    ViewText view =
        ViewText.parse("ORDERS", "CREATE VIEW V AS SELECT CUST, LINE, CUST AS COPY FROM ORDERS");
    FileDefinition file =
        new CatalogEntry(CatalogEntry.Kind.VIEW, "ORDERS", Samples.ORDERS.table(), view, null)
            .definition();
    BatchHeader preface =
        new BatchHeader(Release.NOTHING, 0, Samples.STAMP, false, true, Samples.DATABASE);

    assertThat(
            new SearchSql(
                    new FileSql(file, TableFacts.UNKNOWN), Samples.chain(file), SearchSql.DIRTY)
                .findAll(preface, 10)
                .sql())
        .contains(
            "[CUST] + N'', [LINE], [QTY], [RLA_RRN], (\"CUST\") + N'' AS rla_4", "ORDER BY [CUST]");
  }
}
