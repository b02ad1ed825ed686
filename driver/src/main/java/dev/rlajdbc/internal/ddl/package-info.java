/** Files to be created, and the DDL that the engines have in common. */
@NullMarked
package dev.rlajdbc.internal.ddl;

import org.jspecify.annotations.NullMarked;
