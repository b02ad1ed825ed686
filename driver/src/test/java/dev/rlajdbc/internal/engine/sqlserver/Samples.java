package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Three tables, as the catalog query would describe them, and requests on them. */
final class Samples {
  static final String DATABASE = "ERP";
  static final String STAMP = "1234@2024-03-09 14:05:00.000";
  static final String COLLATION = "SQL_EBCDIC037_CP1_CS_AS";
  static final LockName LOCK = new LockName(DATABASE, "r1234:7");
  static final Row ORDER = order(7);
  static final Row ITEM =
      new Row(new Object[] {"BOLT", 3, null, new byte[] {0, 0, 0, 0, 0, 0, 7, 1}});

  /** As our dialect lays a file out: a record number, and an index of the table's name. */
  static final FileDefinition ORDERS = define("ORDERS", orders(STAMP, 6));

  /** As an application might have it: a text key, a rowversion, and a key with nulls. */
  static final FileDefinition ITEMS = define("ITEMS", items());

  private Samples() {}

  static List<Object[]> items() {
    return List.of(
        new Object[] {"object", 5678, "5678@2024-03-09 14:05:00.000"},
        column(1, "ITEM", "nvarchar", 20, 0, 0, "Latin1_General_CI_AS", false, false),
        column(2, "STORE", "int", 4, 10, 0, null, false, false),
        column(3, "COUNTED", "date", 3, 10, 0, null, true, false),
        column(4, "VERSION", "timestamp", 8, 0, 0, null, false, false),
        key("PK_ITEMS", true, 1),
        key("ITEMS", false, 2),
        key("ITEMS", false, 3));
  }

  /** Its key is one unique field, so all four languages can lock its records. */
  static List<Object[]> stock() {
    return List.of(
        new Object[] {"object", 90, "90@2024-03-09 14:05:00.000"},
        column(1, "ITEM", "int", 4, 10, 0, null, false, false),
        column(2, "QTY", "int", 4, 10, 0, null, false, false),
        key("PK_STOCK", true, 1));
  }

  static List<Object[]> orders(String stamp, int customerLength) {
    return List.of(
        new Object[] {"object", 1234, stamp},
        column(1, "CUST", "char", customerLength, 0, 0, COLLATION, false, false),
        column(2, "LINE", "int", 4, 10, 0, null, false, false),
        column(3, "QTY", "decimal", 5, 9, 2, null, false, false),
        column(4, "RLA_RRN", "bigint", 8, 19, 0, null, false, true),
        key("PK_ORDERS", true, 4),
        key("ORDERS", false, 1),
        key("ORDERS", false, 2),
        key("ORDERS", false, 4));
  }

  static Object[] column(
      int id,
      String name,
      String type,
      int bytes,
      int precision,
      int scale,
      String collation,
      boolean nullable,
      boolean identity) {
    return new Object[] {
      "column",
      id,
      name,
      type,
      type,
      bytes,
      precision,
      scale,
      collation,
      collation == null ? null : 1252,
      nullable ? 1 : 0,
      identity ? 1 : 0,
      0,
      0,
      0,
      null
    };
  }

  static Object[] key(String index, boolean primary, int column) {
    return new Object[] {"key", index, primary ? 1 : 0, primary ? 1 : 0, 0, null, column, 0};
  }

  static FileDefinition define(String name, List<Object[]> rows) {
    List<List<String>> texts =
        rows.stream()
            .map(row -> Arrays.stream(row).map(value -> Objects.toString(value, "")).toList())
            .toList();
    Table table = new ObjectDetails(texts, false).table(DATABASE, "dbo", name);
    return new CatalogEntry(CatalogEntry.Kind.TABLE, name, table, null, null).definition();
  }

  static StubConnection.Answer rows(List<Object[]> rows) {
    StubConnection.Answer answer = StubConnection.answer();
    rows.forEach(answer::row);
    return answer;
  }

  /** The two answers that describe ORDERS. */
  static StubConnection.Answer[] lookUp(String stamp) {
    return new StubConnection.Answer[] {
      StubConnection.answer().row("TABLE", "ORDERS", "dbo", "ORDERS", "dbo"), rows(orders(stamp, 6))
    };
  }

  static Row order(long rrn) {
    return new Row(new Object[] {"ACME  ", (int) rrn, new BigDecimal("5.00"), rrn});
  }

  static LockName lock(long rrn) {
    return new LockName(DATABASE, "r1234:" + rrn);
  }

  static Release freeing(int fence, LockName... locks) {
    return new Release(fence == 0 ? List.of() : List.of(fence), List.of(locks));
  }

  static Search chain(FileDefinition file) {
    return Search.of(file, Bound.at(List.of("ACME  ", 7), true));
  }

  static LockedRead locked(Search search, int fence, long waitMillis) {
    return new LockedRead(search, LockMode.EXCLUSIVE, fence, false, waitMillis, null, false);
  }

  static Change update(Session session, FileDefinition file, Release onSuccess) {
    List<Change.Assignment> values = List.of(new Change.Assignment(2, new BigDecimal("6.00")));
    return new Change(session, file, ORDER, values, false, 1, onSuccess, 60_000);
  }

  static Change add(Session session, FileDefinition file, int line, boolean lock) {
    List<Change.Assignment> values =
        List.of(new Change.Assignment(0, "ACME  "), new Change.Assignment(1, line));
    return new Change(session, file, null, values, lock, 0, Release.NOTHING, 60_000);
  }
}
