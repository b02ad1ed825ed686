/** Commitment definitions, how long their locks last, and the list of a job's opens. */
@NullMarked
package dev.rlajdbc.internal.transaction;

import org.jspecify.annotations.NullMarked;
