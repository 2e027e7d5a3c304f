package dev.latchwork.concurrent.lock;

import java.util.function.Consumer;

/**
 * An immutable recipe for a lock, from {@link Locks}. Each container makes its own lock from it, so
 * one strategy can serve any number of containers and threads.
 *
 * <p>The choice of strategy never changes a result. Under every one:
 *
 * <ul>
 *   <li>Locks are re-entrant, and a read nested in a read never waits for a writer.
 *   <li>A write inside a read block throws {@link IllegalStateException} at once. (One from a key's
 *       own {@code equals} or {@code hashCode}, during a lookup, may go unnoticed.)
 *   <li>When user code throws, the lock is released. That includes {@link StackOverflowError}: a
 *       call makes sure of four kilobytes of stack before it locks. Java gives no guarantee for a
 *       user's lock that needs more, or for a class that is first loaded at the end of the stack.
 *   <li>Untimed calls ignore an interrupt and keep its flag. Timed and waiting calls honour it.
 *   <li>No thread starves, as far as the monitor or the user's own lock allows.
 * </ul>
 *
 * <p>There are two exceptions. Only {@link Locks#monitor()} works with {@code synchronized
 * (wrapper)}. And a monitor or a callback cannot time out, so timed reads and writes on those throw
 * {@link UnsupportedOperationException}.
 *
 * <p><b>Thread safety:</b> Immutable.
 */
public sealed interface LockStrategy permits RecipeStrategy {
  /**
   * Returns a strategy whose containers go by this name in messages and diagnostics.
   *
   * @param name any text that is not blank
   * @return a new strategy
   * @throws IllegalArgumentException if the name is blank
   */
  LockStrategy named(String name);

  /**
   * Returns a strategy that vouches for its containers: their queries write nothing, so readers may
   * run together.
   *
   * <p>Without this, reads are shared only on Latchwork's own containers and on the JDK's that are
   * known to be safe. Never vouch for an access-ordered {@code LinkedHashMap}, a {@code
   * WeakHashMap}, or a class that caches as it reads. Exclusive strategies are not affected.
   *
   * @return a new strategy
   */
  LockStrategy withSharedReads();

  /**
   * Returns a strategy that counts calls and times waits and holds. The figures are offered by
   * {@link dev.latchwork.concurrent.diagnostics.Diagnostics}, JMX, JFR and Micrometer, under the
   * {@linkplain #named name}, or else under the container's simple class name.
   *
   * <p>It needs only {@code java.base}. Where there is JMX, the first metered container starts it,
   * unless {@linkplain dev.latchwork.concurrent.diagnostics.Diagnostics#publishToJmx publishing} is
   * off. Neither JMX nor JFR keeps a container or its class loader alive.
   *
   * @return a new strategy
   */
  LockStrategy metered();

  /**
   * Returns a slow strategy, for tests and staging, that throws {@link LockMisuseException} for:
   *
   * <ul>
   *   <li>nesting checked locks in an order that could deadlock, even if it has not yet;
   *   <li>a call inside {@code synchronized (wrapper)} where that protects nothing;
   *   <li>using a collection after its block has ended, or changing it inside a read block;
   *   <li>a second thread on {@link Locks#none()}.
   * </ul>
   *
   * <p>Blocks get a proxy with the collection's {@code java.util} interfaces, which cannot be cast
   * to its class. Those of {@code Locked.guard} and {@code Locked.handleList} get the object
   * itself, so there only changes are found, afterwards, and only in a collection or a map.
   *
   * @return a new strategy
   */
  LockStrategy checked();

  /**
   * Like {@link #checked()}, but gives each mistake to a handler. If that returns, the call goes
   * on.
   *
   * @param handler runs on the offending thread, perhaps under the lock
   * @return a new strategy
   */
  LockStrategy checked(Consumer<? super LockMisuseException> handler);
}
