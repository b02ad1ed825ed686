/** Empties, refills and drops whole tables, unless a job holds one of their records. */
@NullMarked
package dev.rlajdbc.internal.clearing;

import org.jspecify.annotations.NullMarked;
