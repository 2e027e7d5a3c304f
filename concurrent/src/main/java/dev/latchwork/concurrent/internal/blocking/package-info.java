/** The bound of a blocking wrapper, the views that keep it, and the calls that wait on it. */
@NullMarked
package dev.latchwork.concurrent.internal.blocking;

import org.jspecify.annotations.NullMarked;
