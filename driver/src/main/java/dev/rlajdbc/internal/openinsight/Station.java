package dev.rlajdbc.internal.openinsight;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.idlock.NamedLocks;
import dev.rlajdbc.internal.idlock.NamedLocks.Part;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.rpg.RpgFile;
import dev.rlajdbc.openinsight.OpenInsight;
import dev.rlajdbc.openinsight.OpenInsightTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A job's OpenInsight station, and the locks that it has (OI-4 to OI-9). */
public final class Station implements OpenInsight {
  private static final String SUBJECT = "OpenInsight";

  private final RecordJob job;
  private final NamedLocks named;
  private final Map<LockName, List<Part>> locks = new HashMap<>();
  private int status;
  private String fileError = "";

  private Station(RecordJob job) {
    this.job = job;
    this.named = new NamedLocks(job);
  }

  /** The job's one station, which ends with it. */
  public static Station of(RecordJob job) {
    return job.attachment(Station.class, Station::new);
  }

  @Override
  public StationTable open(String name) {
    return job.opening(name, () -> new StationTable(job, this, job.opener().resolve(name)));
  }

  @Override
  public OpenInsightTable tableOf(RecordFile cursor) {
    if (!(cursor instanceof RpgFile file) || file.hasSeveralFormats()) {
      throw new RecordException(
          Condition.NOT_ALLOWED, SUBJECT + ": a cursor must be an open file of one table");
    }
    return job.opening(
        SUBJECT, () -> new StationTable(job, this, file.definition().table().definition()));
  }

  @Override
  public void unlockAll() {
    job.operations()
        .perform(
            SUBJECT,
            () -> {
              locks.values().forEach(named::giveBack);
              locks.clear();
              job.link().runTraced("OI UNLOCK ALL", "", () -> "", named::freeAndWeaken);
              succeed();
            });
  }

  @Override
  public int status() {
    return status;
  }

  @Override
  public String fileError() {
    return fileError;
  }

  /** Takes every part, but keeps only the last {@code kept}: the others must merely be free. */
  boolean lock(Request request, int kept) {
    if (locks.containsKey(request.name())) {
      return fail(1, request, "is locked by this station already");
    }
    try {
      List<Part> parts = request.parts();
      int firstKept = parts.size() - kept;
      if (!named.takeKeepingFrom(request, firstKept)) {
        return fail(0, request, "is barred by another station's lock");
      }
      locks.put(request.name(), parts.subList(firstKept, parts.size()));

      return succeed();
    } finally {
      named.freeAndWeaken();
    }
  }

  boolean unlock(Request request) {
    List<Part> parts = locks.remove(request.name());
    if (parts == null) {
      return fail(0, request, "is not locked by this station");
    }
    named.giveBack(parts);
    named.freeAndWeaken();
    return succeed();
  }

  private boolean succeed() {
    status = 0;
    fileError = "";
    return true;
  }

  private boolean fail(int newStatus, Request request, String reason) {
    status = newStatus;
    fileError = request.owner() + ": " + request.what() + " " + reason;
    return false;
  }
}
