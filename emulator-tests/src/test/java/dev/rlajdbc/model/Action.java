package dev.rlajdbc.model;

/** One statement of a program, in any language. */
sealed interface Action permits Program.Step, CobolStep, MultiValueStep {
  int job();
}
