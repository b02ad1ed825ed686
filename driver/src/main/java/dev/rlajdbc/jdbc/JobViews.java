package dev.rlajdbc.jdbc;

import dev.rlajdbc.Job;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.internal.cobol.CobolSelect;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.multivalue.MultiValueProcess;
import dev.rlajdbc.internal.openinsight.Station;
import dev.rlajdbc.internal.rpg.RpgJob;
import dev.rlajdbc.internal.surroundings.JobSurroundings;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.openinsight.OpenInsight;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The interfaces of ours that {@code Connection.unwrap} gives, and how a job makes each. */
final class JobViews {
  private static final Map<Class<?>, Function<RecordJob, Object>> VIEWS =
      Map.ofEntries(
          Map.entry(RecordJob.class, job -> job),
          Map.entry(Job.class, RpgJob::of),
          Map.entry(Surroundings.class, job -> JobSurroundings.of(job, RpgJob.of(job))),
          Map.entry(Cobol.class, CobolSelect::runUnitOf),
          Map.entry(MultiValue.class, MultiValueProcess::of),
          Map.entry(OpenInsight.class, Station::of));

  private JobViews() {}

  static @Nullable Function<RecordJob, Object> of(Class<?> type) {
    return VIEWS.get(type);
  }
}
