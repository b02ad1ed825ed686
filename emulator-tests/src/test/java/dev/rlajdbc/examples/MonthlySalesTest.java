package dev.rlajdbc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;

class MonthlySalesTest {
  @EngineTest
  void totalsBreakAtEachMonthAndCustomer(TestDatabase db) throws Exception {
    db.execute(
        "CREATE TABLE INVOICE (CUST char(2), INVDAT decimal(8,0), AMOUNT decimal(7,2) NOT NULL,"
            + " PRIMARY KEY (CUST, INVDAT))",
        "CREATE TABLE SALES (CUST char(2), YR decimal(4,0), MON decimal(2,0),"
            + " AMOUNT decimal(9,2) NOT NULL, PRIMARY KEY (CUST, YR, MON))",
        "CREATE TABLE CUSTOMER (CUST char(2) PRIMARY KEY, TOTAL decimal(9,2) NOT NULL)",
        "INSERT INTO INVOICE VALUES ('AA', 20231230, 1), ('AA', 20241201, 2), ('AA', 20241231, 4),"
            + " ('BB', 20241205, 8), ('BB', 20250102, -0.5)",
        "INSERT INTO SALES VALUES ('AA', 2024, 12, 100)",
        "INSERT INTO CUSTOMER VALUES ('AA', 100), ('BB', 0)");

    MonthlySales.run(Jobs.job(db));

    assertThat(
            db.column(
                "SELECT CONCAT(CUST, ' ', YR, '/', MON, ' ', AMOUNT) FROM SALES"
                    + " ORDER BY CUST, YR, MON"))
        .containsExactly(
            "AA 2023/12 1.00", "AA 2024/12 106.00", "BB 2024/12 8.00", "BB 2025/1 -0.50");
    assertThat(db.column("SELECT TOTAL FROM CUSTOMER ORDER BY CUST"))
        .containsExactly(new BigDecimal("107.00"), new BigDecimal("7.50"));
  }
}
