package dev.rlajdbc.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.SqlServerTest;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

class LoadTest {
  @EngineTest
  void keepsArrivalOrderAndUnloadsInKeyOrder(TestDatabase database) throws Exception {
    createStock(database);

    Command load = Command.load(database, "stock", "Stock list\n\nqty;item\n3,5;C\n1;A\n2;B\n");

    assertThat(load.out()).as(load.err()).isEqualToIgnoringNewLines("Loaded 3 records into STOCK.");
    assertThat(load.err())
        .contains("';' between columns, header on line 3", "title: 'Stock list'")
        .contains("Left to their defaults: BIN, NOTE, MEMO");
    assertThat(database.column("SELECT ITEM FROM STOCK ORDER BY RLA_RRN"))
        .containsExactly("C", "A", "B");
    assertThat(Command.unload(database, "STOCK").out())
        .endsWith(
            """
            "A",1.00,"MAIN","",
            "B",2.00,"MAIN","",
            "C",3.50,"MAIN","",
            """);
  }

  @EngineTest
  void aDuplicateKeyNamesItsLineAndLoadsNothing(TestDatabase database) throws Exception {
    createStock(database);
    Command.load(database, "STOCK", "ITEM,QTY\nOLD,1\n");
    String many =
        IntStream.range(0, 100).mapToObj(n -> "I" + n + ",1\n").collect(Collectors.joining());

    Command inData = Command.load(database, "STOCK", "ITEM,QTY\n" + many + "I7,2\nZ,1\nOLD,1\n");
    Command inFile = Command.load(database, "STOCK", "ITEM,QTY\nA,1\nOLD,2\n" + many);

    assertThat(inData.status()).isEqualTo(2);
    assertThat(inData.err()).contains("line 102: duplicate key", "Nothing was loaded.");
    assertThat(inFile.err()).contains("line 3: duplicate key");
    assertThat(database.column("SELECT ITEM FROM STOCK")).containsExactly("OLD");
  }

  @EngineTest
  void constraintsAreChecked(TestDatabase database) throws Exception {
    createStock(database);

    Command load = Command.load(database, "STOCK", "ITEM,QTY\nA,1\nB,-1\nC,1\n");

    assertThat(load.err()).contains("line 3: the database refuses this record");
    assertThat(database.column("SELECT ITEM FROM STOCK")).isEmpty();
  }

  @SqlServerTest
  void aValueThatOnlyTheServerRefusesNamesItsLine(TestDatabase database) throws Exception {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY, S varchar(9) NOT NULL, N AS CAST(S AS decimal(2,0)) PERSISTED)");

    Command load = Command.load(database, "T", "ID,S\n1,1\n2,123\n3,3\n");

    assertThat(load.err()).contains("line 3: the database refuses this record");
    assertThat(database.column("SELECT ID FROM T")).isEmpty();
  }

  @EngineTest
  void aValueThatDoesNotFitUsesUpNoRecordNumber(TestDatabase database) throws Exception {
    createStock(database);

    Command load = Command.load(database, "STOCK", "ITEM,QTY\nA,1\nTOOLONG,1\n");
    Command.load(database, "STOCK", "ITEM,QTY\nB,1\n");

    assertThat(load.err()).contains("line 3: field ITEM", "'TOOLONG': it has 7 characters");
    assertThat(database.column("SELECT RLA_RRN FROM STOCK")).containsExactly(1);
  }

  @EngineTest
  void aNullStaysNullThoughTheFieldHasADefault(TestDatabase database) throws Exception {
    createStock(database);

    Command.load(database, "STOCK", "ITEM,QTY,BIN\nA,1,\n");

    assertThat(database.column("SELECT ITEM FROM STOCK WHERE BIN IS NULL")).containsExactly("A");
  }

  @EngineTest
  void identityValuesAreKeptAndComputedOnesPassedOver(TestDatabase database) throws Exception {
    String columns =
        database.isSqlServer()
            ? "ID INT IDENTITY PRIMARY KEY, QTY INT, TWICE AS QTY * 2"
            : "ID INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, QTY INT, TWICE INT AS QTY * 2";
    database.execute("CREATE TABLE LOG (" + columns + ")");

    assertThat(Command.load(database, "LOG", "7,1,0\n3,2,0\n").status()).isZero();
    assertThat(Command.load(database, "LOG", "5\n").status()).isZero();

    assertThat(Command.unload(database, "LOG").out()).endsWith("\n3,2,4\n7,1,2\n8,5,10\n");
  }

  @EngineTest
  void readsStandardInput(TestDatabase database) throws Exception {
    createStock(database);
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream("A,1,X,,\n".getBytes(Charset.forName("IBM037"))));
    try {
      assertThat(Rla.run(silent, silent, "load", "--url", database.url(), "STOCK", "-")).isZero();
    } finally {
      System.setIn(original);
    }
    assertThat(database.column("SELECT BIN FROM STOCK")).containsExactly("X");
  }

  @EngineTest
  void namesAndTextAreNeverSql(TestDatabase database) throws Exception {
    database.execute("CREATE TABLE \"A]'B\" (\"X]\"\"; --\" VARCHAR(40) PRIMARY KEY)");
    String data = "\"X]\"\"; --\"\n\"'); DROP TABLE T; --\"\n";

    assertThat(Command.load(database, "A]'B", data).status()).isZero();

    assertThat(Command.unload(database, "A]'B").out()).isEqualToIgnoringCase(data);
  }

  private static void createStock(TestDatabase database) throws SQLException {
    String numbered = database.isSqlServer() ? "IDENTITY" : "GENERATED BY DEFAULT AS IDENTITY";
    database.execute(
        """
        CREATE TABLE STOCK (ITEM VARCHAR(5) NOT NULL PRIMARY KEY,
          QTY DECIMAL(7, 2) NOT NULL CHECK (QTY >= 0), BIN VARCHAR(5) NULL DEFAULT 'MAIN',
          NOTE CHAR(3) NOT NULL, MEMO VARCHAR(9) NULL, RLA_RRN INT %s UNIQUE)
        """
            .formatted(numbered));
  }
}
