/** MultiValue's rules for locks and nested transactions. */
@NullMarked
package dev.rlajdbc.internal.multivalue;

import org.jspecify.annotations.NullMarked;
