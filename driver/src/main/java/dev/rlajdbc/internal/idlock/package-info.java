/** Locks on ids and names, which can be weakened again. */
@NullMarked
package dev.rlajdbc.internal.idlock;

import org.jspecify.annotations.NullMarked;
