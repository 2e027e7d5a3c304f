/**
 * Containers that take no lock. All of them refuse null elements.
 *
 * <h2 id="terms">Terms</h2>
 *
 * <dl>
 *   <dt>Linearizable
 *   <dd>A call takes effect at one instant between its start and its return. What a thread did
 *       before it added an element happens-before what another does after it gets that element.
 *   <dt>Lock-free
 *   <dd>A stalled thread delays no other. A call retries only because another made progress.
 *   <dt>Weakly consistent
 *   <dd>An iteration never throws {@link java.util.ConcurrentModificationException}. It visits,
 *       exactly once, each element that is present from its start to its end. It may or may not
 *       visit those that are added or removed meanwhile.
 * </dl>
 *
 * <p>Bulk methods, such as {@code addAll}, {@code removeIf} and {@code toArray}, are a series of
 * single steps, and other threads' calls may fall between them. What an unfinished iterator keeps
 * from being collected does not grow, however much passes through the container after it.
 */
@NullMarked
package dev.latchwork.concurrent.lockfree;

import org.jspecify.annotations.NullMarked;
