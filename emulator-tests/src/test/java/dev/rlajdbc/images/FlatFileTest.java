package dev.rlajdbc.images;

import static dev.rlajdbc.DataType.character;
import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.Job;
import dev.rlajdbc.Layout;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.StoredObjects;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class FlatFileTest {
  private static final Layout ALL = Layout.named("ALL").field("TEXT", character(4));

  @EngineTest
  void aKeySortsByItsBytesAndThenByArrival(TestDatabase db) throws Exception {
    String library = db.connect().getSchema();
    Job job = job(db);
    job.surroundings().createFile(library + "/flat", 5, 2, 2, false);
    RecordFile flat = job.file("FLAT").described(ALL).open(OpenMode.UPDATE);
    List.of("z99a", "yA b", "xa1c", "wA d").forEach(text -> flat.set("TEXT", text).write());
    flat.set("TEXT", Figurative.HIVAL).write();

    assertThat(readAll(flat, flat::read, "TEXT")).startsWith("xa1c", "yA b", "wA d", "z99a");
    assertThat(flat.getImage()).isEqualTo(Bytes.of("FFFFFFFF 40"));
    assertThat(flat.chain("A")).isTrue();
    assertThat(flat.feedback().rrn()).isEqualTo(2);
    flat.update(Layout.named("KEY").constant(2, "B"));

    assertThat(db.column("SELECT K00001 FROM FLAT WHERE RLA_RRN = 2"))
        .containsExactly(Bytes.of("'B '"));
    assertThat(job.open("FLAT", OpenMode.INPUT).fieldNames())
        .containsExactly("F00001", "K00001", "F00002");
  }

  @EngineTest
  void oneInQtempIsTheJobsOwnAndEndsWithIt(TestDatabase db) throws Exception {
    try (Connection connection = db.connect()) {
      Job job = connection.unwrap(Job.class);
      job.surroundings().createFile("WORK", 4, 1, 4, true);
      RecordFile work = job.file("QTEMP/WORK").described(ALL).open(OpenMode.UPDATE);
      work.set("TEXT", "A").write();

      assertFails(Condition.DUPLICATE_KEY, () -> work.write(ALL));
      assertThat(work.chain("A")).isTrue();
      assertFails(Condition.NOT_ALLOWED, () -> job.surroundings().createFile("QTEMP/WORK", 9));
      assertFails(Condition.NO_SUCH_FILE, () -> job(db).open("WORK", OpenMode.INPUT));
    }
    assertThat(StoredObjects.inAnyQtemp(db)).isEmpty();
  }

  @EngineTest
  void itIsAWorkFileThatStartsAsBlanks(TestDatabase db) throws Exception {
    Job job = job(db);
    job.surroundings().createFile(db.connect().getSchema() + "/LONG", 7800);
    try (RecordFile file = job.open("LONG", OpenMode.INPUT_ADD)) {
      file.write();
      assertThat(file.chainRrn(1)).isTrue();
      assertThat(file.getImage()).hasSize(7800).containsOnly(0x40);
    }

    job.surroundings().deleteFile("LONG");

    assertFails(Condition.NO_SUCH_FILE, () -> job.open("LONG", OpenMode.INPUT));
  }

  @EngineTest
  void aCopyTakesWholeRecordsWhereverTheKeyIs(TestDatabase db) throws Exception {
    Job job = job(db);
    Surroundings cl = job.surroundings();
    cl.createFile("PLAIN", 4);
    cl.createFile("KEYED", 4, 2, 2, true);
    try (RecordFile plain = job.file("PLAIN").described(ALL).open(OpenMode.OUTPUT)) {
      List.of("aZZa", "bYYb").forEach(text -> plain.set("TEXT", text).write());
    }

    cl.copy("PLAIN").to("QTEMP/KEYED").add().mapFields().run();

    RecordFile keyed = job.file("KEYED").described(ALL).open(OpenMode.INPUT);
    assertThat(readAll(keyed, keyed::read, "TEXT")).containsExactly("bYYb", "aZZa");
  }

  @EngineTest
  void aCopyToOrFromUnlikeRecordsNeedsNoCheck(TestDatabase db, @TempDir Path folder)
      throws Exception {
    Sources.fill(db, folder);
    Job job = job(db);
    Surroundings cl = job.surroundings();
    cl.createFile("WIDE", 22);
    cl.createFile("NARROW", 4);
    cl.duplicate("STOCK", "BACK", false);

    assertFails(Condition.NOT_ALLOWED, () -> cl.copy("STOCK").to("WIDE").add().run(), "*NOCHK");
    assertFails(
        Condition.NOT_ALLOWED,
        () -> cl.copy("WIDE").to("NARROW").add().mapFields().run(),
        "*NOCHK");
    cl.copy("STOCK").to("WIDE").add().noCheck().run();
    cl.copy("WIDE").to("BACK").add().noCheck().run();

    RecordFile wide = job.open("WIDE", OpenMode.INPUT);
    wide.read();
    assertThat(wide.getImage()).isEqualTo(Bytes.of("'BOLT01' 00010F 00125F '09.03.24  '"));
    RecordFile back = job.open("BACK", OpenMode.INPUT);
    assertThat(readAll(back, back::read, "ITEM")).containsExactly("BOLT", "BOLT", "NUT ");
  }

  @EngineTest
  void impossibleSizesAreRefused(TestDatabase db) throws Exception {
    Surroundings cl = job(db).surroundings();

    assertFails(Condition.BAD_VALUE, () -> cl.createFile("F", 0), "1 to 7800 bytes, not 0");
    assertFails(Condition.BAD_VALUE, () -> cl.createFile("F", 7801), "not 7801");
    assertFails(Condition.BAD_VALUE, () -> cl.createFile("F", 8, 7, 3, true), "at position 7");
    assertFails(Condition.BAD_VALUE, () -> cl.createFile("F", 900, 1, 801, true), "1 to 800");
    assertFails(Condition.NO_SUCH_FILE, () -> cl.createFile("NONE/F", 8), "NONE");
  }
}
