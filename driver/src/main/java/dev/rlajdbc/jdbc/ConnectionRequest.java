package dev.rlajdbc.jdbc;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.observe.AuditFile;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@code jdbc:rla:} URL and its properties, parted into what is ours and the vendor's. */
final class ConnectionRequest {
  private static final String PREFIX = "jdbc:rla:";

  /** H2 would take it for part of the database's name. */
  private static final Pattern MISPLACED = Pattern.compile("(?i)[?&,\\s]rla\\.\\w+=");

  private final Vendor vendor;
  private final String address;
  private final List<UrlSetting> urlSettings = new ArrayList<>();
  private final Properties vendorProperties = new Properties();
  private final Map<String, String> ours = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Secrets secrets;

  private record UrlSetting(String name, String text) {}

  /** Where both give a property, {@code properties} wins over the URL, as in mssql-jdbc. */
  ConnectionRequest(String url, @Nullable Properties properties) throws SQLException {
    String[] parts = url.substring(PREFIX.length()).split(":", 2);
    vendor = Vendor.named(parts.length == 2 ? parts[0] : "");
    secrets = new Secrets(url);
    String place = parts[1].split(";", 2)[0];
    if (MISPLACED.matcher(place).find()) {
      throw SqlErrors.cannotConnect("Each rla.* property in the URL needs a semicolon before it");
    }
    address = "jdbc:" + vendor.subprotocol() + ":" + vendor.sharedPlace(place);
    readUrlSettings(parts[1].substring(place.length()));
    flatten(properties).forEach(this::readProperty);
    vendor
        .defaults()
        .forEach(
            (name, value) -> {
              if (!gives(name)) {
                vendorProperties.setProperty(name, value);
              }
            });
  }

  static boolean accepts(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  static boolean isOurs(String name) {
    return name.regionMatches(true, 0, Property.PREFIX, 0, Property.PREFIX.length());
  }

  /** Every entry, with the defaults, and with values that are not text. */
  static Map<String, Object> flatten(@Nullable Properties properties) {
    Map<String, Object> all = new LinkedHashMap<>();
    if (properties != null) {
      properties.stringPropertyNames().forEach(name -> all.put(name, properties.getProperty(name)));
      properties.forEach((name, value) -> all.put(name.toString(), value));
    }
    return all;
  }

  Vendor vendor() {
    return vendor;
  }

  /** The {@code rla.*} properties, unchecked, by name in any letter case. */
  Map<String, String> ours() {
    return ours;
  }

  Settings settings() throws SQLException {
    try {
      Settings settings = new Settings(ours);
      AuditFile.prepare(settings);
      return settings;
    } catch (RecordException e) {
      throw secrets.hiddenIn(SqlErrors.of(e));
    }
  }

  String vendorUrl() {
    return urlWithout(name -> false);
  }

  Properties vendorProperties() {
    return (Properties) vendorProperties.clone();
  }

  Connection connect() throws SQLException {
    return connect(vendorUrl(), vendorProperties());
  }

  /** Connects without the settings that are for the program's own connection alone. */
  Connection connectFurtherSession() throws SQLException {
    Predicate<String> firstOnly = vendor::isForFirstSessionOnly;
    Properties properties = vendorProperties();
    properties.keySet().removeIf(name -> firstOnly.test(name.toString()));
    return connect(urlWithout(firstOnly), properties);
  }

  private Connection connect(String url, Properties properties) throws SQLException {
    Connection connection;
    try {
      connection = vendor.driver().connect(url, properties);
    } catch (SQLException e) {
      throw secrets.hiddenIn(e);
    }
    if (connection == null) {
      throw SqlErrors.cannotConnect(
          "The vendor's driver does not know this form of URL. Write"
              + " jdbc:rla:sqlserver://HOST;NAME=VALUE or jdbc:rla:h2:DATABASE");
    }
    return connection;
  }

  private void readUrlSettings(String text) throws SQLException {
    UrlGrammar grammar = vendor.urlGrammar();
    Matcher setting = grammar.settingsIn(text);
    while (setting.find()) {
      String name = setting.group(1).strip();
      String value = setting.group(2).strip();
      secrets.note(name, value);
      secrets.note(name, grammar.unescape(value));
      if (!isOurs(name)) {
        urlSettings.add(new UrlSetting(name, setting.group()));
      } else if (grammar.isUnfinished(value)) {
        throw SqlErrors.cannotConnect("An rla.* value in the URL lacks its closing brace");
      } else {
        ours.put(name, grammar.unescape(value));
      }
    }
  }

  private void readProperty(String name, Object value) {
    secrets.note(name.strip(), value.toString());
    if (isOurs(name.strip())) {
      ours.put(name.strip(), value.toString());
    } else {
      vendorProperties.put(name, value);
    }
  }

  private boolean gives(String name) {
    return urlSettings.stream().map(UrlSetting::name).anyMatch(name::equalsIgnoreCase)
        || vendorProperties.keySet().stream()
            .map(Object::toString)
            .anyMatch(name::equalsIgnoreCase);
  }

  private String urlWithout(Predicate<String> leftOut) {
    return urlSettings.stream()
        .filter(setting -> !leftOut.test(setting.name()))
        .map(UrlSetting::text)
        .collect(Collectors.joining("", address, ""));
  }
}
