package dev.rlajdbc.spring;

import dev.rlajdbc.jdbc.Leases;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.ConfigurableEnvironment;

/** Gives the application's data source record access, and adds a template and leases. */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration", // Boot 3
      "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration" // Boot 4
    })
public final class RlaAutoConfiguration {
  RlaAutoConfiguration() {}

  @Bean
  static BeanFactoryPostProcessor rlaPreparation(ConfigurableEnvironment environment) {
    return beans -> {
      DataSourceSetup.nameDriverIn(environment);
      DataSourceSetup.requireTakerOf(new RlaProperties(environment).forDriver(), beans);
    };
  }

  @Bean
  static DataSourceSetup rlaDataSourceSetup(ConfigurableEnvironment environment) {
    return new DataSourceSetup(new RlaProperties(environment));
  }

  @Bean
  @ConditionalOnMissingBean
  @ConditionalOnSingleCandidate(DataSource.class)
  RlaTemplate rlaTemplate(DataSource dataSource) {
    return new RlaTemplate(dataSource);
  }

  /** Lazy, so that an application without leases may have a pool too small for them. */
  @Bean
  @Lazy
  @ConditionalOnMissingBean
  @ConditionalOnSingleCandidate(DataSource.class)
  Leases rlaLeases(DataSource dataSource, ConfigurableEnvironment environment) throws SQLException {
    RlaProperties properties = new RlaProperties(environment);
    return new Leases(dataSource, properties.leaseLimit(), properties.leaseIdleTime());
  }
}
