package dev.rlajdbc.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ScratchDatabaseTest {
  private static final SQLException MODEL_LOCKED = new SQLException("model", "S0003", 1807);

  private int tries;

  @Test
  void triesAgainWhileModelIsLocked() throws SQLException {
    create(MODEL_LOCKED, 3);
    assertThat(tries).isEqualTo(4);
  }

  @Test
  void givesUpWithTheServersErrorIfModelStaysLocked() {
    assertThatThrownBy(() -> create(MODEL_LOCKED, 1000)).isSameAs(MODEL_LOCKED);
    assertThat(tries).isEqualTo(25);
  }

  @Test
  void reportsAnyOtherErrorAtOnce() {
    SQLException denied = new SQLException("permission denied", "S0001", 262);
    assertThatThrownBy(() -> create(denied, 1)).isSameAs(denied);
    assertThat(tries).isEqualTo(1);
  }

  @Test
  void stopsTryingWhenInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> create(MODEL_LOCKED, 3)).isSameAs(MODEL_LOCKED);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private void create(SQLException failure, int failures) throws SQLException {
    Object statement =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Statement.class},
            (proxy, method, arguments) -> {
              if (++tries <= failures) {
                throw failure;
              }
              return false;
            });
    ScratchDatabase.executeWhenModelIsFree(
        (Statement) statement, "CREATE DATABASE D", Duration.ZERO);
  }
}
