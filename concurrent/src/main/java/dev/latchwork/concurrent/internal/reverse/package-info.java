/** Containers back to front, which the JDK offers only from version 21. None takes a lock. */
@NullMarked
package dev.latchwork.concurrent.internal.reverse;

import org.jspecify.annotations.NullMarked;
