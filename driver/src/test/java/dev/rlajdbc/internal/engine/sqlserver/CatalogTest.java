package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.LOCK;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.chain;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import java.nio.charset.Charset;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest extends OnStub {
  private static final String HEEDS_LOCKS = "sys\\.\\w+( \\w)?\\s(?!(\\w )?WITH \\(NOLOCK)";

  private static final String LATER = "1234@2025-01-01 00:00:00.000";

  @Test
  void aKnownFileCostsOneStampCheckAndAChangedOneIsReadAgain() throws SQLException {
    stub.will(answer().row(Samples.STAMP));
    assertThat(describe("ORDERS").definition()).isSameAs(orders);
    assertThat(stub.sent).hasSize(1);

    stub.will(answer().row(LATER));
    stub.will(Samples.lookUp(LATER));
    assertThat(describe("ORDERS").definition()).isNotSameAs(orders);
  }

  @Test
  void anOpenFileOutlivesAChangeThatLeavesItsColumnsAlone() throws SQLException {
    stub.will(
        answer().refusal("altered"), Samples.rows(Samples.orders(LATER, 6)), step("passed", null));

    assertThat(engine.find(Samples.freeing(0, LOCK), chain(orders)).passed()).isTrue();
    assertThat(stub.last().parameters()).contains(LATER).doesNotContain(LOCK.resource());
  }

  @Test
  void anOpenFileIsNeverReadThroughAnOutdatedDefinition() {
    stub.will(answer().refusal("altered"), Samples.rows(Samples.orders(LATER, 10)));
    assertThatThrownBy(() -> engine.find(Release.NOTHING, chain(orders)))
        .hasMessageContaining("ORDERS was altered or dropped");

    stub.will(answer().refusal("altered"), answer());
    assertThatThrownBy(() -> engine.find(Release.NOTHING, chain(orders)))
        .hasMessageContaining("ORDERS was altered or dropped");

    stub.willFail(207);
    assertThatThrownBy(() -> engine.find(Release.NOTHING, chain(orders)))
        .hasMessageContaining("ORDERS was altered or dropped");
  }

  @Test
  void aViewWinsOverItsIndexAndHasItsOwnWait() throws SQLException {
    stub.will(
        answer()
            .row("INDEX", "OPEN1", "dbo", "ORDERS", "dbo")
            .row("VIEW", "OPEN1", "dbo", "OPEN1", "dbo"),
        answer()
            .row("object", 99, "99@")
            .row("text", "CREATE VIEW OPEN1 AS SELECT CUST FROM dbo.ORDERS WHERE QTY > 0")
            .row("wait", "5"));
    stub.will(Samples.lookUp(Samples.STAMP));

    FileDefinition view = describe("open1").definition();

    assertThat(view.name()).isEqualTo("OPEN1");
    assertThat(view.table().id()).isEqualTo("1234");
    assertThat(view.selection()).isEqualTo("QTY > 0");
    assertThat(view.recordWait()).isEqualTo(Duration.ofSeconds(5));
  }

  @Test
  void aLibraryIsASchemaOrElseADatabase() throws SQLException {
    stub.will(
        answer().row("database", "Sales").row("schema", "sales"),
        answer()
            .row("TABLE", "ORDERS", "dbo", "ORDERS", "dbo")
            .row("TABLE", "ORDERS", "sales", "ORDERS", "dbo"),
        Samples.rows(Samples.orders(LATER, 6)));
    assertThat(Tsql.name(describe("SALES/ORDERS").table())).isEqualTo("[ERP].[sales].[ORDERS]");

    stub.will(answer().row("database", "Hist"));
    stub.will(Samples.lookUp(LATER));
    assertThat(Tsql.name(describe("HIST/ORDERS").table())).isEqualTo("[Hist].[dbo].[ORDERS]");

    stub.will(answer());
    assertThat(describe("NONE/ORDERS")).isNull();
  }

  @Test
  void whatCannotBeToldIsRefused() {
    stub.will(answer().row("INDEX", "IX", "dbo", "A", "dbo").row("INDEX", "IX", "dbo", "B", "dbo"));
    assertThatThrownBy(() -> describe("IX")).hasMessageContaining("both A and B");

    stub.will(answer().row("VIEW", "V", "dbo", "V", "dbo"), answer().row("object", 9, "9@"));
    assertThatThrownBy(() -> describe("V")).hasMessageContaining("VIEW DEFINITION");

    stub.will(
        answer().row("INDEX", "F", "dbo", "ORDERS", "dbo"),
        Samples.rows(Samples.orders(LATER, 6)).row("key", "F", 0, 0, 1, null, 1, 0));
    assertThatThrownBy(() -> describe("F")).hasMessageContaining("filter is hidden");
  }

  @ParameterizedTest
  @CsvSource({
    "char,  SQL_EBCDIC037_CP1_CS_AS,      1252,  windows-1252, Ÿ",
    "nchar, SQL_EBCDIC037_CP1_CS_AS,      1252,  ,",
    "char,  Cyrillic_General_BIN2,        1251,  windows-1251, я",
    "char,  Japanese_BIN2,                932,   windows-31j,",
    "char,  Latin1_General_100_BIN2_UTF8, 65001, UTF-8,",
    "char,  Latin1_General_CI_AS,         1252,  windows-1252,",
    "nchar, Latin1_General_100_BIN2,      1252,  , \uFFFF"
  })
  void textHasItsCodePageAndAHighestCharacterOnlyWhereTheOrderHasOne(
      String name, String collation, int codePage, Charset charset, String highest) {
    FieldType type = ColumnTypes.of(name, name.equals("char") ? 1 : 2, 0, 0, collation, codePage);

    assertThat(type.charset()).isEqualTo(charset);
    assertThat(type.highest()).isEqualTo(highest);
  }

  @Test
  void aNameThatStartsWithAHashIsAlsoSoughtAsItIsStored() throws SQLException {
    stub.will(
        answer(),
        answer().row("TABLE", "_#WORK", "dbo", "_#WORK", "dbo"),
        Samples.rows(Samples.orders(LATER, 6)));
    assertThat(describe("#WORK").table().name()).isEqualTo("_#WORK");

    stub.will(
        answer().row("INDEX", "#BY", "dbo", "ORDERS", "dbo"),
        Samples.rows(Samples.orders(LATER, 6)));
    assertThat(describe("#BY").name()).isEqualTo("#BY");
    assertThat(stub.sent).noneMatch(batch -> batch.parameters().contains("_#BY"));
  }

  @Test
  void aMembersOwnWaitComesBeforeItsFiles() throws SQLException {
    stub.will(
        answer().row("TABLE", "ORDERS#M", "dbo", "ORDERS#M", "dbo"),
        Samples.rows(Samples.orders(LATER, 6)).row("wait", "3").row("wait", "9"));

    assertThat(describe("ORDERS#M").recordWait()).isEqualTo(Duration.ofSeconds(3));
    assertThat(stub.last().sql())
        .containsSubsequence("major_id = @id", "ASNA_Wait", "f.name + N'#'", "ASNA_Wait");
  }

  @Test
  void aNameIsSoughtWithoutLocksAndWithinALimit() throws SQLException {
    stub.will(answer());
    describe("NONE");

    assertThat(stub.last().sql())
        .contains("SET LOCK_TIMEOUT 10000", "o.name = @name")
        .doesNotContainPattern(HEEDS_LOCKS);
  }

  @Test
  void soAreMembersAndViews() throws SQLException {
    stub.will(answer(), answer());
    engine.librarian().objectsWith(Library.of(orders.table()), "ORDERS#");
    engine.librarian().viewsMentioning(orders.table());

    assertThat(stub.sent)
        .hasSize(2)
        .allSatisfy(
            batch ->
                assertThat(batch.sql())
                    .contains("SET LOCK_TIMEOUT 10000", "sys.objects")
                    .doesNotContainPattern(HEEDS_LOCKS));
  }

  @Test
  void aCatalogThatMovesUnderALookUpIsAskedAgainButNotForEver() throws SQLException {
    stub.will(answer().error(601));
    stub.will(Samples.lookUp(Samples.STAMP));
    assertThat(describe("orders")).isNotNull();

    stub.sent.clear();
    stub.standing = batch -> answer().error(601);
    assertThatThrownBy(() -> describe("NONE")).hasMessage("message 601");
    assertThat(stub.sent).hasSize(10);
  }

  @Test
  void aRepeatedOpenThroughALibraryListIsOneBatchAndSeesANewFile() {
    ProgramOnStub program = new ProgramOnStub();
    Map<String, String> schemas = new HashMap<>(Map.of("ORDERS", "C"));
    StubConnection.Responder tables = program.stub.standing;
    program.stub.standing =
        batch -> batch.sql().contains("DECLARE @id") ? tables.to(batch) : catalogOf(batch, schemas);
    program.face(Surroundings.class).setLibraryList("A", "B", "C");
    program.job.open("ORDERS", OpenMode.INPUT);

    assertThat(program.run(() -> program.job.open("ORDERS", OpenMode.INPUT))).hasSize(1);
    schemas.put("ORDERS", "B");
    assertThat(program.run(() -> program.job.open("ORDERS", OpenMode.INPUT)))
        .anyMatch(batch -> batch.parameters().equals(List.of("[ERP].[B].[ORDERS]")));
  }

  @Test
  void aMissIsNeverTakenOnTrustOutsideAnOpen() throws SQLException {
    Map<String, String> schemas = new HashMap<>(Map.of("ORDERS", "B"));
    stub.standing =
        batch ->
            batch.sql().contains("DECLARE @id")
                ? Samples.rows(Samples.orders(Samples.STAMP, 6))
                : catalogOf(batch, schemas);
    describe("A/ORDERS");
    describe("C/ORDERS");
    describe("B/ORDERS");
    assertThat(describe("A/ORDERS")).isNull();
    schemas.put("ORDERS", "C");
    nanos.addAndGet(Catalog.PATH_NANOS + 1);

    assertThat(describe("C/ORDERS")).isNotNull();
  }

  /** Answers each name of a batch: one letter is a schema, and a quoted name has a stamp. */
  private static StubConnection.Answer catalogOf(
      StubConnection.Sent batch, Map<String, String> schemas) {
    StubConnection.Answer answer = answer();
    for (Object parameter : batch.parameters()) {
      String name = parameter.toString();
      if (name.length() == 1) {
        answer.row("schema", name);
      } else if (name.startsWith("[")) {
        answer.row(Samples.STAMP);
      } else if (schemas.containsKey(name)) {
        answer.row("TABLE", name, schemas.get(name), name, "dbo");
      }
      if (!parameter.equals(batch.parameters().get(batch.parameters().size() - 1))) {
        answer.row(CatalogSql.NEXT);
      }
    }
    return answer;
  }

  private CatalogEntry describe(String name) throws SQLException {
    return engine.describe(FileName.parse(name));
  }
}
