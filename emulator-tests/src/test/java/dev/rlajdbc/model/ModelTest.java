package dev.rlajdbc.model;

import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.testing.TestEngine;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

/** Random programs of several jobs do through the driver what the rules say that they do. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ModelTest {
  private final Set<String> outcomes = new HashSet<>();

  @Property
  @AddLifecycleHook(Length.class)
  void onH2(@ForAll("programs") Program program) throws SQLException {
    run(program, TestEngine.H2);
  }

  @Property
  @AddLifecycleHook(Length.class)
  @AddLifecycleHook(NeedsSqlServer.class)
  void onSqlServer(@ForAll("programs") Program program) throws SQLException {
    run(program, TestEngine.SQL_SERVER);
  }

  @Provide
  Arbitrary<Program> programs() {
    return Programs.any();
  }

  private void run(Program program, TestEngine engine) throws SQLException {
    try (TestDatabase database = engine.newDatabase()) {
      new ModelRun(program.cast(), database, outcomes::add).run(program.phrases());
    }
  }

  /** Sets the seed and the number of programs, and fails a run whose programs did too little. */
  static final class Length implements AroundPropertyHook {
    private static final int QUICK = 60;
    private static final List<String> ALWAYS_MET =
        List.of(
            "READ RECORD_LOCKED",
            "READ OWN_LOCK",
            "READ POSITION_LOST",
            "READ LOCK_SWITCH",
            "READ NO_LOCK_UNSUPPORTED",
            "READPE true",
            "READ_RANGE true",
            "WRITE DUPLICATE_KEY",
            "WRITE RECORD_LOCKED",
            "UPDATE null",
            "UPDATE NO_RECORD_HELD",
            "UPDATE_AND_READE true",
            "DELETE null",
            "ROLLBACK null",
            "RESUME ON",
            "RESUME BEFORE",
            "COMMIT DUPLICATE_KEY",
            "formats CHAIN BAD_KEY",
            "formats READ RECORD_LOCKED",
            "formats READP true",
            "formats READE true",
            "formats READPE true",
            "formats WRITE null",
            "formats WRITE NOT_ALLOWED",
            "formats UPDATE null",
            "formats DELETE null",
            "formats ROLLBACK null",
            "cobol READ_NEXT RECORD_LOCKED",
            "cobol READ_PREVIOUS SUCCESS",
            "cobol REWRITE SUCCESS",
            "cobol WRITE DUPLICATE_KEY",
            "cobol DELETE SUCCESS",
            "mv READU LOCKED",
            "mv READL LOCKED",
            "mv WRITE THEN",
            "mv FILELOCK LOCKED");

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
      int programs = Integer.getInteger("rla.model.programs", QUICK);
      context.attributes().setTries(programs);
      context.attributes().setSeed(System.getProperty("rla.model.seed", "1"));
      PropertyExecutionResult result = property.execute();
      List<String> unmet = new ArrayList<>(ALWAYS_MET);
      unmet.removeAll(((ModelTest) context.testInstance()).outcomes);
      return result.throwable().isPresent() || programs < QUICK || unmet.isEmpty()
          ? result
          : result.mapToFailed("No program came to " + unmet);
    }
  }

  static final class NeedsSqlServer implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      return TestEngine.SQL_SERVER
          .whySkipped()
          .map(SkipResult::skip)
          .orElse(SkipResult.doNotSkip());
    }
  }
}
