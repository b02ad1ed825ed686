/** A job's life, its activation groups, and opening a file by name. It knows no language. */
@NullMarked
package dev.rlajdbc.internal.job;

import org.jspecify.annotations.NullMarked;
