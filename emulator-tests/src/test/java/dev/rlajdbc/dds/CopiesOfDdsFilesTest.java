package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.CopyBuilder;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class CopiesOfDdsFilesTest {
  @TempDir Path folder;

  private Surroundings create(TestDatabase db) throws Exception {
    Dds.create(
        db,
        Dds.copy(
            folder, "FLDREF.pf", "HEADER.pf", "DETAIL.pf", "ITEM.pf", "BYMONTH.lf", "LINES.lf"));
    db.execute("CREATE SCHEMA OTHER", "INSERT INTO HEADER (ORDNO, CUST) VALUES (1, '1'), (2, 'a')");
    return db.connect().unwrap(Surroundings.class);
  }

  private static List<Object> row(TestDatabase db, String catalog, String column, String file)
      throws SQLException {
    return db.column(
        "SELECT CAST(%s AS varchar(999)) FROM %s WHERE NAME = '%s'"
            .formatted(column, catalog, file));
  }

  @EngineTest
  void aCopyInAnotherLibraryKeepsWhatTheCatalogTableSays(TestDatabase db) throws Exception {
    Surroundings cl = create(db);
    cl.duplicate("HEADER", "OTHER/HEADER", true);
    cl.duplicate("HEADER", false);
    cl.copy("QTEMP/HEADER").to("OTHER/SAVED").create().run();

    assertThat(job(db).open("OTHER/SAVED", OpenMode.INPUT).feedback().format())
        .isEqualTo("HEADERR");
    assertThat(row(db, "OTHER.RLA_CATALOG", "LAYOUT", "BYMONTH"))
        .hasSize(1)
        .isEqualTo(row(db, "RLA_CATALOG", "LAYOUT", "BYMONTH"));
    assertThat(row(db, "OTHER.RLA_CATALOG", "DETAILS", "SAVED"))
        .isEqualTo(row(db, "RLA_CATALOG", "DETAILS", "HEADER"))
        .singleElement()
        .asString()
        .contains("TYPE ORDNO");

    cl.deleteFile("OTHER/HEADER");
    assertThat(db.column("SELECT NAME FROM OTHER.RLA_CATALOG")).containsExactly("SAVED");
  }

  @EngineTest
  void aCatalogTableThatLacksAColumnGainsIt(TestDatabase db) throws Exception {
    Surroundings cl = create(db);
    cl.duplicate("ITEM", "OTHER/FIRST", false);
    db.execute("ALTER TABLE OTHER.RLA_CATALOG DROP COLUMN DETAILS");

    cl.duplicate("HEADER", "OTHER/SECOND", false);

    assertThat(db.column("SELECT NAME FROM OTHER.RLA_CATALOG WHERE DETAILS IS NOT NULL"))
        .containsExactly("SECOND");
  }

  @EngineTest
  void aJoinIsNotCopiedIntoAFileThatItReads(TestDatabase db) throws Exception {
    Surroundings cl = create(db);
    db.execute(
        "INSERT INTO DETAIL (ORDNO, QTY) VALUES (1, 10)",
        "CREATE VIEW NESTED AS SELECT L.ORDNO, L.QTY FROM HEADER H JOIN LINES L ON H.ORDNO = L.ORDNO");

    for (String join : List.of("LINES", "NESTED")) {
      for (String target : List.of("HEADER", "DETAIL")) {
        CopyBuilder copy = cl.copy(join).to(target).replace().mapFields().dropFields();
        assertFails(Condition.NOT_ALLOWED, copy::run, "it reads " + target);
      }
    }
    assertThat(db.column("SELECT QTY FROM DETAIL")).hasSize(1);
  }

  @EngineTest
  void aFileWithSeveralFormatsGoesWholeOrStopsTheDeletion(TestDatabase db) throws Exception {
    Dds.write(folder, "A.pf", "R|AR", "|K|     1");
    Dds.write(folder, "B.pf", "R|BR", "|K|     1");
    Dds.write(folder, "A_B.lf", "R|AR||PFILE(A)", "K|K", "R|BR||PFILE(B)", "K|K");
    Dds.write(folder, "TWICE.lf", "R|X||PFILE(A)", "|K", "K|K", "R|Y||PFILE(A)", "|K", "K|K");
    Dds.create(db, folder);
    Surroundings cl = db.connect().unwrap(Surroundings.class);

    assertFails(Condition.NOT_ALLOWED, () -> cl.deleteFile("*CURLIB/A"), "A_B merges", "A_B_AR");
    assertThat(job(db).open("A_B", OpenMode.INPUT).read()).isFalse();

    db.execute("DROP VIEW A_B_AR");
    cl.deleteFile("*CURLIB/A");
    assertThat(cl.exists("TWICE")).isFalse();
  }

  @EngineTest
  void aKeyThatIsCopiedCanBeSearchedFor(TestDatabase db) throws Exception {
    Dds.write(folder, "EURO.pf", "R|R", "|K|     1 |CCSID(1141)", "K|K");
    Dds.write(folder, "PLAIN.pf", "R|R", "|K|     1", "K|K");
    Dds.create(db, folder);
    job(db).open("EURO", OpenMode.OUTPUT).set("K", "€").write();
    CopyBuilder copy = db.connect().unwrap(Surroundings.class).copy("EURO").to("PLAIN").add();

    if (db.isSqlServer()) {
      copy.run();
      assertThat(job(db).open("PLAIN", OpenMode.INPUT).chain("€")).isTrue();
    } else {
      assertFails(Condition.NOT_ALLOWED, copy::run, "CCSID 1141", "*MAP");
      assertFails(Condition.BAD_VALUE, copy.mapFields()::run, "€");
    }
  }

  @EngineTest
  void aJoinIsCopiedInItsOwnOrder(TestDatabase db) throws Exception {
    Surroundings cl = create(db);
    db.execute("INSERT INTO DETAIL (ORDNO, QTY) VALUES (1, 10), (2, 20), (2, 30)");
    cl.duplicate("DETAIL", "WORK", false);

    cl.copy("LINES").to("WORK").add().mapFields().dropFields().run();

    assertThat(job(db).open("DETAIL", OpenMode.INPUT).feedback().recordCount()).isEqualTo(3);
    cl.copy("WORK").to("DETAIL").replace().records(1, 2).run();
    RecordFile detail = job(db).open("DETAIL", OpenMode.INPUT);
    assertThat(readAll(detail, detail::read, "QTY"))
        .map(Object::toString)
        .containsExactly("30", "20");
    assertFails(
        Condition.NOT_ALLOWED,
        () -> cl.copy("LINES").to("NEW").create().run(),
        "Create the target");
  }
}
