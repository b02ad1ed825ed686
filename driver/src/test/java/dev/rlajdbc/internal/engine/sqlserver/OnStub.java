package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;

/** An engine on a stub connection, which has described ORDERS and sent nothing since. */
abstract class OnStub {
  final StubConnection stub = new StubConnection();
  final StubConnection further = new StubConnection();
  final Settings settings = new Settings(Map.of());
  final AtomicLong nanos = new AtomicLong();
  final SqlServerEngine engine =
      new SqlServerEngine(stub.connection, () -> further.connection, settings, nanos::get);
  final Session session = engine.firstSession();
  FileDefinition orders;

  @BeforeEach
  void describeOrders() throws SQLException {
    stub.will(Samples.lookUp(Samples.STAMP));
    orders = engine.describe(new FileName(null, "ORDERS")).definition();
    stub.sent.clear();
  }

  ReadResult read(StubConnection.Answer answer) throws SQLException {
    stub.will(answer);
    return engine.read(Release.NOTHING, Samples.locked(Samples.chain(orders), 1, 1000));
  }

  ChangeResult update(StubConnection.Answer answer) throws SQLException {
    stub.will(answer);
    return engine.change(Samples.update(session, orders, Release.NOTHING));
  }

  static StubConnection.Answer step(String outcome, LockName lock) {
    return StubConnection.answer().step(outcome, lock, Samples.ORDER);
  }
}
