package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The classes that {@code rla dds --classes} writes from DDS, compiled and run. */
class TypedClassesTest {
  @TempDir Path folder;
  private WrittenJava java;

  @BeforeEach
  void chooseTheSourceRoot(@TempDir Path root) {
    java = new WrittenJava(root);
  }

  private void run(TestDatabase db, String statements) throws Exception {
    java.build("--url", db.url(), folder.toString())
        .run(job(db), job(db, "rla.recordWait=0"), statements);
  }

  @EngineTest
  void everyOperationReachesTheFileWithItsKey(TestDatabase db) throws Exception {
    Dds.copy(folder, "FLDREF.pf", "DETAIL.pf");
    run(
        db,
        """
        DetailFile lines = DetailFile.open(job, OpenMode.UPDATE);
        for (int i = 0; i < 9; i++) {
          lines.setOrdno(1 + i / 3).setLineNumber(1 + i % 3).setQty(i).write();
        }
        assertThat(lines.chain(2, 2) && lines.found()).isTrue();
        assertThat(lines.getRecord()).isEqualTo(new Detail(2, 2, "NONE  ", 4));
        DetailFile rival = DetailFile.open(other, OpenMode.UPDATE);
        assertFails(Condition.RECORD_LOCKED, () -> rival.chain(2, 2));
        assertThat(rival.noLock().chain(2, 2) && rival.noLock().reade(2)).isTrue();
        assertThat(rival.getQty()).isEqualTo(5);
        lines.unlock();
        assertThat(rival.delete(2, 2)).isTrue();

        assertThat(lines.setll(2) && lines.equal() && lines.reade(2)).isTrue();
        assertThat(lines.setQty(30).updateAndReade(2)).isTrue();
        assertThat(lines.setQty(50).updateAndRead()).isTrue();
        assertThat(lines.getQty()).isEqualTo(6);
        lines.delete();
        assertThat(lines.setgt(2) && lines.readpe(2)).isTrue();
        lines.setItem("NUT").update();
        assertThat(lines.readp() && !lines.readpe(2) && lines.eof()).isTrue();
        lines.setllEnd();
        assertThat(lines.readp() && !lines.readpe()).isTrue();
        assertThat(lines.clear().getQty()).isZero();
        assertThat(lines.setRecord(new Detail(4, 1, "BOLT", 9)).tryWrite()).isTrue();

        lines.setllStart();
        assertThat(lines.read() && !lines.reade()).isTrue();
        lines.setll(2, 1);
        assertThat(lines.untyped().readPage(9).records()).map(DetailFile::recordOf).containsExactly(
            new Detail(2, 1, "NONE  ", 30), new Detail(2, 3, "NUT   ", 50),
            new Detail(3, 2, "NONE  ", 7), new Detail(3, 3, "NONE  ", 8),
            new Detail(4, 1, "BOLT  ", 9));
        lines.close();
        assertFails(Condition.NOT_OPEN, lines::read);
        """);
  }

  @Test
  void aMisspeltFieldOrAWrongKeyDoesNotCompile() throws IOException {
    java.build(Dds.SOURCES.toString())
        .assertRefuses(
            """
            DetailFile lines = DetailFile.open(job, OpenMode.UPDATE);
            lines.setQty(lines.getQty());
            lines.getQuantity(); // refused
            lines.setQty("1"); // refused
            lines.setQty(null); // refused
            lines.chain(1, 2);
            lines.chain(); // refused
            lines.chain("1"); // refused
            lines.chain(1L); // refused
            lines.chain(1, 2, 3); // refused
            lines.noLock().reade(1, "2"); // refused
            lines.setRecord(new Note(1, "A")); // refused
            FldrefFile.open(job, OpenMode.INPUT).chain(1); // refused
            BymonthFile months = BymonthFile.open(job, OpenMode.UPDATE);
            months.chain(months.getRegion(), 202401);
            months.setRegion("AB"); // refused
            LinesFile join = LinesFile.open(job);
            LinesFile.open(job, OpenMode.UPDATE); // refused
            join.setQty(1); // refused
            join.update(); // refused
            BiglinesFile.open(job).getQty(); // refused
            OrdersFile orders = OrdersFile.open(job, OpenMode.UPDATE);
            orders.lineFormat().chain(1, 2);
            orders.chain(1, 2); // refused
            orders.write(); // refused
            orders.headFormat().getQty(); // refused
            """);
  }

  @EngineTest
  void everyTypeOfDdsIsCarriedWhole(TestDatabase db) throws Exception {
    Dds.copy(folder, "TYPES.pf");
    Dds.write(
        folder,
        "NULLS.pf",
        "R|NULLSR",
        "|SMALL|     5P 0|ALWNULL",
        "|LARGE|    18S 0|ALWNULL",
        "|HUGE|    19P 0",
        "|SINGLE|     9F 2",
        "|DAY|      L|ALWNULL",
        "K|SMALL");
    run(
        db,
        """
        TypesFile types = TypesFile.open(job, OpenMode.UPDATE);
        LocalDateTime now = LocalDateTime.of(2024, 2, 29, 1, 2, 3, 456_000);
        types.setChars("a").setVarying("b").setPacked(new BigDecimal("-1.25")).setZoned(-999)
            .setSmall(32_767).setBig(Long.MIN_VALUE).setRatio(0.1).setBytes(new byte[] {1, 2})
            .setBorn(now.toLocalDate()).setOpens(LocalTime.NOON).setStamp(now).setWide("日本")
            .setMaybe(null).write();
        assertThat(types.clear().chain("日本")).isTrue();
        assertThat(new Object[] {
            types.getChars(), types.getVarying(), types.getPacked(), types.getZoned(),
            types.getSmall(), types.getBig(), types.getRatio(), types.getBytes(), types.getBorn(),
            types.getOpens(), types.getStamp(), types.getWide(), types.getMaybe()})
          .containsExactly("a  ", "b", new BigDecimal("-1.25"), -999, 32_767, Long.MIN_VALUE, 0.1,
            new byte[] {1, 2}, now.toLocalDate(), LocalTime.NOON, now, "日本 ", null);

        NullsFile nulls = NullsFile.open(job, OpenMode.UPDATE);
        BigDecimal huge = new BigDecimal("9".repeat(19));
        nulls.setSmall(0).setLarge(7L).setHuge(huge).setSingle(0.1f).write();
        nulls.setSmall(null).setLarge(null).write();
        assertThat(nulls.chain(0)).isTrue();
        assertThat(nulls.getLarge()).isEqualTo(7L);
        assertThat(nulls.chain(null)).isTrue();
        assertThat(nulls.getSmall()).isNull();
        assertThat(NullsFile.recordOf(nulls.untyped().snapshot()))
            .isEqualTo(nulls.getRecord()).isEqualTo(new Nulls(null, null, huge, 0.1f, null));
        """);
  }

  @EngineTest
  void logicalFilesJoinsAndFormatsShareAProgramsFields(TestDatabase db) throws Exception {
    Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "DETAIL.pf", "NOTE.pf", "ITEM.pf");
    Dds.copy(folder, "ORDERS.lf", "BYMONTH.lf", "BYSIZE.lf", "LINES.lf");
    run(
        db,
        """
        var program = job.program("ORD");
        OrdersFile orders = OrdersFile.open(program, OpenMode.UPDATE);
        orders.headFormat().setOrdno(7).setCust("ABCD").setYy(2024).setMm(2)
            .setTotal(new BigDecimal(-5)).write();
        orders.lineFormat().setLineNumber(1).setItem("NUT").setQty(3).write();
        NoteFile.open(program, OpenMode.OUTPUT).setTag("X").write();

        String seen = "";
        for (orders.setll(7); orders.reade(7); ) {
          seen += orders.isHeadFormat() ? "H" : orders.isNotesFormat() ? "N" : "L";
          if (orders.isLineFormat()) {
            orders.lineFormat().setQty(4);
            orders.update();
          }
        }
        assertThat(seen).isEqualTo("HLN");
        assertThat(orders.notesFormat().noLock().chain(7, "X")).isTrue();
        assertThat(orders.lineFormat().getRecord()).isEqualTo(new OrdersLine(7, 1, "NUT   ", 4));

        LinesFile join = LinesFile.open(job);
        assertThat(join.chain("ABCD")).isTrue();
        assertThat(join.getQty()).isEqualTo(4);
        BymonthFile months = BymonthFile.open(job, OpenMode.UPDATE);
        assertThat(months.chain("AB", 202402)).isTrue();
        months.setPeriod(202503).update();
        BysizeFile sizes = new BysizeFile(job.file(BysizeFile.NAME).block(5).open(OpenMode.INPUT));
        assertThat(sizes.chain(new BigDecimal(5))).isTrue();
        assertThat(sizes.getYy()).isEqualTo(2025);
        """);
  }

  @EngineTest
  void aFormatOverTwoFilesKeepsTheNullsOfEitherAndHasNoWrite(TestDatabase db) throws Exception {
    Dds.write(folder, "NOW.pf", "R|SALE", "|ID|     3P 0", "|QTY|     3P 0");
    Dds.write(folder, "PAST.pf", "R|SALE", "|ID|     3P 0", "|QTY|     3P 0|ALWNULL");
    Dds.write(folder, "SALES.lf", "R|SALE||PFILE(NOW PAST)", "K|ID");
    run(
        db,
        """
        PastFile.open(job, OpenMode.OUTPUT).setId(1).write();
        SalesFile sales = SalesFile.open(job, OpenMode.UPDATE);
        assertThat(sales.chain(1)).isTrue();
        assertThat(sales.getQty()).isNull();
        sales.setQty(2).update();
        """);
    java.assertRefuses("SalesFile.open(job, OpenMode.UPDATE).write(); // refused");
  }

  @EngineTest
  void awkwardNamesEachReachTheirOwnField(TestDatabase db) throws Exception {
    String names = "FILE CLASS INT RECORD LL GT A# A@ A$ A A2 $ #1 AÑO ANO BELØB ÉTÉ A_B A__B A_B2";
    Stream<String> fields = Stream.of(names.split(" ")).map(name -> "|" + name + "|     3P 0");
    Dds.write(
        folder,
        "ODD$.pf",
        Stream.of(
                Stream.of("R|ODDR"),
                fields,
                Stream.of("|FROM|     3P 0|ALIAS(TOWN)", "|TOWN|     3P 0"),
                Stream.of("K|FILE", "K|CLASS", "K|INT", "K|#1"))
            .flatMap(lines -> lines)
            .toArray(String[]::new));
    run(
        db,
        """
        OddFile odd = OddFile.open(job, OpenMode.UPDATE);
        odd.setFile(0).setFieldClass(1).setInt(2).setFieldRecord(3).setFieldLl(4).setFieldGt(5)
            .setAHash(6).setAAt(7).setADollar(8).setA(9).setA2(10).setDollar(11).set1(12)
            .setAño(13).setAno(14).setBeloeb(15).setEte(16).setAB(17).setAB3(18).setAB2(19)
            .setFrom(20).setTown(21).write();
        assertThat(odd.clear().chain(0, 1, 2, 12)).isTrue();
        assertThat(odd.untyped().toMap().values()).map(Object::toString)
            .isEqualTo(java.util.stream.IntStream.range(0, 22).mapToObj(i -> "" + i).toList());
        assertThat(OddFile.recordOf(odd.untyped())).isEqualTo(odd.getRecord());
        """);
  }

  @EngineTest
  void filesMayHaveTheNamesOfTypesThatTheClassesUse(TestDatabase db) throws Exception {
    String names = "JOB PROGRAM RECORD STRING OVERRIDE OPEN_MODE NO_LOCK JOB_FILE ORD# ORD@ $";
    for (String name : names.split(" ")) {
      Dds.write(folder, name + ".pf", "R|REC", "|ID|     3P 0", "K|ID");
    }
    run(
        db,
        """
        JobFile2 jobs = JobFile2.open(job, OpenMode.UPDATE);
        jobs.setRecord(new erp.Job(4)).write();
        assertThat(jobs.clear().chain(4)).isTrue();
        assertThat(NoLockFile.open(job, OpenMode.INPUT).getRecord()).isEqualTo(new NoLock(0));
        assertThat(new String[] {
            JobFile2.NAME, JobFileFile.NAME, FileRecordFile.NAME, OrdFile.NAME, OrdFile2.NAME})
          .containsExactly("JOB", "JOB_FILE", "RECORD", "ORD#", "ORD@");
        """);
  }

  @Test
  void textBecomesJavadocAndStaysText() throws IOException {
    Dds.write(
        folder,
        "NOTES.pf",
        "R|NOTESR||TEXT('*/ int x; /* \\u000a')",
        "|A@|     3P 0|TEXT('\\u <é> @see {@x} & %s *')",
        "|DUE|      L|COLHDG('Promised' 'for') ALWNULL",
        "K|A@||DESCEND");

    assertThat(java.build(folder.toString()).source("NotesFile"))
        .contains(
            " * File NOTES: *&#47; int x; /* &#92;u000a.",
            "Its key is A&#64; (descending).",
            "/** &#92;u &#60;\\u00e9&#62; &#64;see &#123;&#64;x&#125; &#38; %s *. A&#64;: 3 digits. */",
            "/** Promised for. DUE: a date; may be null. */");
  }

  @Test
  void aFormatTooWideForOneRecordAndALongKeyCompile() throws IOException {
    Dds.write(
        folder,
        "WIDE.pf",
        Stream.of(
                Stream.of("R|WIDER"),
                IntStream.range(0, 300).mapToObj(i -> "|F" + i + "|    12P 0"),
                IntStream.range(0, 32).mapToObj(i -> "K|F" + i))
            .flatMap(lines -> lines)
            .toArray(String[]::new));

    assertThat(java.build(folder.toString()).source("WideFile")).contains("long getF299()");
  }

  @Test
  void askingForClassesChangesNoRecord(@TempDir Path plain) throws IOException {
    Dds.write(folder, "ITEM.pf", "R|REC", "|ID|     3P 0");
    Dds.write(folder, "ITEM_FILE.pf", "R|REC", "|LINE#|     3P 0|TEXT('Line')");
    WrittenJava records = new WrittenJava(plain);

    Dds.run("dds", "--java", "erp", "--out", plain.toString(), folder.toString());
    java.write(folder.toString());

    assertThat(records.types()).containsExactly("Item", "ItemFile");
    assertThat(java.source("ItemFile"))
        .isEqualTo(records.source("ItemFile"))
        .isEqualTo(
            """
            // Written by rla dds. Change the DDS, not this file.
            package erp;

            import dev.rlajdbc.FieldName;

            /**
             * Record format REC of file ITEM_FILE.
             *
             * @param line Line
             */
            public record ItemFile(
                @FieldName("LINE#") int line) {}
            """);
  }

  @Test
  void aClassIsWrittenAgainButOneThatAPersonWroteIsLeft() throws IOException {
    Dds.write(folder, "ITEM.pf", "R|REC", "|ID|     3P 0");
    java.write(folder.toString());
    Dds.edit(folder.resolve("ITEM.pf"), " ID ", " NO ");
    java.write(folder.toString());
    assertThat(java.source("ItemFile")).contains("getNo()");

    Files.writeString(java.pathOf("ItemFile"), "class ItemFile {}");
    Dds result = java.write(folder.toString());

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("ItemFile.java was not written by rla dds");
    assertThat(java.source("ItemFile")).isEqualTo("class ItemFile {}");
  }
}
