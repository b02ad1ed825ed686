package dev.rlajdbc.model;

import java.util.List;

/**
 * All that a program can see after a step.
 *
 * @param result what the operation returned, or its error's condition; null for nothing
 * @param report the feedback of the RPG file that the step was on, or null
 * @param opens the flags and buffer of each of the job's opens
 * @param data every record, committed or not, in the order of their identity
 */
record Outcome(Object result, Report report, List<OpenState> opens, List<Row> data) {
  /** What one open shows. */
  record OpenState(boolean open, boolean found, boolean equal, boolean eof, List<Object> buffer) {}
}
