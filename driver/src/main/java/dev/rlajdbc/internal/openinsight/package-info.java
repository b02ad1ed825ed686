/** OpenInsight's rules for locks. */
@NullMarked
package dev.rlajdbc.internal.openinsight;

import org.jspecify.annotations.NullMarked;
