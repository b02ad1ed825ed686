/** Locks, holds, adds, changes and deletes a record, with every retry. */
@NullMarked
package dev.rlajdbc.internal.record;

import org.jspecify.annotations.NullMarked;
