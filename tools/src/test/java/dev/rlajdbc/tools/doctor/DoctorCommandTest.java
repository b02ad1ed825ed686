package dev.rlajdbc.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.tools.RlaRun;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoctorCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mem:doctor",
        "mem:",
        "mem:doctor;rla.mode=dss;rla.lockLevel=all;rla.recordWait=nomax",
        "mem:doctor;MODE=MSSQLServer;DATABASE_TO_LOWER=TRUE",
        "mem:doctor;INIT=CREATE SCHEMA ERP\\;SET SCHEMA ERP"
      })
  void onH2WhatAppliesPassesAndTheRestSaysWhyNot(String database) {
    RlaRun run = RlaRun.of("doctor", "--url", "jdbc:rla:h2:" + database);

    assertThat(run.out())
        .containsPattern("PASS +guard ")
        .containsPattern("SKIP +fence +Not run: H2 has no fence")
        .contains("10 passed, 0 warned, 0 failed, 11 not run.");
    assertThat(run.status()).isZero();
  }

  @Test
  void aLoginThatCannotCreateATableFailsAndNothingElsePasses() throws SQLException {
    String url = "jdbc:h2:" + folder.resolve("erp");
    try (Connection admin = DriverManager.getConnection(url)) {
      Sql.execute(admin, "CREATE USER CLERK PASSWORD 'open-sesame'");

      RlaRun run = RlaRun.of("doctor", "--url", url + ";USER=CLERK;PASSWORD=open-sesame");

      assertThat(run.out())
          .containsPattern("FAIL +scratch table .* Remedy: Run the doctor with a login")
          .containsPattern("SKIP +applocks +Not run: the check 'scratch table' failed")
          .contains("1 failed, 18 not run");
      assertThat(run.status()).isEqualTo(1);
    }
  }

  @Test
  void aServedH2FailsOnItsSettings() throws SQLException {
    Server server = Server.createTcpServer("-tcpPort", "0", "-ifNotExists").start();
    try {
      String url = "jdbc:rla:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:served";

      RlaRun run = RlaRun.of("doctor", "--url", url);

      assertThat(run.out())
          .containsPattern("FAIL +driver settings .*other processes")
          .containsPattern("SKIP +guard ");
      assertThat(run.status()).isEqualTo(1);
    } finally {
      server.stop();
    }
  }

  @Test
  void withoutAConnectionNothingPassesAndNoPasswordShows() {
    // H2 refuses a relative path with a message that quotes the whole URL.
    RlaRun run = RlaRun.of("doctor", "--url", "jdbc:rla:h2:erp;PASSWORD=open-sesame");

    assertThat(run.out()).startsWith("FAIL  connection").contains("0 passed", "20 not run");
    assertThat(run.out() + run.err()).doesNotContain("open-sesame");
    assertThat(run.status()).isEqualTo(1);
  }
}
