package dev.rlajdbc.examples;

import static dev.rlajdbc.DataType.zoned;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyList;
import dev.rlajdbc.Layout;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import java.math.BigDecimal;

/**
 * Adds invoices to each customer's sales by month, and to the customer's total. In RPG, INVOICE is
 * the primary file, with L2 on the customer and L1 on the year and month, which a data structure
 * takes from the invoice's date. The loop is what the RPG cycle would do.
 */
final class MonthlySales {
  private static final Layout DATE =
      Layout.named("DATE")
          .field("INVDAT", 1, zoned(8, 0))
          .field("PERIOD", 1, zoned(6, 0))
          .field("YR", 1, zoned(4, 0))
          .field("MON", zoned(2, 0));

  private final Program program;
  private final RecordFile invoices;
  private final RecordFile sales;
  private final RecordFile customers;
  private final KeyList month;
  private BigDecimal ofMonth = BigDecimal.ZERO;
  private BigDecimal ofCustomer = BigDecimal.ZERO;

  private MonthlySales(Program program) {
    this.program = program;
    program.structure(DATE);
    invoices = program.open("INVOICE", OpenMode.INPUT);
    sales = program.file("SALES").prefix("S_").open(OpenMode.UPDATE);
    customers = program.file("CUSTOMER").prefix("C_").open(OpenMode.UPDATE);
    program.declareLike("KCUST", "CUST").declareLike("KYR", "YR").declareLike("KMON", "MON");
    month = program.keyList("KCUST", "KYR", "KMON");
  }

  static void run(Job job) {
    try (Program program = job.program("SLS300")) {
      new MonthlySales(program).cycle();
    }
  }

  private void cycle() {
    boolean more = invoices.read();
    while (more) {
      FieldValues last = program.snapshot();
      detail();
      more = invoices.read();
      boolean l2 = !more || !program.is("CUST", last.getObject("CUST"));
      if (l2 || !program.is("PERIOD", last.getObject("PERIOD"))) {
        monthTotal();
      }
      if (l2) {
        customerTotal();
      }
    }
  }

  /** At total time the next invoice has been read, so the key is kept in fields of its own. */
  private void detail() {
    program.set("KCUST", program.getObject("CUST"));
    program.set("KYR", program.getInt("YR")).set("KMON", program.getInt("MON"));
    ofMonth = ofMonth.add(program.getDecimal("AMOUNT"));
  }

  private void monthTotal() {
    if (sales.chain(month)) {
      sales.set("S_AMOUNT", sales.getDecimal("S_AMOUNT").add(ofMonth)).update();
    } else {
      sales.clear().set("S_CUST", program.getObject("KCUST")).set("S_AMOUNT", ofMonth);
      sales.set("S_YR", program.getInt("KYR")).set("S_MON", program.getInt("KMON")).write();
    }
    ofCustomer = ofCustomer.add(ofMonth);
    ofMonth = BigDecimal.ZERO;
  }

  private void customerTotal() {
    if (customers.chain(month.first(1))) {
      customers.set("C_TOTAL", customers.getDecimal("C_TOTAL").add(ofCustomer)).update();
    }
    ofCustomer = BigDecimal.ZERO;
  }
}
