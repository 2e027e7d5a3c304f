/**
 * Iterators, spliterators and {@code forEach} for the wrappers.
 *
 * <p>A walk shows the state at its start. It gets that from a {@code Snapshot}, which reads the
 * container itself for as long as nobody writes, and which a writer fills before it changes
 * anything. {@code Walker} is the way in.
 */
@NullMarked
package dev.latchwork.concurrent.internal.walk;

import org.jspecify.annotations.NullMarked;
