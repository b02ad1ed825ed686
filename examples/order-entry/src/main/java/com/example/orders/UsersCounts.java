package com.example.orders;

import dev.rlajdbc.Job;
import dev.rlajdbc.jdbc.Leases;
import jakarta.annotation.PreDestroy;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.springframework.web.context.annotation.SessionScope;

/** The counts that one user has under way. The ids of their leases never leave the server. */
@Component
@SessionScope
class UsersCounts {
  private final Leases leases;
  private final Map<Integer, String> leaseOfItem = new HashMap<>();

  UsersCounts(Leases leases) {
    this.leases = leases;
  }

  /** Locks the item. Whoever else asks for it is told the lease's label, which is the user. */
  synchronized void start(String user, int item) throws SQLException {
    end(item);
    String lease =
        leases.start(user, connection -> new StockCount(connection.unwrap(Job.class), item));
    leaseOfItem.put(item, lease);
  }

  /** This and {@link #save} fail with JOB_ENDED once the lease, and so the lock, is gone. */
  synchronized Item show(int item) throws SQLException {
    return leases.use(leaseOfItem.get(item), StockCount.class, StockCount::item);
  }

  synchronized Item save(int item, int counted) throws SQLException {
    Item saved = leases.use(leaseOfItem.get(item), StockCount.class, count -> count.save(counted));
    end(item);
    return saved;
  }

  synchronized void end(int item) throws SQLException {
    leases.end(leaseOfItem.remove(item));
  }

  /** At sign-out, and when the session expires. */
  @PreDestroy
  synchronized void endAll() throws SQLException {
    for (String lease : leaseOfItem.values()) {
      leases.end(lease);
    }
  }
}
