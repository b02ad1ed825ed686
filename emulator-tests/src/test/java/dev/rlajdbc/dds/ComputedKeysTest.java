package dev.rlajdbc.dds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.DataType;
import dev.rlajdbc.Job;
import dev.rlajdbc.Layout;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Keys in a column of their own, in the languages that take a key from the record. */
class ComputedKeysTest {
  /** Each file has the key field K, and no record with this value. */
  private static final Map<String, Object> KEYS =
      Map.of("ABSVAL", -2, "UNSIGNED", -2, "DIGIT", -2, "ZONE", "J1", "CONCAT", "J1");

  private TestDatabase db;

  @BeforeEach
  void createFiles(TestDatabase database, @TempDir Path folder) throws Exception {
    db = database;
    for (String rule : List.of("ABSVAL", "UNSIGNED", "DIGIT", "ZONE")) {
      String field = rule.equals("ZONE") ? "|K|     2" : "|K|     3S 0";
      Dds.write(folder, rule + ".pf", "|||UNIQUE", "R|R", field, "|V|     2B 0", "K|K||" + rule);
    }
    Dds.write(folder, "PARTS.pf", "R|R", "|A|     1", "|B|     1", "|V|     2B 0");
    Dds.write(
        folder, "CONCAT.lf", "|||UNIQUE", "R|R||PFILE(PARTS)", "|K||CONCAT(A B)", "|V", "K|K");
    assertThat(Dds.create(db, folder).out()).contains("0 failed");
  }

  @EngineTest
  void cobolReadsAndChangesByTheField() throws Exception {
    Cobol cobol = db.connect().unwrap(Cobol.class);
    KEYS.forEach(
        (name, key) -> {
          CobolFile file = cobol.select(name).file();
          List<FileStatus> statuses =
              List.of(
                  file.open(OpenPhrase.I_O),
                  file.set("K", key).set("V", 1).write(),
                  file.set("V", 2).rewrite(),
                  file.start(Relation.EQUAL, "K"),
                  file.set("V", 0).read());
          assertThat(statuses).as(name).containsOnly(FileStatus.SUCCESS);
          assertThat(file.getInt("V")).as(name).isEqualTo(2);
          assertThat(file.delete()).as(name).isEqualTo(FileStatus.SUCCESS);
          assertThat(file.read()).as(name).isEqualTo(FileStatus.NOT_FOUND);
        });
  }

  @EngineTest
  void theFieldIsTheMultiValueId() throws Exception {
    MultiValue process = db.connect().unwrap(MultiValue.class);
    KEYS.forEach(
        (name, id) -> {
          MultiValueFile file = process.open(name);
          file.set("V", 1).write(id);
          file.clear().set("V", 2).write(id);

          assertThat(file.read(id)).as(name).isEqualTo(Clause.THEN);
          assertThat(file.is("K", id) && file.is("V", 2)).as(name).isTrue();
          file.delete(id);
          assertThat(file.read(id)).as(name).isEqualTo(Clause.ELSE);
        });
  }

  @EngineTest
  void idsThatAreOneKeyShareALock() throws Exception {
    MultiValue one = db.connect().unwrap(MultiValue.class);
    MultiValue other = db.connect().unwrap(MultiValue.class);
    one.open("ABSVAL").readu(-2);
    one.open("UNSIGNED").readu(-2);

    assertThat(other.open("ABSVAL").orLocked().readu(2)).isEqualTo(Clause.LOCKED);
    assertThat(other.open("UNSIGNED").orLocked().readu(2)).isEqualTo(Clause.ELSE);
  }

  @EngineTest
  void clearingKeepsTheFieldAndErrorsNameIt() throws Exception {
    Job job = db.connect().unwrap(Job.class);
    KEYS.forEach(
        (name, key) -> {
          RecordFile file = job.open(name, OpenMode.OUTPUT);
          file.set("K", key).set("V", 1).write();

          file.clearExceptKey();
          assertThat(file.is("K", key) && file.is("V", 0)).as(name).isTrue();
          assertThatThrownBy(file::write)
              .hasMessageContaining(name.equals("CONCAT") ? "duplicate key" : key.toString())
              .hasMessageNotContaining("null");
        });
  }

  @EngineTest
  void aProgramDescribedKeyHasTheFieldsBytes() throws Exception {
    db.execute("INSERT INTO ABSVAL (K, V) VALUES (-2, 1)");
    RecordFile file =
        db.connect()
            .unwrap(Job.class)
            .file("ABSVAL")
            .described(Layout.named("ANY").field("ALL", 1, DataType.character(3)))
            .open(OpenMode.INPUT);

    assertThat(file.chain("00K")).isTrue();
  }
}
