/** Records as IBM i lays them out in bytes. Nothing here talks to a database. */
@NullMarked
package dev.rlajdbc.internal.image;

import org.jspecify.annotations.NullMarked;
