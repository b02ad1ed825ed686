package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.OnStub.step;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.DATABASE;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.ITEM;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.LOCK;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.ORDERS;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.lock;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.order;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Answer;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Sent;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Keeps {@code sql/batches} equal to what running programs send. {@code -Drla.rewrite} rewrites it.
 */
class BatchFilesTest {
  private static final Path FOLDER = Path.of("..", "sql", "batches");
  private static final int RECORD_WAIT_MILLIS = 60_000;

  private final Map<String, String> files = new TreeMap<>();

  @Test
  void theFilesAreWhatTheDriverSends() throws IOException, SQLException {
    opens();
    readsWithoutLock();
    updateLoop();
    readsOfBusyRows();
    changes();
    commitmentControl();
    locks();
    library();
    workFiles();
    tools();
    if (System.getProperty("rla.rewrite") != null) {
      Files.createDirectories(FOLDER);
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(FOLDER.resolve(file.getKey()), file.getValue());
      }
    }
    try (Stream<Path> stored = Files.list(FOLDER)) {
      assertThat(stored.map(path -> path.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(files.keySet());
    }
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertThat(FOLDER.resolve(file.getKey()))
          .as("%s (run this test with -Drla.rewrite, and read the difference)", file.getKey())
          .content(StandardCharsets.UTF_8)
          .isEqualToNormalizingNewlines(file.getValue());
    }
  }

  private void opens() {
    ProgramOnStub program = new ProgramOnStub();
    List<Sent> first = program.run(() -> program.job.open("ORDERS", OpenMode.INPUT));
    add("catalog-names", "Finds what a file name may mean.", first.get(0));
    add("catalog-details", "Describes a table or view.", first.get(1));
    List<Sent> again = program.run(() -> program.job.open("ORDERS", OpenMode.INPUT));
    assertThat(again).hasSize(1);
    add("catalog-stamp", "All that opening a known file costs.", again.get(0));
    add(
        "catalog-library",
        "Finds a library.",
        program.once(
            () -> program.face(Surroundings.class).setLibraryList("SALES"),
            answer().row("schema", "SALES")));
  }

  private void readsWithoutLock() throws SQLException {
    ProgramOnStub program = new ProgramOnStub();
    RecordFile orders = program.job.file("ORDERS").block(64).open(OpenMode.INPUT);
    add(
        "chain-no-lock",
        "CHAIN without a lock. This key is not unique, so the record is sought and then fetched.",
        firstWithoutFrame(program, () -> orders.chain("ACME", 7), step("passed", null)));

    ProgramOnStub spring = new ProgramOnStub();
    spring.connection.setAutoCommit(false);
    RecordFile stock = spring.job.open("STOCK", OpenMode.INPUT);
    add(
        "chain-autocommit-off",
        "CHAIN without a lock by a unique key, while it is not known whether a transaction is open.",
        firstWithoutFrame(spring, () -> stock.chain(1), answer().row("passed", null, 1, 10)));
    add(
        "reade-blocked",
        "A block of READE without a lock.",
        firstBlock(program, () -> orders.reade("ACME"), step("passed", null)));
    add(
        "count",
        "Counts records, for feedback.",
        program.once(() -> orders.feedback().recordCount(), answer().row(1)));

    RecordFile items = program.job.file("ITEMS").block(64).open(OpenMode.INPUT);
    Answer item = answer().row("passed", null, "BOLT", 3, LocalDate.of(2024, 3, 9), new byte[8]);
    add(
        "chain-nullable-key",
        "CHAIN by a partial key, where the rest of the key allows nulls, which come last.",
        program.once(() -> items.chain(3), item));
    add(
        "read-blocked-nullable-key",
        "A block of such records. No index has them in order, so each is a seek from the last.",
        firstBlock(program, items::read, item));
  }

  /** An open reads ahead only once the program has read on a few times. */
  private static Sent firstBlock(ProgramOnStub program, Runnable read, Answer answer) {
    return Stream.generate(() -> program.once(read, answer))
        .limit(10)
        .filter(
            batch ->
                batch.sql().contains("@left")
                    && (batch.sql().contains("@outcome") || isUnframed(batch)))
        .findFirst()
        .orElseThrow();
  }

  /** Now and then a search also checks the catalog, inside the frame. */
  private static Sent firstWithoutFrame(ProgramOnStub program, Runnable read, Answer answer) {
    return Stream.generate(() -> program.once(read, answer))
        .limit(10)
        .filter(BatchFilesTest::isUnframed)
        .findFirst()
        .orElseThrow();
  }

  private static boolean isUnframed(Sent batch) {
    return !batch.sql().contains("@refusal");
  }

  private void updateLoop() {
    ProgramOnStub program = new ProgramOnStub();
    RecordFile orders = program.job.open("ORDERS", OpenMode.UPDATE);
    program.once(() -> orders.chain("ACME"), step("read", LOCK));
    add(
        "reade-locked",
        "READE for update: free the held record, search, lock, fence, read.",
        program.once(() -> orders.reade("ACME"), read(8)));
    add(
        "update-and-read",
        "UPDATE and the next READE in one round trip.",
        program.once(
            () -> orders.set("QTY", 6).updateAndReade("ACME"),
            answer().step("done", null, order(8)).step("read", lock(9), order(9))));
    add(
        "update",
        "UPDATE, guarded by the record as it was read.",
        program.once(() -> orders.set("QTY", 6).update(), answer().step("done", null, order(9))));
  }

  private void readsOfBusyRows() {
    Answer busy = step("passed", LOCK).error(StatusRow.ROW_TIMEOUT);
    ProgramOnStub program = new ProgramOnStub();
    RecordFile orders = program.job.open("ORDERS", OpenMode.UPDATE);
    add(
        "await-row",
        "Waits for a row that plain SQL has.",
        program.run(() -> orders.chain("ACME", 7), busy, answer(), read(7)).get(1));
    program.once(orders::unlock, answer());

    program.further.will(answer().row(52), step("done", null).transaction(true, true));
    program.job.group("POSTING").activate();
    program.job.startCommitmentControl(LockLevel.CHG);
    RecordFile posted = program.job.file("ORDERS").commit(true).open(OpenMode.UPDATE);
    program.run(() -> posted.chain("ACME", 7), read(7));
    program.run(() -> posted.set("QTY", 6).update(), answer());
    program.job.defaultGroup().activate();
    program.job.startCommitmentControl(LockLevel.CS);
    RecordFile input = program.job.file("ORDERS").commit(true).open(OpenMode.INPUT);
    add(
        "chain-own-change",
        "CHAIN at *CS of a record that another session of the same job has changed.",
        program.run(() -> input.chain("ACME", 7), busy, read(7)).get(1));
  }

  private void changes() {
    ProgramOnStub program = new ProgramOnStub();
    RecordFile orders = program.job.open("ORDERS", OpenMode.UPDATE);
    program.once(() -> orders.chain("ACME", 7), read(7));
    add("delete", "DELETE of the held record.", program.once(orders::delete, step("made", null)));
    add(
        "delete-by-key",
        "DELETE by key: a locked CHAIN, and the delete if the job did not hold the lock before.",
        program.once(() -> orders.delete("ACME", 7), step("deleted", LOCK)));

    RecordFile slots = program.job.file("ORDERS").arrival().open(OpenMode.UPDATE);
    add(
        "write-to-slot",
        "WRITE to the number of a deleted record.",
        program.once(() -> line(slots, 7).writeRrn(7), step("done", null)));

    RecordFile output = program.job.file("ORDERS").block(64).open(OpenMode.OUTPUT);
    line(output, 8).write();
    line(output, 9).write();
    add(
        "write-blocked",
        "A block of WRITEs.",
        program.once(
            output::feod, answer().step("done", null, order(8)).step("done", null, order(9))));
  }

  private void commitmentControl() {
    ProgramOnStub program = new ProgramOnStub();
    program.job.startCommitmentControl(LockLevel.CHG);
    RecordFile orders = program.job.file("ORDERS").commit(true).open(OpenMode.UPDATE);
    add(
        "write",
        "WRITE under commitment control, which locks the new record.",
        program.once(line(orders, 8)::write, written(8)));
    program.once(line(orders, 9)::write, written(9));
    program.once(line(orders, 10)::write, written(10));
    program.once(line(orders, 11)::write, written(11));
    program.once(line(orders, 12)::write, written(12));
    List<Sent> boundary = program.run(program.job::commit, answer(), answer());
    add("commit", "Commits, unless the transaction has been lost.", boundary.get(0));
    add("release", "Frees any number of locks, as after COMMIT.", boundary.get(1));

    RecordFile items = program.job.file("ITEMS").commit(true).open(OpenMode.UPDATE);
    program.once(
        () -> items.chain(3), answer().step("read", new LockName(DATABASE, "r5678#BOLT"), ITEM));
    add(
        "update-rowversion",
        "UPDATE, guarded by a rowversion. It changes the identity, and so locks the new one.",
        program.once(
            () -> items.set("ITEM", "NUT").update(),
            answer().step("done", new LockName(DATABASE, "r5678#NUT"), ITEM)));
  }

  private void locks() {
    ProgramOnStub program = new ProgramOnStub();
    add(
        "identify",
        "Gives the job's names.",
        program.once(() -> program.job.identify("POST", "BATCH", ""), answer()));
    add("locks", "Lists the locks of all jobs.", program.once(program.job::locks, answer()));
    RecordFile orders = program.job.file("ORDERS").waitFor(Duration.ZERO).open(OpenMode.UPDATE);
    Runnable refused =
        () -> assertThatThrownBy(() -> orders.chain("ACME", 7)).hasMessageContaining("ORDERS");
    add(
        "holder",
        "Finds the job that holds a lock.",
        program.run(refused, step("passed", LOCK).lockCode(-1), answer()).get(1));
    add(
        "lock",
        "Takes a lock by name, here for MultiValue's LOCK 1 ELSE.",
        program.once(() -> program.face(MultiValue.class).tryLock(1), answer()));
    MultiValueFile stock = program.face(MultiValue.class).open("STOCK");
    add(
        "readu",
        "MultiValue's READU: the locks on the file and the id, their gates, and the locked read.",
        program.once(() -> stock.readu(1), answer().row("read", "r90:1", 1, 10)));
  }

  private void library() {
    ProgramOnStub program = new ProgramOnStub();
    Surroundings commands = program.face(Surroundings.class);
    program.further.standing = batch -> answer();
    program.run(() -> commands.clear("ORDERS"), answer(), answer(), answer());
    add("clear", "CLRPFM, on a session of its own.", program.further.last());

    program.further.sent.clear();
    Answer none = answer();
    List<Sent> sent =
        program.run(
            () -> commands.duplicate("ORDERS", true), none, answer().row("dbo"), none, none, none);
    sent = sent.subList(sent.size() - 5, sent.size());
    add("library-views", "Lists the views that may be logical files of a table.", sent.get(0));
    add("library-current", "Finds the current library.", sent.get(1));
    add("library-objects", "Lists the objects of every QTEMP, or a file's members.", sent.get(2));
    add("library-formulas", "Reads what a copy needs of a table.", sent.get(4));
    add(
        "duplicate",
        "Copies a file and its records into QTEMP, on a session of its own.",
        script(program.further.sent.stream().map(Sent::sql).toList()));
  }

  private void workFiles() throws SQLException {
    ProgramOnStub program = new ProgramOnStub();
    Surroundings commands = program.face(Surroundings.class);
    LibrarianTest.answerCommands(program);
    LibrarianTest.replaceWork(program);
    add(
        "copy",
        "The INSERT of CPYF, on a session of its own. *REPLACE clears first, in one transaction.",
        program.further.sent.get(program.further.sent.size() - 2));
    commands.deleteFile("*CURLIB/ORDERS");
    add("delete-file", "DLTF, on a session of its own.", program.further.last());
    commands.duplicate("ORDERS", "*CURLIB/WORK", false);
    add("work-file", "Marks a new table as a work file.", program.further.last());
    assertThatThrownBy(() -> commands.deleteFile("ORDERS")).hasMessageContaining("not a work file");
    add("library-mark", "Asks whether a table is a work file.", program.stub.last());
    program.face(RecordJob.class).engine().librarian().cascadesOf(Samples.ORDERS.table());
    add(
        "library-cascades",
        "Lists the tables that CPYF's *REPLACE would change through foreign keys.",
        program.stub.last());
  }

  /** What only the {@code rla} command sends. No method of the API leads to it. */
  private void tools() throws SQLException {
    StubConnection stub = new StubConnection();
    stub.will(answer());
    new SqlServerEngine(stub.connection, () -> null, new Settings(Map.of()))
        .anyWaiting(List.of("51", "52"));
    add("waiting", "Asks whether a job is waiting.", stub.last());

    PhysicalFile file =
        new PhysicalFile(
            "ORDERS",
            ORDERS.columns().subList(0, 3),
            List.of(new KeyField("CUST", false), new KeyField("LINE", false)),
            false,
            true);
    Dialect dialect = new SqlServerDialect();
    List<String> ddl = new ArrayList<>(dialect.create(file));
    LogicalFile.Selection open = new LogicalFile.Selection("QTY", Comparison.GT, 0);
    ddl.addAll(
        dialect.create(
            new LogicalFile("ORDOPEN", file, List.of(new KeyField("QTY", true)), false, open)));
    add("create", "The sample file, and a logical file over it.", script(ddl));
  }

  private static RecordFile line(RecordFile orders, int line) {
    return orders.set("CUST", "ACME").set("LINE", line).set("QTY", 5);
  }

  private static Answer read(long rrn) {
    return answer().step("read", lock(rrn), order(rrn));
  }

  private static Answer written(long rrn) {
    return answer().step("done", lock(rrn), order(rrn)).transaction(true, true);
  }

  private static Sent script(List<String> statements) {
    return new Sent(String.join(";\nGO\n", statements) + ";\n", List.of());
  }

  private void add(String name, String purpose, Sent batch) {
    Iterator<Object> values = batch.parameters().iterator();
    String sql =
        Pattern.compile("\\?")
            .matcher(batch.sql())
            .replaceAll(marker -> Matcher.quoteReplacement(constant(values.next())))
            // Whether the catalog is due to be checked depends on the clock.
            .replace("@check int = 1", "@check int = 0")
            // Each job's QTEMP has a random name.
            .replaceAll("#QTEMP_[0-9A-F]{16}", "#QTEMP_0123456789ABCDEF");
    assertThat(values).isExhausted();
    files.put(
        name + ".sql",
        "-- "
            + purpose
            + "\n-- Written by BatchFilesTest, with sample values in place of parameters.\n"
            + sql);
  }

  private static String constant(Object value) {
    if (value instanceof Integer || value instanceof Long) {
      long number = ((Number) value).longValue();
      // A batch is given what is left of the record wait, which depends on the clock.
      boolean isWait = number > RECORD_WAIT_MILLIS / 2 && number < RECORD_WAIT_MILLIS;
      return Long.toString(isWait ? RECORD_WAIT_MILLIS : number);
    }
    if (value == null) {
      return "NULL";
    }
    return value instanceof byte[] ? "0x" + Values.text(value) : Tsql.literal(Values.text(value));
  }
}
