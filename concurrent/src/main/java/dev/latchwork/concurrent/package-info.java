/** Thread-safe wrappers for any container, with a lock of your choice. Start at {@link Locked}. */
@NullMarked
package dev.latchwork.concurrent;

import org.jspecify.annotations.NullMarked;
