package dev.rlajdbc.tools;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.tooling.Tooling;
import java.util.List;
import java.util.regex.Pattern;

/** The databases that the command works on. */
public enum DatabaseKind {
  /** A semicolon is text within braces. */
  SQL_SERVER("sqlserver", "(?:=\\s*\\{(?:[^}]|\\}\\})*+\\}|[^;])++"),
  /** A semicolon is text after a backslash. */
  H2("h2", "(?:\\\\.|[^;])++");

  private final String subprotocol;
  private final Pattern urlPart;

  DatabaseKind(String subprotocol, String urlPart) {
    this.subprotocol = subprotocol;
    this.urlPart = Pattern.compile(urlPart);
  }

  static DatabaseKind named(String subprotocol) {
    return H2.subprotocol.equalsIgnoreCase(subprotocol) ? H2 : SQL_SERVER;
  }

  public Dialect dialect() {
    return this == H2 ? Tooling.h2Dialect() : Tooling.sqlServerDialect();
  }

  /** The {@code jdbc:rla:} URL with this ending, split at the semicolons between its settings. */
  List<String> urlParts(String ending) {
    return urlPart
        .matcher("jdbc:rla:" + subprotocol + ":" + ending)
        .results()
        .map(part -> part.group())
        .toList();
  }
}
