/** A program's fields, and the way of a record into and out of them. */
@NullMarked
package dev.rlajdbc.internal.buffer;

import org.jspecify.annotations.NullMarked;
