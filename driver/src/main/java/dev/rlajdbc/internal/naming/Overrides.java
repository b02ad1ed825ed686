package dev.rlajdbc.internal.naming;

import dev.rlajdbc.FileOverride;
import dev.rlajdbc.internal.file.FileName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A job's overrides. As on IBM i they apply from the innermost call outwards, and the job's last,
 * so that a caller has the last word on the files of the programs that it calls.
 */
public final class Overrides {
  private final Deque<Scoped> innermostFirst = new ArrayDeque<>();
  private final Map<String, OverrideValues> ofJob = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Not a record: two equal overrides still end one by one. */
  private final class Scoped implements FileOverride {
    final String file;
    final OverrideValues redirect;

    Scoped(String file, OverrideValues redirect) {
      this.file = file;
      this.redirect = redirect;
    }

    @Override
    public void close() {
      innermostFirst.remove(this);
    }
  }

  public FileOverride begin(String file, OverrideValues redirect) {
    Scoped scoped = new Scoped(keyOf(file), redirect);
    innermostFirst.push(scoped);
    return scoped;
  }

  public void setForJob(String file, OverrideValues redirect) {
    ofJob.put(keyOf(file), redirect);
  }

  public void deleteForJob(String file) {
    ofJob.remove(keyOf(file));
  }

  /** All that applies to an open of this name. */
  public OverrideValues of(String name) {
    OverrideValues merged = OverrideValues.NONE;
    for (Scoped scoped : innermostFirst) {
      if (!merged.secure() && scoped.file.equalsIgnoreCase(nameAfter(merged, name))) {
        merged = merged.under(scoped.redirect);
      }
    }
    OverrideValues last = merged.secure() ? null : ofJob.get(nameAfter(merged, name));
    return last == null ? merged : merged.under(last);
  }

  private static String nameAfter(OverrideValues redirect, String name) {
    return keyOf(Objects.requireNonNullElse(redirect.file(), name));
  }

  /** {@code *LIBL/F} is only another way to write {@code F}. */
  private static String keyOf(String file) {
    FileName name = FileName.parse(file);
    return FileFinder.LIST.equalsIgnoreCase(name.library()) ? name.name() : name.toString();
  }
}
