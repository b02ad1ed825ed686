package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The records and classes that {@code rla dds --java} writes from a URL, with no DDS. */
class JavaFromDatabaseTest {
  @TempDir Path folder;
  private WrittenJava java;

  @BeforeEach
  void chooseTheSourceRoot(@TempDir Path root) {
    java = new WrittenJava(root);
  }

  @EngineTest
  void theCodeIsThatFromDdsExceptForJoins(TestDatabase db) throws Exception {
    WrittenJava fromDds = new WrittenJava(folder);
    fromDds.write("--url", db.url(), Dds.SOURCES.toString());

    java.build("--url", db.url());

    assertThat(java.types()).isEqualTo(fromDds.types()).contains("OrdersFile", "OrdersLine");
    for (String type : java.types()) {
      // The database does not know the aliases of a join, nor that its fields have no nulls.
      if (!type.matches("(Lines|Biglines)(File)?")) {
        assertThat(codeOf(java, type)).isEqualTo(codeOf(fromDds, type));
      }
    }
    java.run(
        job(db),
        job(db),
        """
        HeaderFile.open(job, OpenMode.OUTPUT).setOrdno(7).setCust("AB").write();
        LinesFile join = LinesFile.open(job);
        assertThat(join.chain("AB")).isTrue();
        assertThat(join.getOrdno()).isEqualTo(7);
        """);
  }

  private static String codeOf(WrittenJava written, String type) throws IOException {
    return written.source(type).replaceAll("(?s)/\\*\\*.*?\\*/|//[^\\n]*", "");
  }

  @EngineTest
  void aKeyThatIsNoFieldTakesTheFieldsOwnValue(TestDatabase db) throws Exception {
    Dds.write(folder, "CODES.pf", "R|CODER", "|NUM|     3S 0", "|TAG|     2", "K|NUM||ZONE");
    Dds.write(folder, "SIGNS.lf", "R|CODER||PFILE(CODES)", "K|NUM||UNSIGNED", "K|TAG||DIGIT");
    Dds.write(
        folder,
        "PAIRS.lf",
        "R|PAIRR||JFILE(CODES CODES)",
        "J|||JOIN(1 2) JFLD(TAG TAG)",
        "|TAG||JREF(1)",
        "|NUM||JREF(1)",
        "K|NUM||ABSVAL");
    assertThat(Dds.create(db, folder).out()).contains(" 0 failed");

    java.build("--url", db.url())
        .run(
            job(db),
            job(db),
            """
            CodesFile codes = CodesFile.open(job, OpenMode.UPDATE);
            codes.setNum(-12).setTag("AB").write();
            assertThat(codes.chain(-12)).isTrue();
            assertThat(SignsFile.open(job, OpenMode.INPUT).chain(-12, "AB")).isTrue();
            assertThat(PairsFile.open(job).chain(12)).isTrue();
            """);
    assertThat(java.source("SignsFile")).contains("chain(int num, String tag)");
    assertThat(java.source("PairsFile")).contains(" num)");
  }

  @EngineTest
  void tablesViewsAndIndexesThatNoDdsMade(TestDatabase db) throws Exception {
    db.execute(
        """
        CREATE TABLE "OrderLine" ("OrderID" int NOT NULL, "LineNo" smallint NOT NULL,
          "Unit Price" decimal(9, 2), "Paid" %s NOT NULL, "Token" %s, "At" %s, "Ratio" real,
          "Notes" %s, "Any" %s, "Serial" %s, "Twice" %s, PRIMARY KEY ("OrderID", "LineNo"))"""
            .formatted(
                (Object[])
                    (db.isSqlServer()
                            ? "bit|uniqueidentifier|datetimeoffset|nvarchar(max)|sql_variant|bigint IDENTITY|AS \"LineNo\" * 2"
                            : "boolean|uuid|timestamp with time zone|clob|decfloat|bigint GENERATED ALWAYS AS IDENTITY|int AS \"LineNo\" * 2")
                        .split("\\|")),
        "CREATE VIEW PAID AS SELECT \"OrderID\" AS ID, \"Paid\" FROM \"OrderLine\"",
        "CREATE INDEX BYTOKEN ON \"OrderLine\" (\"Token\")");
    java.write("--url", db.url(), "--file", "bytoken");
    assertThat(java.types()).containsExactly("Bytoken", "BytokenFile");

    java.build("--url", db.url())
        .run(
            job(db),
            job(db),
            """
            OrderLineFile lines = OrderLineFile.open(job, OpenMode.UPDATE);
            var token = new java.util.UUID(1, 2);
            var at = OffsetDateTime.parse("2024-02-29T10:00+02:00");
            lines.setOrderId(1).setLineNo(4).setUnitPrice(BigDecimal.TEN).setPaid(true)
                .setToken(token).setAt(at).setRatio(0.5f).setNotes("long").setAny(null).write();
            BytokenFile found = BytokenFile.open(job, OpenMode.INPUT);
            assertThat(found.chain(token)).isTrue();
            assertThat(found.getRecord()).isEqualTo(BytokenFile.recordOf(found.untyped())).isEqualTo(
                new Bytoken(1, 4, new BigDecimal("10.00"), true, token, at, 0.5f, "long", null, 1, 8));
            PaidFile paid = PaidFile.open(job, OpenMode.INPUT);
            assertThat(paid.chain(1, 4) && paid.getPaid() && paid.getRecord().id() == 1).isTrue();
            """);
    java.assertRefuses(
        """
        OrderLineFile lines = OrderLineFile.open(job, OpenMode.UPDATE);
        lines.setSerial(lines.getSerial()); // refused
        lines.setTwice(lines.getTwice()); // refused
        """);
  }

  @EngineTest
  void anyNameOfAColumnStaysText(TestDatabase db) throws Exception {
    db.execute(
        """
        CREATE TABLE "a""b\\u" ("*/ ""x"" \\u000a" int NOT NULL PRIMARY KEY, "line
        end" int, "顧客" int, "\\é" int, "%" int, "Größe" int, "%s" int)""",
        "CREATE TABLE \"BOOLEAN\" (FLAG " + (db.isSqlServer() ? "bit)" : "boolean)"));

    java.build("--url", db.url())
        .run(
            job(db),
            job(db),
            """
            ABUFile odd = ABUFile.open(job, OpenMode.UPDATE);
            odd.setXU000a(1).setLineEnd(2).set顧客(3).setE(4).setField(5).setGrosse(6).setS(7).write();
            assertThat(odd.clear().chain(1)).isTrue();
            assertThat(odd.getRecord()).isEqualTo(new ABU(1, 2, 3, 4, 5, 6, 7));
            assertThat(BooleanFile.open(job, OpenMode.INPUT).setFlag(true).getRecord().flag()).isTrue();
            """);
  }

  @Test
  void columnsThatDifferOnlyInCaseStayApart() throws Exception {
    String url = "jdbc:rla:h2:mem:cases";
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE T (\"ID\" int NOT NULL PRIMARY KEY, \"id\" int NOT NULL)");
      Job job = connection.unwrap(Job.class);

      java.build("--url", url)
          .run(
              job,
              job,
              """
              TFile file = TFile.open(job, OpenMode.UPDATE).setId(1).setId2(2);
              assertThat(file.getRecord()).isEqualTo(new T(1, 2));
              """);
    }
  }

  @EngineTest
  void commentsBecomeJavadoc(TestDatabase db) throws Exception {
    db.execute("CREATE TABLE ITEM (ID int NOT NULL PRIMARY KEY)");
    db.execute("CREATE VIEW ITEMS AS SELECT ID AS NUM FROM ITEM");
    String describe = "EXEC sp_addextendedproperty '%s', '%s', 'SCHEMA', 'dbo', 'TABLE', 'ITEM'";
    if (db.isSqlServer()) {
      db.execute(
          describe.formatted("ASNA_Description", "Stock */ items"),
          describe.formatted("MS_Description", "Item\r\nnumber") + ", 'COLUMN', 'ID'");
    } else {
      db.execute(
          "COMMENT ON TABLE ITEM IS 'Stock */ items'",
          "COMMENT ON COLUMN ITEM.ID IS 'Item\r\nnumber'");
    }

    java.build("--url", db.url());

    assertThat(java.source("ItemFile")).contains("File ITEM: Stock *&#47; items.");
    assertThat(java.source("ItemsFile")).contains("File ITEMS.", "/** Item number. NUM: from ");
  }

  @EngineTest
  void membersAndTheDriversOwnObjectsAreNotFiles(TestDatabase db) throws Exception {
    Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "DETAIL.pf", "NOTE.pf", "ORDERS.lf");
    Dds.write(folder, "NOTE#X.pf", "R|REC", "|TAG|     3|CCSID(273)", "K|TAG");
    Dds.write(folder, "#WORK.pf", "R|REC", "|TAG|     3");
    WrittenJava fromDds = new WrittenJava(folder.resolve("out"));
    fromDds.write("--url", db.url(), folder.toString());
    Surroundings cl = job(db).surroundings();
    cl.addMember("DETAIL", "JAN");
    cl.addMember("HEADER", "JAN");
    cl.removeMember("HEADER", "JAN");
    cl.duplicate("NOTE", false);

    assertThat(java.write("--url", db.url()).out()).contains("7 passed, 0 failed");

    assertThat(java.types()).isEqualTo(fromDds.types());
    assertThat(java.source("WorkFile")).contains("NAME = \"#WORK\"");
    for (String type : java.types()) {
      assertThat(java.source(type)).doesNotContain("Text keys", "rla:", "RLA_");
    }
  }

  @EngineTest
  void aFileThatCannotBeOpenedIsReportedAndTheOthersAreWritten(TestDatabase db) throws Exception {
    db.execute(
        "CREATE TABLE ITEM (ID int)",
        "CREATE VIEW TOTAL AS SELECT COUNT(*) AS N FROM ITEM GROUP BY ID");

    Dds all = java.write("--url", db.url());
    Dds named = java.write("--url", db.url(), "--file", "ITEM", "--file", "item", "--file", "GONE");

    assertThat(List.of(all.status(), named.status())).containsOnly(1);
    assertThat(all.out()).contains("TOTAL", "1 passed, 1 failed");
    assertThat(named.out()).contains("GONE");
    assertThat(java.types()).containsExactly("Item", "ItemFile");
  }

  @EngineTest
  void aFileInAnotherLibraryIsOpenedThere(TestDatabase db) throws Exception {
    db.execute("CREATE SCHEMA STOCK", "CREATE TABLE STOCK.ITEM (ID int NOT NULL PRIMARY KEY)");
    assertThat(java.write("--url", db.url()).err()).contains("has no table or view", "--file");

    java.build("--url", db.url(), "--file", "STOCK/ITEM")
        .run(job(db), job(db), "ItemFile.open(job, OpenMode.OUTPUT).setId(3).write();");

    assertThat(db.column("SELECT ID FROM STOCK.ITEM")).containsExactly(3);
  }

  @EngineTest
  void aSourceThatAPersonWroteIsLeft(TestDatabase db) throws Exception {
    db.execute("CREATE TABLE A (ID int)", "CREATE TABLE ITEM (ID int)");
    Files.createDirectories(java.pathOf("Item").getParent());
    Files.writeString(java.pathOf("Item"), "class Item {}");

    assertThat(java.write("--url", db.url()).err()).contains("Item.java was not written by");

    assertThat(java.types()).containsExactly("Item");
    assertThat(java.source("Item")).isEqualTo("class Item {}");
  }

  @Test
  void aWrongCallSaysWhatIsWrongAndMakesNothing() {
    String url = "jdbc:rla:h2:" + folder.resolve("mistyped");

    assertWrong(java.write(), "Give the PATH of some DDS, or --url and --java");
    assertWrong(Dds.run("dds", "--url", url), "Give the PATH");
    assertWrong(java.write("--url", url, "--check"), "need a PATH");
    assertWrong(java.write("--file", "A", folder.toString()), "takes no PATH");
    assertWrong(Dds.run("dds", "--classes", folder.toString()), "--java");
    assertWrong(java.write("--url", url), "not found");

    assertThat(folder).isEmptyDirectory();
    assertThat(java.root()).isEmptyDirectory();
  }

  private static void assertWrong(Dds result, String message) {
    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(2);
  }
}
