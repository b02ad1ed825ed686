package dev.rlajdbc.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ViewTextTest {
  @Test
  void readsAViewAsADbaWritesIt() {
    ViewText view =
        ViewText.parse(
            "V",
            """
            -- select the open ones
            CREATE VIEW [dbo].[V] WITH SCHEMABINDING AS
            SELECT o.[ORD]]NO], o.CUST AS "CUSTOMER", STATE s /* FROM */
            FROM erp.dbo.ORDERS o WITH (NOLOCK)
            WHERE o.STATE = N'it''s; o.k' AND dbo.ok(o.CUST) > 0.5 WITH CHECK OPTION;
            """);
    assertThat(view.table()).containsExactly("erp", "dbo", "ORDERS");
    assertThat(view.columns())
        .extracting(ViewText.Column::column)
        .containsExactly("ORD]NO", "CUST", "STATE");
    assertThat(view.columns())
        .extracting(ViewText.Column::name)
        .containsExactly("ORD]NO", "CUSTOMER", "s");
    assertThat(view.selection()).isEqualTo("STATE = N'it''s; o.k' AND dbo.ok(CUST) > 0.5");
  }

  @Test
  void tellsFormulasFromColumns() {
    ViewText view =
        ViewText.parse(
            "V",
            "CREATE VIEW V AS SELECT CAST(t.A AS decimal(7, 2)) A, X = t.B + C, B - C AS Y, CASE WHEN A = 1 THEN B END Z, 'k' K FROM T t");
    assertThat(view.columns())
        .containsExactly(
            new ViewText.Column("CAST(A AS decimal(7, 2))", "A", true),
            new ViewText.Column("B + C", "X", true),
            new ViewText.Column("B - C", "Y", true),
            new ViewText.Column("CASE WHEN A = 1 THEN B END", "Z", true),
            new ViewText.Column("'k'", "K", true));
  }

  @Test
  void knowsAJoinAndItsFirstTable() {
    for (String from :
        List.of("T, U", "T JOIN U ON T.A = U.A WHERE B > 0", "(T LEFT JOIN U ON 1 = 1)")) {
      ViewText view = ViewText.parse("V", "SELECT T.A, U.B FROM " + from);
      assertThat(view.joined()).as(from).isTrue();
      assertThat(view.table()).containsExactly("T");
      assertThat(view.columns()).extracting(ViewText.Column::computed).containsExactly(false, true);
    }
  }

  @Test
  void refusesWhatWouldGiveOtherRecordsThanTheTables() {
    for (String sql :
        List.of(
            "SELECT DISTINCT A FROM T",
            "SELECT TOP 5 A FROM T",
            "SELECT MAX(A) FROM T",
            "SELECT A, RANK() OVER (ORDER BY A) R FROM T",
            "SELECT (SELECT B FROM U) B FROM T",
            "SELECT A FROM T JOIN U ON A = B GROUP BY A",
            "SELECT A FROM T GROUP BY A",
            "SELECT A FROM T WHERE A = 1 UNION SELECT B FROM U")) {
      assertThatThrownBy(() -> ViewText.parse("V", sql), sql)
          .hasMessageContaining("View V cannot be opened");
    }
  }
}
