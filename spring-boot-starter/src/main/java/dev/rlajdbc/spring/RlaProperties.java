package dev.rlajdbc.spring;

import dev.rlajdbc.jdbc.RlaDriver;
import java.sql.DriverPropertyInfo;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.env.Environment;

/** The application's {@code rla.*} properties. The driver says which it has, and checks them. */
final class RlaProperties {
  static final String LEASE_LIMIT = "rla.leases.limit";
  static final String LEASE_IDLE_TIME = "rla.leases.idle-time";

  private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("rla");
  private static final ConfigurationPropertyName LEASES = ROOT.append("leases");

  private final Environment environment;
  private final Binder binder;

  RlaProperties(Environment environment) {
    this.environment = environment;
    this.binder = Binder.get(environment);
  }

  /** As Boot spells it: {@code rla.record-wait} for {@code rla.recordWait}. */
  static String dashed(String key) {
    return key.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  int leaseLimit() {
    return binder.bind(LEASE_LIMIT, Integer.class).orElseGet(() -> 5);
  }

  Duration leaseIdleTime() {
    return binder.bind(LEASE_IDLE_TIME, Duration.class).orElseGet(() -> Duration.ofMinutes(10));
  }

  /** By the driver's names. Unknown ones are among them, for the driver to refuse. */
  Properties forDriver() {
    Properties given = new Properties();
    Set<ConfigurationPropertyName> known = new HashSet<>();
    known.add(ConfigurationPropertyName.of(LEASE_LIMIT));
    known.add(ConfigurationPropertyName.of(LEASE_IDLE_TIME));
    for (String key : driverKeys()) {
      ConfigurationPropertyName name = ConfigurationPropertyName.of(dashed(key));
      known.add(name);
      binder.bind(name, Bindable.of(String.class)).ifBound(value -> given.setProperty(key, value));
    }
    namesInFiles()
        .filter(name -> !known.contains(name))
        .forEach(name -> given.setProperty(unlessOfLeases(name), ""));
    return given;
  }

  private static String unlessOfLeases(ConfigurationPropertyName unknown) {
    if (LEASES.isAncestorOf(unknown)) {
      throw new IllegalArgumentException(
          "There is no property %s. Leases have %s and %s"
              .formatted(unknown, LEASE_LIMIT, LEASE_IDLE_TIME));
    }
    return unknown.toString();
  }

  /** Leaves out environment variables and system properties, which may be meant for others. */
  private Stream<ConfigurationPropertyName> namesInFiles() {
    return StreamSupport.stream(ConfigurationPropertySources.get(environment).spliterator(), false)
        .filter(new UnboundElementsSourceFilter()::apply)
        .filter(IterableConfigurationPropertySource.class::isInstance)
        .flatMap(source -> ((IterableConfigurationPropertySource) source).stream())
        .filter(ROOT::isAncestorOf);
  }

  private static List<String> driverKeys() {
    // With no URL, it lists no vendor's properties.
    DriverPropertyInfo[] all = new RlaDriver().getPropertyInfo(null, null);
    return Stream.of(all).map(info -> info.name).toList();
  }
}
