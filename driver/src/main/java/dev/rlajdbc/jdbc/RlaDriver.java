package dev.rlajdbc.jdbc;

import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code jdbc:rla:sqlserver:} and {@code jdbc:rla:h2:} URLs. It takes the {@code
 * rla.*} properties for itself and hands everything else to the vendor's driver.
 *
 * <pre>{@code
 * try (Connection connection = DriverManager.getConnection("jdbc:rla:h2:mem:;rla.recordWait=5")) {
 *   Job job = connection.unwrap(Job.class);
 * }
 * }</pre>
 */
public final class RlaDriver implements Driver {
  private static final Pattern VERSION = Pattern.compile("(\\d+)\\.(\\d+)");

  static {
    try {
      DriverManager.registerDriver(new RlaDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** For the service loader and for pools. Programs need not call it. */
  public RlaDriver() {}

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw SqlErrors.cannotConnect("The URL is null");
    }
    return ConnectionRequest.accepts(url);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    ConnectionRequest request = new ConnectionRequest(url, info);
    Settings settings = request.settings();
    Connection physical = request.connect();
    try {
      JobHost host =
          new JobHost(request.vendor(), physical, request::connectFurtherSession, settings);
      return ConnectionHandler.owning(physical, host);
    } catch (SQLException | RuntimeException e) {
      try (physical) {
        throw e;
      }
    }
  }

  /** Our properties, then the vendor's if the URL names one. It does not connect. */
  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info) {
    Map<String, String> given = Map.of();
    DriverPropertyInfo[] vendors = {};
    if (url != null && ConnectionRequest.accepts(url)) {
      try {
        ConnectionRequest request = new ConnectionRequest(url, info);
        given = request.ours();
        vendors =
            request
                .vendor()
                .driver()
                .getPropertyInfo(request.vendorUrl(), request.vendorProperties());
      } catch (SQLException expected) {
        // Tools ask while the URL is half typed, and show nothing if we throw. Connecting will
        // tell.
      }
    }
    List<DriverPropertyInfo> all = new ArrayList<>();
    for (Property property : Property.values()) {
      all.add(describe(property, given.get(property.key())));
    }
    all.addAll(List.of(vendors));
    for (DriverPropertyInfo property : all) {
      // A mistyped separator can run a secret into the value before it.
      if (Secrets.isSecret(property.name) || Secrets.isIn(property.value)) {
        property.value = null;
      }
    }
    return all.toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return versionPart(1);
  }

  @Override
  public int getMinorVersion() {
    return versionPart(2);
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return Logger.getLogger("dev.rlajdbc");
  }

  private static DriverPropertyInfo describe(Property property, @Nullable String given) {
    DriverPropertyInfo info =
        new DriverPropertyInfo(property.key(), given == null ? property.defaultValue() : given);
    info.description = property.description();
    if (!property.choices().isEmpty()) {
      info.choices = property.choices().toArray(String[]::new);
    }
    return info;
  }

  /** From the jar's manifest; 0 outside a jar. */
  private static int versionPart(int part) {
    Matcher version =
        VERSION.matcher(String.valueOf(RlaDriver.class.getPackage().getImplementationVersion()));
    return version.lookingAt() ? Integer.parseInt(version.group(part)) : 0;
  }
}
