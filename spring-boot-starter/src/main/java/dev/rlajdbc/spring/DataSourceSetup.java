package dev.rlajdbc.spring;

import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.jdbc.RlaDriver;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanInitializationException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Gives record access to the bean {@code dataSource}. Others are left alone, as they may be for
 * other databases. The driver goes below HikariCP, so that the bean keeps its class and the driver
 * makes the connections. It goes above anything else.
 */
final class DataSourceSetup implements BeanPostProcessor, PriorityOrdered {
  private static final String BEAN = "dataSource";
  private static final String OUR_SCHEME = "jdbc:rla:";
  private static final boolean HAS_HIKARI =
      ClassUtils.isPresent(
          "com.zaxxer.hikari.HikariDataSource", DataSourceSetup.class.getClassLoader());

  private final RlaProperties properties;

  DataSourceSetup(RlaProperties properties) {
    this.properties = properties;
  }

  /**
   * Boot cannot tell the driver from our URL, and a vendor's that is still named would refuse it.
   */
  static void nameDriverIn(ConfigurableEnvironment environment) {
    // A placeholder that cannot be resolved yet is for Boot to report.
    String url = environment.resolvePlaceholders("${spring.datasource.url:}");
    if (StringUtils.startsWithIgnoreCase(url, OUR_SCHEME)) {
      Map<String, Object> driver =
          Map.of("spring.datasource.driver-class-name", RlaDriver.class.getName());
      environment.getPropertySources().addFirst(new MapPropertySource("rlaDriver", driver));
    }
  }

  /** A setting such as {@code rla.mode} must not be dropped unnoticed. */
  static void requireTakerOf(Properties settings, ListableBeanFactory beans) {
    if (!settings.isEmpty() && !beans.containsBeanDefinition(BEAN)) {
      throw new BeanInitializationException(
          "%s would have no effect, as there is no bean named %s"
              .formatted(settings.keySet(), BEAN));
    }
  }

  /** Before anything else puts a proxy around the pool. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (!name.equals(BEAN) || !(bean instanceof DataSource source)) {
      return bean;
    }
    try {
      return withRecordAccess(source, properties.forDriver());
    } catch (SQLException e) {
      throw new BeanInitializationException("The data source cannot be given record access", e);
    }
  }

  private static DataSource withRecordAccess(DataSource source, Properties settings)
      throws SQLException {
    // Made in any case, as it checks the settings without a connection.
    RlaDataSource above = new RlaDataSource(source, settings);
    if (HAS_HIKARI && Hikari.putDriverBelow(source, settings)) {
      return source;
    }
    if (!source.isWrapperFor(RlaDataSource.class)) {
      return above;
    }
    if (!settings.isEmpty()) {
      throw new BeanInitializationException(
          settings.keySet()
              + " cannot reach the application's own RlaDataSource. Give them to its constructor");
    }
    return source;
  }

  /** Apart, as HikariCP may be absent. */
  private static final class Hikari {
    private static final Pattern URL = Pattern.compile("(?is)jdbc:(?:rla:)?((?:sqlserver|h2):.*)");

    /** False unless it is a pool that has yet to start, and that connects by a URL that we know. */
    static boolean putDriverBelow(DataSource source, Properties settings) {
      if (!(source instanceof HikariDataSource pool)
          || pool.isRunning()
          || pool.getDataSource() != null
          || pool.getDataSourceClassName() != null) {
        return false;
      }
      Matcher url = URL.matcher(String.valueOf(pool.getJdbcUrl()));
      if (!url.matches()) {
        return false;
      }
      pool.setJdbcUrl(OUR_SCHEME + url.group(1));
      pool.setDriverClassName(RlaDriver.class.getName());
      pool.getDataSourceProperties().putAll(settings);
      return true;
    }
  }
}
