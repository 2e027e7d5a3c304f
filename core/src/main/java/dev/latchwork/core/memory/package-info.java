/** Explicit lifetimes for byte buffers: the {@link Allocator}s and the {@link StreamBuffer}. */
@NullMarked
package dev.latchwork.core.memory;

import org.jspecify.annotations.NullMarked;
