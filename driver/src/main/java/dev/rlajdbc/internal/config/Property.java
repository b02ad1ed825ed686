package dev.rlajdbc.internal.config;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every {@code rla.*} property. This one table feeds checking and {@code getPropertyInfo}. */
public enum Property {
  MODE("mode", "ibmi", "Whose record locking to follow.", "ibmi", "dgl", "dss"),
  UPDATE_KEEPS_LOCK(
      "updateKeepsLock",
      null,
      "Whether a record stays locked after UPDATE. Default: as rla.mode.",
      "true",
      "false"),
  UNLOCK_LOSES_POSITION(
      "unlockLosesPosition",
      null,
      "Whether sequential reads fail after UNLOCK. Default: as rla.mode.",
      "true",
      "false"),
  NO_LOCK_READS(
      "noLockReads",
      null,
      "What a no-lock read does on an update open. Default: as rla.mode.",
      "free",
      "after-reposition",
      "refused",
      "locking"),
  RECORD_WAIT(
      "recordWait", "60", "Seconds to wait for a locked record, from 0 to 32767, or nomax."),
  LOCK_LEVEL(
      "lockLevel",
      "chg",
      "The lock level of a transaction begun by turning autocommit off.",
      "chg",
      "cs",
      "all"),
  MAX_LOCKS("maxLocks", "500000", "The most locks that one job may hold."),
  FENCE(
      "fence",
      "true",
      "Whether a held record is also locked against plain SQL, on SQL Server. With always, inside transactions too.",
      "true",
      "false",
      "always"),
  BLOCK("block", "1", "How many records an input open reads ahead, unless it says otherwise."),
  DATETIME_LOVAL(
      "datetimeLoval",
      "false",
      "Whether 1753-01-01 in a datetime column stands for 0001-01-01, as DataGate stores it.",
      "true",
      "false"),
  COBOL_RELEASE(
      "cobolRelease",
      "always",
      "Whether a COBOL statement that fails frees the single lock too.",
      "always",
      "on-success"),
  MULTIVALUE_RELEASE(
      "multiValueRelease",
      "outermost",
      "At which transaction's end MultiValue locks are freed and demoted.",
      "outermost",
      "nested"),
  OPENINSIGHT_LOCKING(
      "openInsightLocking",
      "true",
      "Whether OpenInsight's Lock and UnLock do anything. False is as off a network.",
      "true",
      "false"),
  LIBRARY_LIST(
      "libraryList",
      "*CURLIB,QTEMP",
      "The libraries in which unqualified names are looked for, in order."),
  QTEMP_LIBRARY(
      "qtempLibrary",
      "",
      "The library that holds the tables of QTEMP. Default: the current schema."),
  AUDIT("audit", "", "A file in which to note the code that depends on the mode, for rla audit."),
  WARN_HELD_AFTER(
      "warnHeldAfter", "0", "Seconds after which a lock that is still held is logged; 0 is never."),
  TRACE_VALUES(
      "traceValues",
      "false",
      "Whether the trace and the warnings show keys and field values.",
      "true",
      "false"),
  INITIAL_VALUES(
      "initialValues",
      "column",
      "What an RPG file's fields hold at first and after CLEAR.",
      "column",
      "rpg"),
  BOOKMARK_KEY(
      "bookmarkKey",
      "",
      "A secret of at least 16 characters, with which bookmarks are encrypted and authenticated."),
  JOB_NAME("jobName", "", "The job name shown to jobs that time out on this one's locks."),
  JOB_USER("jobUser", "", "The user shown with the job name."),
  JOB_PROGRAM("jobProgram", "", "The program shown with the job name.");

  /** What every property's name starts with. */
  public static final String PREFIX = "rla.";

  private final String key;
  private final @Nullable String defaultValue;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> choices;

  Property(String name, @Nullable String defaultValue, String description, String... choices) {
    this.key = PREFIX + name;
    this.defaultValue = defaultValue;
    this.description = description;
    this.choices = List.of(choices);
  }

  /** The property of this name, in any letter case. An unknown one is an error. */
  public static Property named(String key) {
    for (Property property : values()) {
      if (property.key.equalsIgnoreCase(key)) {
        return property;
      }
    }
    List<String> keys = Arrays.stream(values()).map(Property::key).toList();
    throw new RecordException(
        Condition.SYNTAX,
        "There is no property " + key + ". Did you mean " + Spelling.nearest(key, keys) + "?");
  }

  public String key() {
    return key;
  }

  public @Nullable String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }

  /** The values allowed; empty if they are not a fixed list. */
  public List<String> choices() {
    return choices;
  }
}
