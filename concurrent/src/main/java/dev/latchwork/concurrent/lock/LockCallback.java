package dev.latchwork.concurrent.lock;

import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A lock driven through one function, after the protocol of the C library HGUDlpList.
 *
 * <table>
 *   <caption>The requests that a container makes</caption>
 *   <tr><th>Event<th>Requests, in order
 *   <tr><td>Creation<td>{@code {CREATE, LOCK}}, then {@code {UNLOCK}}
 *   <tr><td>Any call, outermost only<td>{@code {LOCK}}, then {@code {UNLOCK}}
 *   <tr><td>{@code destroy()}<td>Once new callers are turned away and those under way have left:
 *       {@code {LOCK}}, then {@code {DESTROY}}, with no {@code {UNLOCK}}
 * </table>
 *
 * <p>An answer that lacks a requested {@code LOCK} is a refusal: the call throws {@link
 * LockFailedException} and changes nothing. An empty answer to {@code UNLOCK} or {@code DESTROY}
 * throws it too, but by then the call has had its effect.
 *
 * <p>The lock need not be re-entrant. It must exclude other threads and order memory as any lock
 * does, and the callback must not use the container.
 *
 * <p><b>Thread safety:</b> An implementation must be thread-safe. Any number of threads call it at
 * once, for one container or for several.
 *
 * @param <D> what the callback keeps for each container, usually the lock itself
 */
@FunctionalInterface
public interface LockCallback<D> {
  /**
   * Carries out a request.
   *
   * @param data this container's own slot, empty at first
   * @param request the states to reach, as an unmodifiable set
   * @return the states reached; an empty set is an error
   */
  Set<LockState> apply(AtomicReference<D> data, Set<LockState> request);
}
