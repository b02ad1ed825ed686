package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.WantedLock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Takes and frees applocks and fences. Applocks belong to the session, not to a transaction. */
final class LockSql {
  private static final int MOST_FREED_BY_NAME = 4;
  private static final int NAME_WIDTH = 32;
  private static final int LONGEST_CHUNK = 4000;

  private LockSql() {}

  static Batch lock(Release first, LockName name, LockMode mode, long waitMillis) {
    return FrameSql.around(
        first,
        script -> {
          script.declare(
              Variable.text("@lock", "nvarchar(255)", name.resource()),
              Variable.integer("@wait", waitMillis));
          script.attempt(() -> take(script, name.database(), mode, "@wait"));
        });
  }

  static Batch release(Release release) {
    return FrameSql.around(release, script -> {});
  }

  /** Takes all the locks without waiting, or none. Then the refusal is {@code locked}. */
  static void takeAll(Script script, List<WantedLock> wanted) {
    script.declare(
        IntStream.range(0, wanted.size())
            .mapToObj(
                i -> Variable.text("@name" + i, "nvarchar(255)", wanted.get(i).name().resource()))
            .toList());
    script.add("DECLARE @taken int = 0");
    script.attempt(
        () -> {
          for (int i = 0; i < wanted.size(); i++) {
            take(script, wanted.get(i).name().database(), "@name" + i, wanted.get(i).mode(), "0");
            script.add("SET @taken = " + (i + 1));
          }
        });
    script.add("IF @error IS NOT NULL SET @refusal = 'locked'");
    for (int i = 0; i < wanted.size(); i++) {
      WantedLock lock = wanted.get(i);
      String condition = "IF @taken > " + i + (lock.keep() ? " AND @error IS NOT NULL " : " ");
      script.add(condition + freeing(lock.name().database(), "@name" + i));
    }
  }

  /** Asks for {@code @lock}, and leaves the enclosing attempt if it is refused. */
  static void take(Script script, String database, LockMode mode, String wait) {
    take(script, database, "@lock", mode, wait);
  }

  private static void take(
      Script script, String database, String variable, LockMode mode, String wait) {
    String name =
        switch (mode) {
          case INTENT_SHARED -> "IntentShared";
          case INTENT_EXCLUSIVE -> "IntentExclusive";
          case SHARED -> "Shared";
          case EXCLUSIVE -> "Exclusive";
        };
    String procedure = Tsql.system(database, "sp_getapplock");
    script.add("EXEC @rc = " + procedure + " " + variable + ", '" + name + "', 'Session', " + wait);
    script.add("IF @rc < 0 THROW 50000, N'The lock was not granted.', 1");
  }

  /** Takes the named lock if it is free, and only then leaves its name in {@code @lock}. */
  static void tryToTake(Script script, String database, String name) {
    script.add("SET @lock = " + name);
    script.attempt(() -> take(script, database, LockMode.EXCLUSIVE, "0"));
    script.add("IF @error IS NOT NULL SELECT @lock = NULL, @rc = NULL, @error = NULL");
  }

  static void free(Script script, String database, String variable) {
    script.add(freeing(database, variable));
  }

  private static String freeing(String database, String variable) {
    return "EXEC " + Tsql.system(database, "sp_releaseapplock") + " " + variable + ", 'Session'";
  }

  static String cursor(int number) {
    return "rla_fence_" + number;
  }

  static void dropFence(Script script, int number) {
    String cursor = cursor(number);
    script.add("IF CURSOR_STATUS('global', '" + cursor + "') > -3 DEALLOCATE GLOBAL " + cursor);
  }

  /** Gives all of it up, using variables whose names start with the prefix. */
  static void release(Script script, Release release, String prefix) {
    release.fences().forEach(number -> dropFence(script, number));
    List<LockName> locks = release.locks();
    if (locks.size() <= MOST_FREED_BY_NAME) {
      for (int i = 0; i < locks.size(); i++) {
        script.declare(Variable.text(prefix + i, "nvarchar(255)", locks.get(i).resource()));
        free(script, locks.get(i).database(), prefix + i);
      }
      return;
    }
    Map<String, List<String>> byDatabase = new TreeMap<>();
    for (LockName lock : locks) {
      byDatabase.computeIfAbsent(lock.database(), key -> new ArrayList<>()).add(lock.resource());
    }
    int count = 0;
    for (Map.Entry<String, List<String>> names : byDatabase.entrySet()) {
      freeAll(script, names.getKey(), names.getValue(), prefix + count++);
    }
  }

  /**
   * The names travel as one value, each padded to the same width, so nothing is searched or copied
   * twice. They are cut from a short chunk, since each cut from a large value is slow.
   */
  private static void freeAll(Script script, String database, List<String> names, String all) {
    int width = names.stream().mapToInt(String::length).reduce(NAME_WIDTH, Math::max);
    int chunk = LONGEST_CHUNK / width * width;
    StringBuilder padded = new StringBuilder(names.size() * width);
    names.forEach(name -> padded.append(name).append(" ".repeat(width - name.length())));
    script.declare(
        Variable.text(all, "nvarchar(max)", padded.toString()),
        Variable.integer(all + "_size", padded.length()));
    script.add(
        "DECLARE %1$s_at int = 0, %1$s_chunk nvarchar(4000), %1$s_name nvarchar(255)"
            .formatted(all));
    script.block(
        "WHILE %1$s_at < %1$s_size".formatted(all),
        () -> {
          script.add(
              "IF %1$s_at %% %2$s = 0 SET %1$s_chunk = SUBSTRING(%1$s, %1$s_at + 1, %2$s)"
                  .formatted(all, chunk));
          script.add(
              "SET %1$s_name = RTRIM(SUBSTRING(%1$s_chunk, %1$s_at %% %2$s + 1, %3$s))"
                  .formatted(all, chunk, width));
          free(script, database, all + "_name");
          script.add("SET %1$s_at = %1$s_at + %2$s".formatted(all, width));
        });
  }
}
