/** Record-level access in Spring. Start with {@link dev.rlajdbc.spring.RlaTemplate}. */
@NullMarked
package dev.rlajdbc.spring;

import org.jspecify.annotations.NullMarked;
