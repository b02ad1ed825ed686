package com.example.orders;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.spring.RlaTemplate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;

@Service
class Items {
  private final RlaTemplate rla;

  Items(RlaTemplate rla) {
    this.rla = rla;
  }

  /** An input open takes no locks, and waits for none of a count's. */
  List<Item> all() {
    return rla.execute(
        job -> {
          try (RecordFile items = job.open("ITEM", OpenMode.INPUT)) {
            List<Item> all = new ArrayList<>();
            while (items.read()) {
              all.add(Item.of(items));
            }
            return all;
          }
        });
  }
}
