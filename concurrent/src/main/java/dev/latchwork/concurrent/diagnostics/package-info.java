/**
 * What metered and checked locks reveal. Start at {@link Diagnostics}.
 *
 * <p>Metered locks also emit the JFR events {@code dev.latchwork.LongWait} and {@code
 * dev.latchwork.LongHold}, with a default threshold of 10 ms.
 */
@NullMarked
package dev.latchwork.concurrent.diagnostics;

import org.jspecify.annotations.NullMarked;
