/** Sorted maps for any number of threads. */
@NullMarked
package dev.latchwork.concurrent.map;

import org.jspecify.annotations.NullMarked;
