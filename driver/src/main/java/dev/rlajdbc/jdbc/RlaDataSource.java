package dev.rlajdbc.jdbc;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.observe.AuditFile;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Adds record access to any data source of SQL Server or H2, usually a pool. Each connection is a
 * new job. Closing it rolls back, closes its files and frees its locks before the pool sees it.
 *
 * <pre>{@code
 * DataSource dataSource = new RlaDataSource(pool);
 * }</pre>
 *
 * <p>If the pool's URL starts with {@code jdbc:rla:}, the job beneath is used, with its settings.
 */
public final class RlaDataSource implements DataSource, AutoCloseable {
  private final DataSource target;
  private final Map<String, String> properties = new HashMap<>();
  private final Settings settings;
  private final PooledHosts hosts = new PooledHosts();
  private volatile @Nullable DataSource sessionDataSource;
  private volatile @Nullable JtaTransactions transactions;

  /** Wraps the data source, with the default settings. */
  public RlaDataSource(DataSource target) {
    this(target, new Properties());
  }

  /**
   * Wraps the data source.
   *
   * @param properties {@code rla.*} properties, and no others
   * @throws RecordException if a property is unknown or has a bad value
   */
  public RlaDataSource(DataSource target, Properties properties) {
    this.target = Objects.requireNonNull(target, "target");
    ConnectionRequest.flatten(properties)
        .forEach((name, value) -> this.properties.put(name, value.toString()));
    this.settings = new Settings(this.properties);
    AuditFile.prepare(settings);
  }

  /**
   * Says where a job's further database sessions come from. Call it before the first connection.
   * HikariCP and the vendors' own data sources don't need it.
   *
   * @param unpooled opens a new connection to the same database each time, as the same user
   * @throws IllegalArgumentException if it is the pool itself
   */
  public void setSessionDataSource(DataSource unpooled) {
    if (unpooled == target || unpooled == this) {
      throw new IllegalArgumentException("Further sessions cannot come from the pool itself");
    }
    sessionDataSource = Objects.requireNonNull(unpooled, "unpooled");
  }

  /**
   * Makes each job last as long as the JTA transaction in which the pool enlists its connection.
   * Every connection of one transaction then gives the same job. Call it before the first
   * connection.
   */
  public void setTransactions(JtaTransactions transactions) {
    this.transactions = Objects.requireNonNull(transactions, "transactions");
  }

  @Override
  public Connection getConnection() throws SQLException {
    return connect(null);
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    return connect(new Login(user, password));
  }

  /** Closes the wrapped data source, if that can be closed, and our sessions beside its own. */
  @Override
  public void close() throws SQLException {
    try {
      if (target instanceof AutoCloseable pool) {
        pool.close();
      }
    } catch (Exception e) {
      throw e instanceof SQLException failure ? failure : new SQLException(e);
    } finally {
      hosts.sweep();
    }
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type.isInstance(this)) {
      return type.cast(this);
    }
    return type.isInstance(target) ? type.cast(target) : target.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(this) || type.isInstance(target) || target.isWrapperFor(type);
  }

  @Override
  public @Nullable PrintWriter getLogWriter() throws SQLException {
    return target.getLogWriter();
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter out) throws SQLException {
    target.setLogWriter(out);
  }

  @Override
  public int getLoginTimeout() throws SQLException {
    return target.getLoginTimeout();
  }

  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    target.setLoginTimeout(seconds);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return target.getParentLogger();
  }

  private Connection connect(@Nullable Login login) throws SQLException {
    JtaTransactions jta = transactions;
    EnlistedJobs enlisted = jta == null ? null : jta.jobsOf(this);
    Connection borrowed = Login.connect(target, login);
    try {
      JobHost beneath = hostBeneath(borrowed);
      if (beneath != null) {
        return lend(borrowed, agreeing(beneath), enlisted);
      }
      Vendor vendor = Vendor.of(borrowed);
      Connection physical = vendor.physical(borrowed);
      PooledHosts.Maker maker = () -> new JobHost(vendor, physical, opener(login), settings);
      return physical == borrowed
          ? ConnectionHandler.owning(borrowed, maker.make())
          : lend(borrowed, hosts.hostOf(physical, maker), enlisted);
    } catch (SQLException | RuntimeException e) {
      try (borrowed) {
        if (borrowed.isClosed()) {
          Pool.evict(target, borrowed);
        }
        throw e;
      }
    }
  }

  /** Tomcat's pool admits only to wrapping the very object beneath it, so that is asked too. */
  private static @Nullable JobHost hostBeneath(Connection borrowed) throws SQLException {
    if (borrowed.isWrapperFor(JobHost.class)) {
      return borrowed.unwrap(JobHost.class);
    }
    Connection inner =
        borrowed.isWrapperFor(Connection.class) ? borrowed.unwrap(Connection.class) : borrowed;
    return inner.isWrapperFor(JobHost.class) ? inner.unwrap(JobHost.class) : null;
  }

  private Connection lend(Connection borrowed, JobHost host, @Nullable EnlistedJobs enlisted)
      throws SQLException {
    Loan loan = new Loan(target, hosts, borrowed, host);
    if (enlisted != null && enlisted.has(host)) {
      return enlisted.connect(loan);
    }
    hosts.lend(loan);
    try {
      host.poolAbove().returnsAreSignalled();
      return enlisted != null && !host.autoCommit() && Pool.provesEnlisted(borrowed)
          ? enlisted.connect(loan)
          : loan.connect(transactions);
    } catch (SQLException | RuntimeException e) {
      hosts.giveBack(loan);
      throw e;
    }
  }

  private SessionOpener opener(@Nullable Login login) throws SQLException {
    DataSource given = sessionDataSource;
    return given == null
        ? FurtherSessions.beneath(target, login)
        : () -> Login.connect(given, login);
  }

  /** The host beneath us has its own settings, so ours must not be dropped unnoticed. */
  private JobHost agreeing(JobHost beneath) throws SQLException {
    for (String name : properties.keySet()) {
      Property property = Property.named(name);
      if (!settings.text(property).equalsIgnoreCase(beneath.settings().text(property))) {
        throw SqlErrors.cannotConnect(
            property.key()
                + " differs between RlaDataSource and the jdbc:rla: connection beneath it. Give it"
                + " to that connection, or take rla: out of its URL");
      }
    }
    return beneath;
  }
}
