package com.example.orders;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;

/**
 * A program that holds its record while the user types. It is cut in two at the screen, and a lease
 * keeps its job in between.
 *
 * <pre>
 * chain itemno ITEM;   // the constructor
 * exfmt COUNT;
 * update ITEMR;        // save
 * </pre>
 */
final class StockCount {
  private final RecordFile items;

  StockCount(Job job, int number) {
    items = job.program("STKCOUNT").open("ITEM", OpenMode.UPDATE);
    if (!items.chain(number)) {
      throw new Refusal("There is no item " + number + ".");
    }
  }

  Item item() {
    return Item.of(items);
  }

  Item save(int counted) {
    if (counted < 0) {
      throw new Refusal("A count cannot be negative.");
    }
    items.set("ONHAND", counted).update();
    return item();
  }
}
