/** COBOL's rules for files and locks. */
@NullMarked
package dev.rlajdbc.internal.cobol;

import org.jspecify.annotations.NullMarked;
