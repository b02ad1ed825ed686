/**
 * The Java that {@code rla dds --java} writes. DDS and a database's catalog both become a {@code
 * FileShape}, of which {@code JavaSources} makes records and classes.
 */
@NullMarked
package dev.rlajdbc.tools.codegen;

import org.jspecify.annotations.NullMarked;
