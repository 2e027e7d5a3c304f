/** The lock strategies that a wrapper can use. Start at {@link Locks}. */
@NullMarked
package dev.latchwork.concurrent.lock;

import org.jspecify.annotations.NullMarked;
