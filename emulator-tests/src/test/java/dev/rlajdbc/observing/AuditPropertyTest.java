package dev.rlajdbc.observing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.observe.Finding;
import dev.rlajdbc.observing.RandomProgram.Result;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.testing.TestEngine;
import dev.rlajdbc.tools.audit.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;

/**
 * The audit of a random program, made in any mode, against that program's results in the others.
 * The audit is in the shared core, so H2 is enough.
 */
class AuditPropertyTest {
  private static final List<String> MODES =
      List.of("rla.mode=ibmi", "rla.mode=dgl", "rla.mode=dss");
  private static final String LENIENT = "rla.noLockReads=locking";

  private TestDatabase db;
  private Path audit;

  /** A program's results under one setting, and the breaking findings that each step added to. */
  private record Run(
      Switches switches, List<Result> results, List<List<Report.Entry>> noted, Report report) {}

  @BeforeProperty
  void createFiles() throws SQLException, IOException {
    db = TestEngine.H2.newDatabase();
    db.execute(RandomProgram.FILES);
    audit = Files.createTempFile("property", ".audit");
  }

  @AfterProperty
  void dropFiles() throws IOException {
    db.close();
    Files.delete(audit);
  }

  @Provide
  Arbitrary<RandomProgram> programs() {
    return RandomProgram.any();
  }

  @Property(tries = 250, seed = "1218")
  void theAuditFindsTheFirstStepAtWhichTwoModesDiffer(@ForAll("programs") RandomProgram program)
      throws SQLException, IOException {
    List<Run> runs = new ArrayList<>();
    for (String mode : MODES) {
      runs.add(run(program, mode));
    }
    for (Run audited : runs) {
      boolean clean = audited.report().breaking().isEmpty();
      Statistics.label("clean").collect(clean);
      for (Run other : runs) {
        if (clean) {
          assertThat(other.results()).extracting(Result::outcome).isEqualTo(outcomes(audited));
        }
        checkFirstDifference(audited, other);
        if (clean && !other.results().equals(audited.results())) {
          assertThat(audited.report().advice()).as("advice, as the locks differ").isNotEmpty();
          Statistics.label("only cause").collect(Finding.Kind.LINGERING_LOCK);
        }
      }
    }

    // The lenient setting's extra locks can also fail a program, which needs no audit to be seen.
    Run lenient = run(program, LENIENT);
    if (!outcomes(lenient).contains("error OWN_LOCK")) {
      checkFirstDifference(lenient, runs.get(0));
    }

    Statistics.label("clean").coverage(seen -> seen.check(true).percentage(share -> share > 15.0));
    // So an audit that lacked any one kind of the modes' would fail here.
    Statistics.label("only cause")
        .coverage(
            seen ->
                Stream.of(Finding.Kind.values())
                    .filter(kind -> kind != Finding.Kind.INITIAL_VALUES)
                    .forEach(kind -> seen.check(kind).count(n -> n > 0)));
  }

  /** No step that works in both runs is reported, and the first that differs is. */
  private static void checkFirstDifference(Run audited, Run other) {
    for (int i = 0; i < audited.noted().size(); i++) {
      List<Finding.Kind> causes =
          audited.noted().get(i).stream()
              .filter(it -> it.breaksUnder(audited.switches()) != it.breaksUnder(other.switches()))
              .map(entry -> entry.finding().kind())
              .distinct()
              .toList();
      Result result = audited.results().get(i);
      if (!result.outcome().equals(other.results().get(i).outcome())) {
        assertThat(causes)
            .as(
                "step %d gives %s under %s, but %s under %s",
                i, result, audited.switches(), other.results().get(i), other.switches())
            .isNotEmpty();
        if (causes.size() == 1) {
          Statistics.label("only cause").collect(causes.get(0));
        }
        return;
      }
      assertThat(causes.isEmpty() || result.failed()).as("step %d is no %s", i, causes).isTrue();
    }
  }

  private Run run(RandomProgram program, String setting) throws SQLException, IOException {
    Files.writeString(audit, "");
    List<List<Report.Entry>> noted = new ArrayList<>();
    Set<Report.Entry> seen = new HashSet<>();
    List<Result> results;
    Switches switches;
    try (Connection connection =
        db.connect(setting, "rla.audit=" + audit, "rla.lockLevel=" + program.level())) {
      switches = connection.unwrap(RecordJob.class).settings().switches();
      results =
          program.run(
              connection,
              () -> noted.add(Audits.report(audit).breaking().stream().filter(seen::add).toList()));
    }
    return new Run(switches, results, noted, Audits.report(audit));
  }

  private static List<String> outcomes(Run run) {
    return run.results().stream().map(Result::outcome).toList();
  }
}
