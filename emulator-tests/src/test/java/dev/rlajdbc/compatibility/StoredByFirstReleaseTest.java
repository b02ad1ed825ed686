package dev.rlajdbc.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.DataArea;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.tools.Rla;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens and changes a copy of an H2 database and an audit file that release 0.1.0 wrote. */
class StoredByFirstReleaseTest {
  private static final Path STORED = Path.of("src", "test", "resources", "release-0.1.0");

  /** Every H2 database with an FCFO file stores this name, so the class can never move. */
  private static final String TRIGGER = "dev.rlajdbc.internal.engine.h2.KeyChangeTrigger";

  @TempDir Path folder;
  private String url;
  private Connection connection;
  private Job job;

  @BeforeEach
  void openACopy() throws IOException, SQLException {
    Files.copy(STORED.resolve("shop.mv.db"), folder.resolve("shop.mv.db"));
    url = "jdbc:rla:h2:" + folder.resolve("shop") + ";IFEXISTS=TRUE";
    connection = DriverManager.getConnection(url);
    job = connection.unwrap(Job.class);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void storedAndNewTriggersNameTheSameClass() throws SQLException {
    String triggers = "SELECT DISTINCT JAVA_CLASS FROM INFORMATION_SCHEMA.TRIGGERS";
    assertThat(query(triggers)).containsExactly(TRIGGER);

    connection.unwrap(Surroundings.class).addMember("HISTORY", "Y2025");

    assertThat(query(triggers + " WHERE EVENT_OBJECT_TABLE = 'HISTORY#Y2025'"))
        .containsExactly(TRIGGER);
  }

  @Test
  void anFcfoFileKeepsItsOrderAndPutsANewlyChangedKeyLast() {
    RecordFile byChange = job.open("BYCHANGE", OpenMode.INPUT);
    assertThat(all(byChange, "ORDNO")).containsExactly("2", "3", "1", "4");

    RecordFile headers = job.open("HEADER", OpenMode.UPDATE);
    for (String customer : List.of("WEST", "EAST")) {
      assertThat(headers.chain(2)).isTrue();
      headers.set("CUST", customer).update();
    }
    headers.set("ORDNO", 5).write();

    assertThat(all(byChange, "ORDNO")).containsExactly("3", "1", "2", "5", "4");
  }

  @Test
  void aDerivedKeyFindsRecordsAndADerivedFieldIsStoredInItsParts() throws SQLException {
    RecordFile byMonth = job.open("BYMONTH", OpenMode.UPDATE);
    assertThat(all(byMonth, "NUMBER")).containsExactly("3", "2", "1");

    assertThat(byMonth.chain("EA", 202402)).isTrue();
    byMonth.set("PERIOD", 202511).set("REGION", "XX").update();

    assertThat(all(byMonth, "NUMBER")).containsExactly("3", "1", "2");
    assertThat(query("SELECT CONCAT_WS(' ', TRIM(CUST), YY, MM) FROM HEADER WHERE ORDNO = 2"))
        .containsExactly("EAST 2025 11");
  }

  @Test
  void aFileWithSeveralFormatsMergesThemAndTakesChanges() {
    RecordFile orders = job.open("ORDERS", OpenMode.UPDATE);
    Function<RecordFile, String> outline = file -> file.feedback().format() + file.getInt("ORDNO");
    assertThat(all(orders, outline))
        .containsExactly("HEAD1", "LINE1", "LINE1", "HEAD2", "LINE2", "HEAD3", "HEAD4");

    assertThat(orders.format("LINE").delete(1, 2)).isTrue();
    assertThat(orders.format("LINE").chain(2, 1)).isTrue();
    orders.set("QTY", 31).update();
    orders.format("LINE").set("ORDNO", 3).set("LINE#", 1).set("QTY", 40).write();

    assertThat(all(orders, outline))
        .containsExactly("HEAD1", "LINE1", "HEAD2", "LINE2", "HEAD3", "LINE3", "HEAD4");
    assertThat(all(job.open("DETAIL", OpenMode.INPUT), "QTY"))
        .containsExactly("10.50", "31.00", "40.00");
  }

  @Test
  void catalogRowsGiveAFormatsNameAndAFieldsAlias() throws IOException {
    Path export = folder.resolve("orders.csv");
    Files.writeString(export, "ORDER_NUMBER,CUST,YY,MM,STATUS\n9,SOUTH,2025,1,O\n");

    rla("load", "--url", url, "--header", "yes", "HEADER", export.toString());

    RecordFile headers = job.open("HEADER", OpenMode.INPUT);
    assertThat(headers.chain(9)).isTrue();
    assertThat(headers.getString("CUST")).startsWith("SOUTH");
    assertThat(headers.feedback().format()).isEqualTo("HEADERR");
  }

  @Test
  void theSameDdsLeavesEveryFileAlone() {
    String report = rla("dds", "--url", url, STORED.resolve("dds").toString());

    assertThat(report.lines().filter(line -> line.endsWith(": unchanged"))).hasSize(6);
    assertThat(all(job.open("BYCHANGE", OpenMode.INPUT), "ORDNO"))
        .containsExactly("2", "3", "1", "4");
  }

  /**
   * That release refuses a row of another version, or with a clause or digest that is new to it.
   */
  @Test
  void theSameDdsAddsTypesBesideWhatThatReleaseReads() throws SQLException {
    String rows = "SELECT CONCAT_WS(' ', NAME, VERSION, LAYOUT) FROM RLA_CATALOG ORDER BY NAME";
    String records = "SELECT CONCAT_WS(' ', RLA_RRN, ORDNO, CUST, YY, MM) FROM HEADER ORDER BY 1";
    List<String> layouts = query(rows);
    List<String> headers = query(records);

    rla("dds", "--url", url, STORED.resolve("dds").toString());

    assertThat(query(rows)).isEqualTo(layouts);
    assertThat(query(records)).isEqualTo(headers);
    assertThat(query("SELECT DETAILS FROM RLA_CATALOG WHERE NAME = 'HISTORY'"))
        .containsExactly("TYPE CUST A 6 0; TYPE ORDNO P 7 0");
  }

  @Test
  void aNewLogicalFileTakesItsTablesOrderWhateverThePage() throws IOException {
    Path logical =
        Files.writeString(
            folder.resolve("BYNAME.lf"),
            """
                 A          R BYNAMER                   PFILE(HEADER)
                 A            ORDNO
                 A            FIRST              I      SST(CUST 1 1)
                 A          K FIRST
            """);
    String sources = STORED.resolve("dds").toString();

    String report = rla("dds", "--ccsid", "273", "--url", url, sources, logical.toString());

    assertThat(report)
        .contains(
            "HEADER: unchanged",
            "BYNAME: note: key FIRST has CCSID 273, but sorts as CCSID 37, because its table was created so");
    RecordFile headers = job.open("HEADER", OpenMode.OUTPUT);
    headers.set("ORDNO", 7).set("CUST", "z").write();
    headers.set("ORDNO", 8).set("CUST", "ä").write();
    assertThat(all(job.open("BYNAME", OpenMode.INPUT), "FIRST")).startsWith("ä", "z");
  }

  @Test
  void membersKeepTheirOrderAndTheirOwnRecords() throws SQLException {
    assertThat(connection.unwrap(Surroundings.class).members("HISTORY"))
        .containsExactly("Y2023", "Y2024");
    RecordFile member = job.file("HISTORY").member("Y2024").open(OpenMode.UPDATE);
    assertThat(all(member, "ORDNO")).containsExactly("2", "1");

    assertThat(member.chain("WEST")).isTrue();
    member.set("CUST", "EAST").update();

    // Order 1 arrived first, but its key changed last.
    assertThat(all(member, "ORDNO")).containsExactly("2", "1");
    assertThat(all(member, "CUST")).containsExactly("EAST", "EAST");
    assertThat(all(job.open("HISTORY", OpenMode.INPUT), "CUST")).containsExactly("NORTH");
  }

  @Test
  void dataAreasKeepTheirValuesAndTakeNewOnes() throws SQLException {
    Surroundings surroundings = connection.unwrap(Surroundings.class);
    assertThat(surroundings.dataArea("COMPANY").in().getString()).isEqualTo("Müller    ");
    DataArea next = surroundings.dataArea("NEXTORD");
    assertThat(next.inLock().getDecimal()).isEqualByComparingTo("5");

    next.out(6);

    try (Connection other = DriverManager.getConnection(url)) {
      assertThat(other.unwrap(Surroundings.class).dataArea("NEXTORD").in().getDecimal())
          .isEqualByComparingTo("6");
    }
  }

  @Test
  void anAuditFileKeepsItsFindingsAndTakesNewOnes() throws IOException, SQLException {
    Path audit = Files.copy(STORED.resolve("shop.audit"), folder.resolve("shop.audit"));
    String stored = Files.readString(audit);

    try (Connection audited = DriverManager.getConnection(url + ";rla.audit=" + audit)) {
      RecordFile details = audited.unwrap(Job.class).open("DETAIL", OpenMode.UPDATE);
      details.read();
      details.unlock();
      details.read();
    }

    assertThat(Files.readString(audit)).startsWith(stored);
    assertThat(rla("audit", audit.toString()))
        .contains(
            "a sequential read after UNLOCK (HEADER, once)",
            "UNLOCK at Actor.java:59, then READ at Actor.java:59",
            "an updated record stays locked",
            "a sequential read after UNLOCK (DETAIL, once)");
  }

  private static List<String> all(RecordFile file, String field) {
    return all(file, record -> record.getTrimmed(field));
  }

  private static List<String> all(RecordFile file, Function<RecordFile, String> shown) {
    List<String> records = new ArrayList<>();
    file.setllStart();
    while (file.read()) {
      records.add(shown.apply(file));
    }
    return records;
  }

  private List<String> query(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  /** Runs the command, which must succeed, and returns all that it printed. */
  private static String rla(String... arguments) {
    StringWriter printed = new StringWriter();
    PrintWriter out = new PrintWriter(printed);
    assertThat(Rla.run(out, out, arguments)).as(printed::toString).isZero();
    return printed.toString();
  }
}
