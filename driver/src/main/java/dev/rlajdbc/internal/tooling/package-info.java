/** The one door through which the rla command reaches the insides of the driver. */
@NullMarked
package dev.rlajdbc.internal.tooling;

import org.jspecify.annotations.NullMarked;
