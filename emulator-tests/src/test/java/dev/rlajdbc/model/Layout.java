package dev.rlajdbc.model;

import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.play.SetUp;
import dev.rlajdbc.tools.play.SetUpLines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The ways in which the file is stored. */
enum Layout {
  FIXED_TEXT("char(2)", ""),
  VARYING_TEXT("varchar(2)", ""),
  EBCDIC("char(2)", " ebcdic"),
  /** A user's own table. It has no record number, so an UPDATE can change a record's identity. */
  PRIMARY_KEY("char(2)", ""),
  /** Two physical files from DDS, and logical files with several formats over both. */
  SEVERAL_FORMATS("char(2)", " ebcdic");

  private final String textType;
  private final String order;

  Layout(String textType, String order) {
    this.textType = textType;
    this.order = order;
  }

  boolean numbered() {
    return this != PRIMARY_KEY;
  }

  List<Table> tables() {
    return this == SEVERAL_FORMATS ? List.of(Table.values()) : List.of(Table.F);
  }

  List<AccessPath> paths() {
    return switch (this) {
      case PRIMARY_KEY -> List.of(AccessPath.F, AccessPath.BYGRP, AccessPath.BYOPT);
      case SEVERAL_FORMATS ->
          List.of(
              AccessPath.F, AccessPath.G, AccessPath.ARRIVAL, AccessPath.MIXED, AccessPath.PAIRS);
      default ->
          List.of(
              AccessPath.F,
              AccessPath.BYGRP,
              AccessPath.BYOPT,
              AccessPath.LARGE,
              AccessPath.LARGEST,
              AccessPath.ARRIVAL);
    };
  }

  /** VAL-1. */
  Object stored(Object value) {
    return value instanceof String text && this != VARYING_TEXT ? padded(text) : value;
  }

  /** VAL-3. */
  List<Object> cleared() {
    return Arrays.asList(0, 0, stored(""), null, 0);
  }

  List<Object> with(List<Object> values, Map<Column, Object> assignment) {
    List<Object> changed = new ArrayList<>(values);
    assignment.forEach((column, value) -> changed.set(column.ordinal(), stored(value)));
    return changed;
  }

  /** VAL-1, VAL-6. */
  int compareText(String one, String other) {
    Charset charset =
        this == EBCDIC || this == SEVERAL_FORMATS
            ? Charset.forName("IBM037")
            : StandardCharsets.US_ASCII;
    return Arrays.compareUnsigned(padded(one).getBytes(charset), padded(other).getBytes(charset));
  }

  void create(Connection connection) throws SQLException {
    if (!numbered()) {
      SetUp.creating(
              dialect ->
                  List.of(
                      "CREATE TABLE F (ID int PRIMARY KEY, GRP decimal(3,0) NOT NULL,"
                          + " NAME char(2) NOT NULL, OPT int NULL, QTY int NOT NULL)",
                      "CREATE INDEX BYGRP ON F (GRP, NAME DESC)",
                      "CREATE INDEX BYOPT ON F (OPT DESC, GRP)"))
          .apply(connection, Tooling.of(connection));
      return;
    }
    if (this == SEVERAL_FORMATS) {
      createFromDds(connection);
    } else {
      setUp(connection, Path.of(""), declarations());
    }
  }

  private static void createFromDds(Connection connection) throws SQLException {
    try {
      Path folder = Files.createTempDirectory("model");
      try {
        setUp(connection, folder, DdsSources.writeTo(folder));
      } finally {
        try (Stream<Path> sources = Files.list(folder)) {
          for (Path source : sources.toList()) {
            Files.delete(source);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void setUp(Connection connection, Path folder, List<String> script)
      throws SQLException {
    SetUpLines lines = new SetUpLines(folder);
    for (String line : script) {
      lines.parse(line).apply(connection, Tooling.of(connection));
    }
  }

  private List<String> declarations() {
    return List.of(
        "file F (ID int, GRP packed(3,0), NAME %s, OPT int null, QTY int) key (ID) unique%s"
            .formatted(textType, order),
        "logical BYGRP over F key (GRP, NAME desc)",
        "logical BYOPT over F key (OPT desc, GRP)",
        "logical LARGE over F key (NAME, OPT) select QTY gt 3",
        "logical LARGEST over F key (GRP desc, OPT) unique select QTY gt 7");
  }

  private static String padded(String text) {
    return text + " ".repeat(2 - text.length());
  }
}
