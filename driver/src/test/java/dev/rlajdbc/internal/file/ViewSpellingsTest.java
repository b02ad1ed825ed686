package dev.rlajdbc.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.file.ViewText.Column;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The many ways to write one view, and the views that only look like them. */
class ViewSpellingsTest {
  private static ViewText tsql(String query) {
    return ViewText.parse("V", "CREATE VIEW V AS " + query);
  }

  @Test
  void everySpellingGivesTheSameFile() {
    ViewText expected = new ViewText(List.of("T"), List.of(new Column("A", "X")), "(B > 0)");
    for (String query :
        List.of(
            "(SELECT A AS X FROM T WHERE (B > 0))",
            "((SELECT A AS X FROM T WHERE (B > 0))) WITH CHECK OPTION;",
            "SELECT ALL A X FROM T WHERE (B > 0)",
            "SELECT TOP (100) PERCENT A AS X FROM T WHERE (B > 0)",
            "select all top 100 percent with ties A X from T where (B > 0) order by A desc, (B);",
            "(SELECT TOP (100) PERCENT A X FROM T WHERE (B > 0) ORDER BY A)",
            "SELECT A X FROM T WHERE (B > 0) ORDER BY A OFFSET 0 ROWS",
            "SELECT A X FROM T (NOLOCK) WHERE (B > 0)",
            "SELECT o.A X FROM T o(nolock) WHERE (o.B > 0)",
            "SELECT A X FROM T WITH (INDEX(I), NOLOCK) WHERE (B > 0)",
            "SELECT /* a /* it's */ B, */ A X FROM T WHERE (B > 0) /*/ /**/ AND C = 1 */",
            "SELECT -- /*\r\n A X FROM T WHERE (B > 0) /* -- */",
            "SELECT\u00a0A\u3000X FROM T WHERE (B > 0)",
            "SELECT A AS 'X' FROM T WHERE (B > 0)",
            "SELECT T.A 'X' FROM T WHERE (B > 0)",
            "SELECT 'X' = A FROM T WHERE (B > 0)")) {
      assertThat(tsql(query)).as(query).isEqualTo(expected);
    }
  }

  @Test
  void aJoinMayHaveTheSameSpellings() {
    ViewText view =
        tsql(
            "(SELECT TOP 100 PERCENT T.A FROM T (NOLOCK) JOIN U (NOLOCK) ON T.A = U.A ORDER BY 1)");
    assertThat(view)
        .isEqualTo(new ViewText(List.of("T"), List.of(new Column("A", "A")), null, true));
  }

  @Test
  void aNameInSingleQuotesMayHoldAnything() {
    assertThat(tsql("SELECT A AS 'it''s /* x', 'k' 'K' FROM T").columns())
        .containsExactly(new Column("A", "it's /* x"), new Column("'k'", "K", true));
  }

  @Test
  void wordsThatSqlServerDoesNotReserveAreColumns() {
    ViewText view = tsql("SELECT Offset, True, Date 'D' FROM T WHERE Offset > Qualify");
    assertThat(view.columns())
        .containsExactly(
            new Column("Offset", "Offset"), new Column("True", "True"), new Column("Date", "D"));
    assertThat(view.selection()).isEqualTo("Offset > Qualify");
  }

  @Test
  void theEndOfAFormulaIsNotItsName() {
    for (String formula :
        List.of(
            "A + 'x'",
            "A AT TIME ZONE 'UTC'",
            "A AT TIME ZONE B",
            "A COLLATE Latin1_General_BIN2",
            "CASE WHEN A IS DISTINCT FROM B THEN 1 END",
            "dbo.Median(A)",
            "SYSTEM_USER",
            "@@SPID")) {
      assertThat(
              ViewText.parse("V", "CREATE VIEW V (X) AS SELECT " + formula + " FROM T").columns())
          .containsExactly(new Column(formula, "X", true));
    }
  }

  @Test
  void standardSqlNamesAColumnOnlyWithAs() {
    for (String formula :
        List.of("\"A\" = \"B\"", "\"A\" IS NULL", "NOT \"A\"", "DATE '2024-03-09'", "LOCALTIME")) {
      assertThat(ViewText.parse("V", "SELECT %1$s, %1$s AS X FROM T".formatted(formula)).columns())
          .containsExactly(new Column(formula, formula, true), new Column(formula, "X", true));
    }
  }

  @Test
  void refusesWhatOnlyLooksLikeThem() {
    for (String query :
        List.of(
            "SELECT TOP (100) A FROM T",
            "SELECT TOP (99) PERCENT A FROM T ORDER BY A",
            "SELECT DISTINCT TOP (100) PERCENT A FROM T",
            "SELECT TOP (100) PERCENT A FROM T GROUP BY A ORDER BY A",
            "SELECT TOP (100) PERCENT A FROM T ORDER BY A UNION SELECT A FROM U",
            "SELECT A FROM T ORDER BY A OFFSET 1 ROWS",
            "SELECT A FROM T ORDER BY A OFFSET 0 ROWS FETCH NEXT 5 ROWS ONLY",
            "(SELECT A FROM T WHERE A = 1) UNION (SELECT A FROM U)",
            "SELECT A FROM F(1)",
            "SELECT A FROM F()",
            "SELECT A FROM (SELECT A, B FROM T) D",
            "SELECT A FROM T FOR SYSTEM_TIME ALL",
            "SELECT A FROM T WHERE A = 1 FOR XML PATH",
            "SELECT STDEV(A) S FROM T",
            "SELECT RANK() OVER W R FROM T",
            "SELECT A /* /* */ FROM T",
            "(",
            "SELECT X =")) {
      assertThatThrownBy(() -> tsql(query), query).hasMessageContaining("View V cannot be opened");
    }
  }
}
