/** RPG's rules: opens, reads and changes, the DataGate modes, and the audit of those. */
@NullMarked
package dev.rlajdbc.internal.rpg;

import org.jspecify.annotations.NullMarked;
