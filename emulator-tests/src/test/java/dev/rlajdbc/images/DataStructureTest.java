package dev.rlajdbc.images;

import static dev.rlajdbc.DataType.character;
import static dev.rlajdbc.DataType.packed;
import static dev.rlajdbc.DataType.zoned;
import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataStructure;
import dev.rlajdbc.DataType;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.Job;
import dev.rlajdbc.Layout;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalTime;
import org.junit.jupiter.api.io.TempDir;

class DataStructureTest {
  private static final Layout DUE =
      Layout.named("DUE")
          .field("DUEDAT", zoned(8, 0))
          .field("YR", 1, zoned(4, 0))
          .field("MON", zoned(2, 0))
          .field("DD", zoned(2, 0));

  @TempDir Path folder;

  private static Program program(TestDatabase db) throws SQLException {
    db.execute(
        "CREATE TABLE BILL (ID int NOT NULL PRIMARY KEY, DUEDAT decimal(8,0) DEFAULT 19990101,"
            + " NAME nchar(2) NOT NULL, SEEN time(3) NOT NULL)",
        "INSERT INTO BILL VALUES (1, 20240309, 'AB', '01:02:03.456'), (2, NULL, N'Ω', '00:00:00')");
    return job(db).program("BILLS");
  }

  @EngineTest
  void aDateAndItsPartsAreTheSameBytes(TestDatabase db) throws Exception {
    Program program = program(db);
    DataStructure due = program.structure(DUE);
    RecordFile bills = program.open("BILL", OpenMode.UPDATE);

    bills.chain(1);
    assertThat(program.getInt("MON")).isEqualTo(3);
    assertThat(due.getImage()).isEqualTo(Bytes.of("'20240309'"));
    program.set("YR", 2025);
    due.set("DD", 31);
    bills.update();
    bills.clear();
    assertThat(due.getInt("YR")).isZero();
    due.setImage(Bytes.of("'20260101'"));
    bills.set("ID", 3).write();

    assertThat(db.column("SELECT DUEDAT FROM BILL WHERE ID <> 2 ORDER BY ID"))
        .containsExactly(new BigDecimal(20_250_331), new BigDecimal(20_260_101));
  }

  @EngineTest
  void aFieldKeepsItsValueWhenAStructureIsLaidOverIt(TestDatabase db) throws Exception {
    Program program = program(db);
    program.open("BILL", OpenMode.INPUT).chain(1);

    DataStructure due = program.structure(DUE);
    FieldValues saved = due.snapshot();
    due.clear();

    assertThat(saved.getInt("DD")).isEqualTo(9);
    assertThat(program.getInt("DUEDAT")).isZero();
  }

  @EngineTest
  void whatTheBytesCannotShowIsNotLostByAnUpdate(TestDatabase db) throws Exception {
    Program program = program(db);
    RecordFile bills = program.open("BILL", OpenMode.UPDATE);
    program.structure(DUE.field("SEEN", DataType.time("*USA")));

    bills.chain(1);
    program.set("DD", 10);
    bills.update();
    bills.chain(2);
    assertThat(program.getInt("YR")).isZero();
    bills.set("NAME", "X").update();

    assertThat(db.column("SELECT ID FROM BILL WHERE DUEDAT IS NULL")).containsExactly(2);
    assertThat(program.set("DD", 1).getInt("DUEDAT")).isEqualTo(1);
    bills.chain(1);
    assertThat(bills.getTime("SEEN")).isEqualTo(LocalTime.parse("01:02:03.456"));
  }

  @EngineTest
  void invalidDecimalDataFailsWhereItIsUsed(TestDatabase db) throws Exception {
    Program program = program(db);
    program.structure(DUE.field("TEXT", 1, character(8)).field("DIGIT", 1, zoned(1, 0)));
    RecordFile bills = program.open("BILL", OpenMode.UPDATE);
    bills.chain(1);

    program.set("TEXT", "2024");
    FieldValues saved = program.snapshot();

    assertThat(program.getInt("YR")).isEqualTo(2024);
    assertThat(program.toString()).contains("YR=2024", "MON=?");
    assertFails(Condition.BAD_VALUE, () -> saved.getInt("MON"), "DUE: field MON", "X'4040'");
    assertThat(assertFails(Condition.BAD_VALUE, bills::update, "DUEDAT").status()).isEqualTo(907);
    program.set("MON", 1).set("DD", 2);
    bills.update();
    assertThat(db.column("SELECT ID FROM BILL WHERE DUEDAT = 20240102")).containsExactly(1);
  }

  @EngineTest
  void aRecordThatDoesNotFitChangesNoFieldAndIsNotHeld(TestDatabase db) throws Exception {
    Program program = program(db);
    RecordFile bills = program.open("BILL", OpenMode.UPDATE);
    program.structure(Layout.named("N").field("NAME", character(2)));
    bills.read();

    assertFails(Condition.BAD_VALUE, bills::read, "field NAME", "U+03A9");
    assertFails(Condition.BAD_VALUE, () -> bills.set("NAME", "Ω"), "U+03A9");

    assertThat(bills.getInt("ID")).isEqualTo(1);
    assertThat(bills.getString("NAME")).isEqualTo("AB");
    assertFails(Condition.NO_RECORD_HELD, bills::update);
  }

  @EngineTest
  void aStructureThatCannotBeDeclaresNothing(TestDatabase db) throws Exception {
    Program program = program(db);
    program.open("BILL", OpenMode.INPUT).chain(2);
    program.structure(DUE);
    Layout fresh = Layout.named("X").field("FRESH", character(1));

    assertFails(
        Condition.NOT_ALLOWED,
        () -> program.structure(fresh.field("MON", zoned(2, 0))),
        "MON",
        "already");
    assertFails(
        Condition.NOT_ALLOWED, () -> program.structure(fresh.field("NAME", character(3))), "NAME");
    assertFails(
        Condition.BAD_VALUE, () -> program.structure(fresh.field("NAME", character(2))), "U+03A9");

    assertThat(program.fieldNames()).doesNotContain("FRESH");
    assertThat(program.set("NAME", "Ж").getTrimmed("NAME")).isEqualTo("Ж");
  }

  @EngineTest
  void aFileDescribesAStructure(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    Job job = job(db);
    Program program = job.program("COUNT");
    RecordFile stock = program.file("STOCK").prefix("S_").open(OpenMode.UPDATE);
    DataStructure record = program.structure(stock.layout().field("PLACE", 1, character(6)));
    DataStructure saved = job.newFields().structure(stock.layout());

    stock.read();
    saved.setImage(record.getImage());
    stock.read();

    assertThat(stock.layout().subfields().get(3))
        .isEqualTo(new Layout.Subfield("S_PRICE", 10, packed(5, 2)));
    assertThat(record.getImage()).isEqualTo(stock.getImage());
    assertThat(program.getString("PLACE")).isEqualTo("BOLT02");
    assertThat(saved.getInt("S_ONHAND")).isEqualTo(10);
    assertFails(Condition.BAD_VALUE, () -> saved.setImage(new byte[3]), "3 bytes", "20");
  }

  @EngineTest
  void itsSubfieldsAreAKey(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    Program program = job(db).program("P");
    DataStructure key =
        program.structure(Layout.named("KEY").field("K1", character(4)).field("K2", packed(2, 0)));
    RecordFile stock = program.open("STOCK", OpenMode.INPUT);

    assertThat(stock.chain(key.set("K1", "BOLT").set("K2", 2))).isTrue();
    assertThat(stock.getInt("ONHAND")).isEqualTo(-3);
  }

  @EngineTest
  void aSubfieldHasTheBytesOfAFileThatIsOpenedLater(TestDatabase db) throws Exception {
    Sources.create(db, folder);
    Program program = job(db).program("P");
    DataStructure item = program.structure(Layout.named("DS").field("ITEM", character(4)));
    RecordFile stock = program.open("STOCK", OpenMode.UPDATE);
    stock.set("ITEM", Figurative.HIVAL).write();
    item.clear();

    assertThat(stock.read()).isTrue();
    assertThat(item.getImage()).isEqualTo(Bytes.of("FFFFFFFF"));
  }
}
