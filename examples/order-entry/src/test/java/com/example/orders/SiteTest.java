package com.example.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.jdbc.Leases;
import dev.rlajdbc.tools.Rla;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two users on the running site, whose files are made as the run script makes them. */
class SiteTest {
  private static final String URL = "jdbc:rla:h2:mem:orders;DB_CLOSE_DELAY=-1";
  private static final String CUSTOMER = "/customers/1001";
  private static final String ORDER = CUSTOMER + "/order";
  private static final List<Integer> FULL_STOCK = List.of(200, 120, 64, 15, 4);

  private static ConfigurableApplicationContext application;
  private static JdbcTemplate database;
  private static String site;

  private Clerk first;
  private Clerk second;

  @BeforeAll
  static void start() {
    rla("dds", "--url", URL, "dds");
    application =
        SpringApplication.run(
            OrderEntry.class, "--spring.datasource.url=" + URL, "--server.port=0");
    database = application.getBean(JdbcTemplate.class);
    site = "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port");
  }

  @AfterAll
  static void stop() {
    application.close();
  }

  @BeforeEach
  void loadAndSignIn() throws IOException {
    database.batchUpdate("DELETE FROM ORDLINE", "DELETE FROM ITEM", "DELETE FROM CUSTOMER");
    rla("load", "--url", URL, "CUSTOMER", "data/CUSTOMER.csv");
    rla("load", "--url", URL, "ITEM", "data/ITEM.csv");
    first = new Clerk(site).signIn("clerk1");
    second = new Clerk(site).signIn("clerk2");
  }

  @AfterEach
  void endLeases() throws SQLException {
    for (Leases.Lease lease : leases()) {
      lease.end();
    }
  }

  @Test
  void theListPagesBothWaysThroughEqualNames() throws IOException {
    List<String> firstPage = first.open("/").column(1);
    assertThat(first.column(2)).endsWith("Farm Depot", "Farm Depot");
    assertThat(first.page().select("[rel=prev]")).isEmpty();

    List<String> seen = new ArrayList<>(firstPage);
    List<String> secondPage = first.follow("Next").column(1);
    assertThat(first.column(2)).startsWith("Farm Depot", "Farm Depot");
    seen.addAll(secondPage);
    seen.addAll(first.follow("Next").column(1));

    assertThat(seen).hasSize(24).doesNotHaveDuplicates();
    assertThat(first.page().select("[rel=next]")).isEmpty();
    assertThat(first.follow("Previous").column(1)).isEqualTo(secondPage);
    assertThat(first.follow("Previous").column(1)).isEqualTo(firstPage);
  }

  @Test
  void theListStartsAtAName() throws IOException {
    assertThat(first.type("from", "Q").press("Go").column(2))
        .containsExactly("Quarry Tools", "Riverbend Boats");
    assertThat(first.type("from", "Z").press("Go").column(2)).isEmpty();
    assertThat(first.follow("Previous").column(2)).endsWith("Riverbend Boats");
  }

  @Test
  void aStaleSaveIsRefusedAndKeepsWhatWasTyped() throws IOException {
    first.open(CUSTOMER);
    second.open(CUSTOMER);
    assertThat(first.type("city", "Salem").press("Save").done()).endsWith("is saved.");

    second.type("name", "Anchor Ltd").press("Save");

    assertThat(second.refused()).startsWith("Someone else changed this record");
    assertThat(second.page().select("#stored").text()).contains("Salem");
    assertThat(customer()).isEqualTo("Anchor Marine Supply, Salem, 0.00");
    second.type("city", "Salem").press("Save");
    assertThat(customer()).isEqualTo("Anchor Ltd, Salem, 0.00");
  }

  @Test
  void anotherRefusalDoesNotHideThatTheFormIsStale() throws IOException {
    second.open(CUSTOMER);
    first.open(CUSTOMER).type("city", "Salem").press("Save");

    assertThat(second.type("name", " ").press("Save").refused()).contains("needs a name");
    assertThat(second.type("name", "Anchor").press("Save").refused()).startsWith("Someone else");
  }

  @ParameterizedTest
  @CsvSource({"A name that is longer than thirty letters, up to 30", "東京, NAME"})
  void aNameThatDoesNotFitIsRefused(String name, String reason) throws IOException {
    first.open(CUSTOMER).type("name", name).press("Save");

    assertThat(first.refused()).contains(reason);
    assertThat(first.field("name").val()).isEqualTo(name);
    assertThat(customer()).startsWith("Anchor Marine Supply,");
  }

  @Test
  void aCountHoldsItsItemAndOthersLearnWhoHasIt() throws IOException {
    first.open("/items").press("Count");

    assertThat(second.open("/items").press("Count").refused()).contains("in use by clerk1");
    assertThat(order(second, Map.of(10, 1)).refused()).contains("in use by clerk1");
    assertThat(order(second, Map.of(20, 1)).done()).contains("is posted");

    assertThat(first.type("counted", 190).press("Save").column(4)).startsWith("190", "119");
    assertThat(leases()).isEmpty();
    assertThat(second.open("/items").press("Count").page().text()).contains("190 on record");
  }

  @ParameterizedTest
  @CsvSource({"Cancel", "Sign out"})
  void leavingACountFreesItsItem(String button) throws IOException {
    first.open("/items").press("Count").press(button);

    assertThat(leases()).isEmpty();
    assertThat(order(second, Map.of(10, 1)).done()).contains("is posted");
  }

  @ParameterizedTest
  @CsvSource({"-1, negative", "100000, ONHAND"})
  void aBadCountCanBeCorrected(int counted, String reason) throws IOException {
    first.open("/items").press("Count");

    assertThat(first.type("counted", counted).press("Save").refused()).contains(reason);

    assertThat(first.type("counted", 7).press("Save").column(4)).startsWith("7");
  }

  @Test
  void aCountWhoseLeaseHasEndedIsNotSaved() throws IOException, SQLException {
    first.open("/items").press("Count");
    leases().get(0).end();
    order(second, Map.of(10, 5));

    assertThat(first.type("counted", 200).press("Save").refused()).contains("no longer locked");

    assertThat(stock()).startsWith(195);
  }

  @Test
  void anOrderChangesItsLinesTheStockAndTheBalance() throws IOException {
    assertThat(order(first, Map.of(10, 2, 30, 4)).done())
        .isEqualTo("Order 1 is posted, for 54.00.");

    assertThat(lines()).containsExactly("1001 1 10 12.50 2", "1001 1 30 7.25 4");
    assertThat(stock()).containsExactly(198, 120, 60, 15, 4);
    assertThat(customer()).endsWith(", 54.00");
  }

  @ParameterizedTest
  @CsvSource({"5, has only 4 on hand", "3, credit limit", "-1, negative"})
  void anOrderThatFailsLateLeavesNothing(int hoists, String reason) throws IOException {
    assertThat(order(first, Map.of(10, 2, 50, hoists)).refused()).contains(reason);

    assertThat(first.field("quantities[10]").val()).isEqualTo("2");
    assertThat(lines()).isEmpty();
    assertThat(stock()).isEqualTo(FULL_STOCK);
    assertThat(customer()).endsWith(", 0.00");
  }

  @Test
  void anOrderThatMeetsALockLeavesNothing() throws IOException {
    first.open("/items").page().select("tbody tr:lt(4)").remove();
    first.press("Count");

    assertThat(order(second, Map.of(10, 2, 50, 1)).refused()).contains("in use by clerk1");

    assertThat(lines()).isEmpty();
    assertThat(stock()).isEqualTo(FULL_STOCK);
  }

  @Test
  void anOrderThatIsSentTwiceIsPostedOnce() throws IOException {
    Document form = first.open(ORDER).type("quantities[10]", 2).page();
    first.press("Post");

    assertThat(first.backTo(form).press("Post").refused()).contains("posted already");

    assertThat(lines()).hasSize(1);
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    String name = "A\"><i>' ${1+1} __${2}__";

    first.open(CUSTOMER).type("name", name).press("Save");

    assertThat(first.done()).isEqualTo(name + " is saved.");
    assertThat(first.column(2)).contains(name);
    assertThat(second.open(CUSTOMER).field("name").val()).isEqualTo(name);
    assertThat(second.open(ORDER).page().select("h1").text()).isEqualTo("Order for " + name);
  }

  @Test
  void aPostWithoutThePagesTokenIsRefused() throws IOException {
    first.postBlindly(ORDER, Map.of("order", "1", "quantities[10]", "1"));

    assertThat(first.status()).isEqualTo(403);
    assertThat(lines()).isEmpty();
  }

  @Test
  void theSiteIsForItsUsersOnThisMachine() throws IOException {
    InetAddress address = application.getBean(ServerProperties.class).getAddress();

    assertThat(address.isLoopbackAddress()).isTrue();
    assertThat(new Clerk(site).open(CUSTOMER).page().title()).startsWith("Sign in");
  }

  @ParameterizedTest
  @CsvSource({
    "/customers?after=damaged, bookmark",
    "/customers/7, There is no customer 7",
    "/customers/seven, Bad Request"
  })
  void aWrongLinkSaysWhy(String path, String reason) throws IOException {
    assertThat(first.open(path).page().text()).contains(reason);
    assertThat(first.status()).isEqualTo(400);
  }

  private static Clerk order(Clerk clerk, Map<Integer, Integer> quantities) throws IOException {
    clerk.open(ORDER);
    quantities.forEach((item, quantity) -> clerk.type("quantities[" + item + "]", quantity));
    return clerk.press("Post");
  }

  private static List<Leases.Lease> leases() {
    return application.getBean(Leases.class).list();
  }

  private static String customer() {
    return database.queryForObject(
        "SELECT CONCAT_WS(', ', RTRIM(NAME), RTRIM(CITY), BALANCE) FROM CUSTOMER WHERE CUSTNO = 1001",
        String.class);
  }

  private static List<Integer> stock() {
    return database.queryForList("SELECT ONHAND FROM ITEM ORDER BY ITEMNO", Integer.class);
  }

  private static List<String> lines() {
    return database.queryForList(
        "SELECT CONCAT_WS(' ', CUSTNO, ORDNO, ITEMNO, PRICE, QTY) FROM ORDLINE ORDER BY 1",
        String.class);
  }

  private static void rla(String... arguments) {
    StringWriter printed = new StringWriter();
    int status = Rla.run(new PrintWriter(printed), new PrintWriter(printed), arguments);
    assertThat(status).as(printed.toString()).isZero();
  }
}
