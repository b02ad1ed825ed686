package dev.rlajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.config.Property;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RlaDriverTest {
  private final Driver driver = new RlaDriver();

  @Test
  void isAService() {
    assertThat(ServiceLoader.load(Driver.class)).hasAtLeastOneElementOfType(RlaDriver.class);
  }

  @Test
  void leavesOtherUrlsToTheirDrivers() throws SQLException {
    assertThat(driver.connect("jdbc:h2:mem:other", null)).isNull();
  }

  @Test
  void namesTheVendorsThatItKnows() {
    assertThatThrownBy(() -> DriverManager.getConnection("jdbc:rla:postgresql:erp"))
        .hasMessageContainingAll("jdbc:rla:sqlserver:", "jdbc:rla:h2:", "postgresql");
  }

  @Test
  void suggestsTheNearestProperty() {
    assertThatThrownBy(() -> DriverManager.getConnection("jdbc:rla:h2:mem:;rla.recordwiat=1"))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("rla.recordWait");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:rla:oracle:thin:app/Tr0ub4dor@db",
        "jdbc:rla:app/Tr0ub4dor@db:1",
        "jdbc:rla:h2:mem:a;PASSWORD=Tr0ub4dor;BROKEN",
        "jdbc:rla:h2:mem:a;MODE=DB2,PASSWORD=Tr0ub4dor",
        "jdbc:rla:h2:relative;PASSWORD=Tr0ub4dor",
        "jdbc:rla:h2:mem:a;rla.mode=dgl&password=Tr0ub4dor",
        "jdbc:rla:h2:mem:a;rla.mode:dgl,password:Tr0ub4dor",
        "jdbc:rla:h2:mem:a?rla.mode=dgl&password=Tr0ub4dor",
        "jdbc:rla:sqlserver:db;password=Tr0ub4dor",
        "jdbc:rla:h2:mem:a;MODE=DB2,rla.bookmarkKey=Tr0ub4dor",
        "jdbc:rla:h2:mem:a;rla.bookmarkKey:Tr0ub4dor",
        "jdbc:rla:sqlserver://127.0.0.1:port,keyVaultProviderClientKey=Tr0ub4dor",
        "jdbc:rla:sqlserver://127.0.0.1:port,password=Tr0ub4dor"
      })
  void showsNoPasswordInAnError(String url) {
    Throwable failure = catchThrowable(() -> DriverManager.getConnection(url));

    assertThat(failure).isInstanceOf(SQLException.class);
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).doesNotContainIgnoringCase("Tr0ub4dor");
  }

  @Test
  void describesOurPropertiesAndTheVendorsWithoutConnecting() throws SQLException {
    Map<String, DriverPropertyInfo> described =
        Stream.of(driver.getPropertyInfo("jdbc:rla:sqlserver://;rla.mode=dgl;password=x1", null))
            .collect(Collectors.toMap(info -> info.name, info -> info, (first, second) -> first));

    assertThat(described).containsKeys("databaseName", "rla.recordWait");
    assertThat(described.get("rla.mode").value).isEqualTo("dgl");
    assertThat(described.get("rla.mode").choices).containsExactly("ibmi", "dgl", "dss");
    assertThat(described.get("rla.mode").description).isNotBlank();
    assertThat(described.get("password").value).isNull();
    assertThat(driver.getPropertyInfo("jdbc:rla:", null)).hasSize(Property.values().length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "password",
        "keyVaultProviderClientKey",
        "keyStoreSecret",
        "clientKey",
        "clientKeyPassword",
        "trustStorePassword",
        "AADSecurePrincipalSecret",
        "accessToken",
        "trustManagerConstructorArg",
        "socketFactoryConstructorArg",
        "rla.bookmarkKey",
        "rla.jobName=nightly,password"
      })
  void describesNoSecret(String name) throws SQLException {
    assertThat(
            driver.getPropertyInfo("jdbc:rla:sqlserver://;user=app;" + name + "=Tr0ub4dor", null))
        .extracting(info -> String.valueOf(info.value))
        .contains("app")
        .noneMatch(value -> value.contains("Tr0ub4dor"));
  }

  @Test
  void readsRecordsInAnUnnamedDatabaseWhoseScriptRunsOnce() throws SQLException {
    String url =
        "jdbc:rla:h2:mem:;INIT=CREATE TABLE T (K INT PRIMARY KEY)\\;INSERT INTO T VALUES 1";
    try (Connection connection = DriverManager.getConnection(url)) {
      assertThat(connection.unwrap(Job.class).open("T", OpenMode.UPDATE).chain(1)).isTrue();
    }
  }

  @Test
  void loadsWithNothingElseOnTheClassPath() throws IOException, ReflectiveOperationException {
    URL[] ours = {RlaDriver.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader alone = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      Driver lone =
          (Driver) alone.loadClass(RlaDriver.class.getName()).getConstructor().newInstance();
      Class.forName(RlaDataSource.class.getName(), true, alone);

      assertThatThrownBy(() -> lone.connect("jdbc:rla:h2:mem:", null))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("com.h2database:h2");
      assertThatThrownBy(() -> lone.connect("jdbc:rla:sqlserver://", null))
          .hasMessageContaining("mssql-jdbc");
    }
  }
}
