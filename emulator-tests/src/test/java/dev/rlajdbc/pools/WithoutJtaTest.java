package dev.rlajdbc.pools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Job;
import dev.rlajdbc.jdbc.RlaDataSource;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.Connection;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** The JTA API is an optional dependency. */
class WithoutJtaTest {
  @Test
  void springMakesABeanOfRlaDataSourceAndItConnects() throws Exception {
    URL[] jars =
        Stream.of(RlaDataSource.class, JdbcDataSource.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader alone = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader());
        var context = new AnnotationConfigApplicationContext()) {
      assertThatThrownBy(() -> alone.loadClass("jakarta.transaction.Synchronization"))
          .isInstanceOf(ClassNotFoundException.class);
      Object h2 = alone.loadClass(JdbcDataSource.class.getName()).getConstructor().newInstance();
      h2.getClass().getMethod("setURL", String.class).invoke(h2, "jdbc:h2:mem:");
      context.registerBean(
          "source",
          alone.loadClass(RlaDataSource.class.getName()),
          bean -> {
            bean.getConstructorArgumentValues().addGenericArgumentValue(h2);
            // Setting a property has Spring look at them all.
            bean.getPropertyValues().add("loginTimeout", 7);
          });
      context.refresh();

      DataSource source = context.getBean("source", DataSource.class);
      assertThat(source.getLoginTimeout()).isEqualTo(7);
      try (Connection connection = source.getConnection()) {
        assertThat(connection.unwrap(alone.loadClass(Job.class.getName()))).isNotNull();
      }
    }
  }
}
