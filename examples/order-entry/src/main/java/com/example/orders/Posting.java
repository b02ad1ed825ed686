package com.example.orders;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.spring.RlaTemplate;
import java.math.BigDecimal;
import java.util.SortedMap;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Posts an order under commitment control: whatever fails, every change before it is undone. */
@Service
class Posting {
  private final RlaTemplate rla;

  Posting(RlaTemplate rla) {
    this.rla = rla;
  }

  /**
   * Gives the order's total.
   *
   * @param order the customer's next order number, so that a form sent twice is posted once
   * @param quantities by item; sorted, so that two postings cannot deadlock
   */
  @Transactional
  public BigDecimal post(int customer, int order, SortedMap<Integer, Integer> quantities) {
    if (quantities.isEmpty() || quantities.values().stream().anyMatch(quantity -> quantity < 1)) {
      throw new Refusal("An order needs a quantity, and none may be negative.");
    }
    return rla.execute(
        job -> {
          try (Program program = job.program("ORDPOST")) {
            return post(program, customer, order, quantities);
          }
        });
  }

  private static BigDecimal post(
      Program program, int number, int order, SortedMap<Integer, Integer> quantities) {
    RecordFile customers = program.open("CUSTOMER", OpenMode.UPDATE);
    RecordFile items = program.open("ITEM", OpenMode.UPDATE);
    RecordFile lines = program.open("ORDLINE", OpenMode.OUTPUT);

    if (!customers.chain(number)) {
      throw new Refusal("There is no customer " + number + ".");
    }
    Customer customer = Customer.of(customers);
    if (order != customer.lastOrder() + 1) {
      throw new Refusal(
          "Order " + order + " has been posted already. Post again if this is another.");
    }
    program.set("ORDNO", order);

    BigDecimal total = BigDecimal.ZERO;
    for (var line : quantities.entrySet()) {
      int quantity = line.getValue();
      if (!items.chain(line.getKey())) {
        throw new Refusal("There is no item " + line.getKey() + ".");
      }
      Item item = Item.of(items);
      if (quantity > item.onHand()) {
        throw new Refusal("Item " + item.number() + " has only " + item.onHand() + " on hand.");
      }
      items.set("ONHAND", item.onHand() - quantity).update();
      // As in RPG, the files share fields by name: CUSTNO, ORDNO, ITEMNO and PRICE are set.
      lines.set("QTY", quantity).write();
      total = total.add(item.price().multiply(BigDecimal.valueOf(quantity)));
    }

    BigDecimal balance = customer.balance().add(total);
    if (balance.compareTo(customer.creditLimit()) > 0) {
      throw new Refusal("A total of " + total + " would pass the credit limit.");
    }
    customers.set("BALANCE", balance).update();
    return total;
  }
}
