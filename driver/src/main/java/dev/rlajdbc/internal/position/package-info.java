/** Where a file stands, and the search that follows from there. */
@NullMarked
package dev.rlajdbc.internal.position;

import org.jspecify.annotations.NullMarked;
