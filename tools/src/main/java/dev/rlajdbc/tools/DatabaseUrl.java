package dev.rlajdbc.tools;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A database's URL as a user gives it, with or without {@code rla:}. A subcommand takes one with
 * {@code @Option(names = "--url", description = DatabaseUrl.HELP) DatabaseUrl url}.
 */
public final class DatabaseUrl {
  /** The description of a {@code --url} option. */
  public static final String HELP = "The database, as jdbc:rla:sqlserver://... or jdbc:rla:h2:...";

  private static final Pattern SCHEME = Pattern.compile("(?is)jdbc:(?:rla:)?(sqlserver|h2):(.*)");

  private final DatabaseKind kind;
  private final List<String> parts;

  private DatabaseUrl(DatabaseKind kind, List<String> parts) {
    this.kind = kind;
    this.parts = parts;
  }

  /** Reads a URL. One for another database is a {@link UserError}. */
  public static DatabaseUrl of(String text) {
    Matcher url = SCHEME.matcher(text.strip());
    if (!url.matches()) {
      throw new UserError("The URL must start with jdbc:rla:sqlserver:// or jdbc:rla:h2:");
    }
    DatabaseKind kind = DatabaseKind.named(url.group(1));
    // H2's unnamed database is private to one connection, and a command's jobs must share theirs.
    String rest = url.group(2).replaceFirst("^mem:(?=;|$)", "mem:" + UUID.randomUUID());
    return new DatabaseUrl(kind, kind.urlParts(rest));
  }

  public DatabaseKind kind() {
    return kind;
  }

  /** The {@code jdbc:rla:} URL, password included. */
  public String text() {
    return String.join(";", parts);
  }

  /** The vendor's own URL, without {@code rla:} and the {@code rla.*} properties. */
  public String vendorText() {
    return "jdbc:" + without("rla\\..*").text().substring("jdbc:rla:".length());
  }

  /** The value of a setting, named in any letter case, as the URL spells it. */
  public Optional<String> setting(String name) {
    return parts.stream()
        .map(part -> part.split("=", 2))
        .filter(pair -> pair.length == 2 && pair[0].strip().equalsIgnoreCase(name))
        .map(pair -> pair[1].strip())
        .reduce((earlier, later) -> later);
  }

  /** This URL with a setting added or replaced. The value is not escaped. */
  public DatabaseUrl with(String name, String value) {
    List<String> changed = new ArrayList<>(without(Pattern.quote(name)).parts);
    changed.add(name + "=" + value);
    return new DatabaseUrl(kind, List.copyOf(changed));
  }

  /** This URL without the settings whose names match a regular expression, in any letter case. */
  public DatabaseUrl without(String names) {
    Predicate<String> named = Pattern.compile("(?is)\\s*(" + names + ")\\s*=.*").asMatchPredicate();
    return new DatabaseUrl(kind, parts.stream().filter(named.negate()).toList());
  }

  /** This URL for a command that only looks, and must not make a database of a mistyped path. */
  public DatabaseUrl existing() {
    return kind == DatabaseKind.H2 && !text().contains(":h2:mem:")
        ? with("IFEXISTS", "TRUE")
        : this;
  }

  /** Connects through the driver. The properties win over the URL's own. */
  public Connection connect(Properties properties) throws SQLException {
    DatabaseUrl url = this;
    for (String name : properties.stringPropertyNames()) {
      url = url.without(Pattern.quote(name));
    }
    return DriverManager.getConnection(url.text(), properties);
  }

  /** The URL without its password. */
  @Override
  public String toString() {
    return Passwords.in(text()).hide(text());
  }
}
