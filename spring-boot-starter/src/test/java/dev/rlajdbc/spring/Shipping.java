package dev.rlajdbc.spring;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The service of docs/spring.md. */
@Service
class Shipping {
  private final RlaTemplate rla;
  private final JdbcTemplate jdbc;

  Shipping(RlaTemplate rla, JdbcTemplate jdbc) {
    this.rla = rla;
    this.jdbc = jdbc;
  }

  @Transactional
  public boolean ship(int item) {
    return rla.execute(
        job -> {
          try (Program program = job.program("SHIP")) {
            RecordFile stock = program.open("STOCK", OpenMode.UPDATE);
            if (!stock.chain(item)) {
              return false;
            }
            stock.set("QTY", stock.getInt("QTY") - 1).update();
            jdbc.update("INSERT INTO SHIPMENTS (ITEM) VALUES (?)", item);
            return true;
          }
        });
  }
}
