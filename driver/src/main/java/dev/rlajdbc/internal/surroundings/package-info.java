/** What CL does around a program: work files, members, copying and data areas. */
@NullMarked
package dev.rlajdbc.internal.surroundings;

import org.jspecify.annotations.NullMarked;
