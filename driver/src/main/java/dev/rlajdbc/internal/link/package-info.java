/** A job's one way to its engine: the ledger, errors, and the end of the job. */
@NullMarked
package dev.rlajdbc.internal.link;

import org.jspecify.annotations.NullMarked;
