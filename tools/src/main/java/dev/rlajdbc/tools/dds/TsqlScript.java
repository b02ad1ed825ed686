package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.tools.DatabaseKind;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** Prints files as a script for sqlcmd or SQL Server Management Studio. */
final class TsqlScript implements Target {
  private final Dialect dialect = DatabaseKind.SQL_SERVER.dialect();
  private final PrintWriter out;
  private boolean started;

  TsqlScript(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void add(DdsFile file, List<Blueprint> blueprints) {
    List<String> statements =
        blueprints.stream().flatMap(each -> each.create(dialect).stream()).toList();
    if (!started) {
      start();
      started = true;
    }
    String text =
        file.format().text().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").replace("$(", "$ (");
    out.print("\n-- " + (file.logical() ? "Logical" : "Physical") + " file " + file.name());
    out.print((text.isEmpty() ? "" : ": " + text) + "\n");
    statements.forEach(this::batch);
  }

  private void start() {
    out.print("-- Written by rla dds. It drops nothing, and changes no existing record.\n");
    out.print("-- Run it in the target database with: sqlcmd -b -x -f 65001 -i FILE\n");
    // Filtered indexes, and those on computed columns, need these settings.
    Stream.of(
            "ANSI_NULLS",
            "ANSI_PADDING",
            "ANSI_WARNINGS",
            "ARITHABORT",
            "CONCAT_NULL_YIELDS_NULL",
            "QUOTED_IDENTIFIER")
        .forEach(option -> out.print("SET " + option + " ON;\n"));
    batch("SET NUMERIC_ROUNDABORT OFF");
    out.print("\n-- What the schema cannot say about the files.\n");
    batch(
        "IF OBJECT_ID(N'%s') IS NULL\nBEGIN\n  %s;\nEND"
            .formatted(
                CatalogRow.TABLE,
                String.join(";\n", dialect.create(Blueprint.CATALOG)).replace("\n", "\n  ")));
    batch(Blueprint.completeCatalog(dialect));
  }

  private void batch(String statement) {
    out.print(statement + ";\nGO\n");
  }
}
