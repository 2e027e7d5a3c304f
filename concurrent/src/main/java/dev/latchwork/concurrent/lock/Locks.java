package dev.latchwork.concurrent.lock;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;

/**
 * The lock strategies. Take {@link #adaptive()} unless a measurement says otherwise, or {@link
 * #monitor()} where code still says {@code synchronized (wrapper)}.
 *
 * <p><b>Thread safety:</b> Stateless. Any thread may call its methods.
 */
public final class Locks {
  private Locks() {}

  /**
   * No locking, for a container that one thread owns.
   *
   * @return the strategy
   */
  public static LockStrategy none() {
    return RecipeStrategy.builtIn(LockKind.NONE);
  }

  /**
   * The wrapper's own monitor, so that {@code synchronized (wrapper)} excludes its methods, as with
   * the JDK's wrappers. It cannot time out.
   *
   * @return the strategy
   */
  public static LockStrategy monitor() {
    return RecipeStrategy.builtIn(LockKind.MONITOR);
  }

  /**
   * An exclusive lock that spins briefly with back-off, then parks. Newcomers may overtake a parked
   * thread until it has been first in line for a millisecond.
   *
   * @return the strategy
   */
  public static LockStrategy mutex() {
    return RecipeStrategy.builtIn(LockKind.MUTEX);
  }

  /**
   * An exclusive lock granted in order of arrival. Under contention it is much slower than {@link
   * #mutex()}, since nearly every call waits for a thread to wake.
   *
   * @return the strategy
   */
  public static LockStrategy fair() {
    return RecipeStrategy.builtIn(LockKind.FAIR);
  }

  /**
   * An exclusive lock for very short sections. A waiter spins far longer than under {@link
   * #mutex()}, but gives up the processor when the holder is not running, and parks in the end.
   *
   * @return the strategy
   */
  public static LockStrategy spin() {
    return RecipeStrategy.builtIn(LockKind.SPIN);
  }

  /**
   * A lock whose readers run together, each on a cache line of its own. A writer has to check all
   * those lines, so this suits containers that are seldom written.
   *
   * @return the strategy
   * @see LockStrategy#withSharedReads()
   */
  public static LockStrategy readWrite() {
    return RecipeStrategy.builtIn(LockKind.READ_WRITE);
  }

  /**
   * The one to recommend. It works on one cache line while writes are common, like {@link
   * #mutex()}, and spreads its readers out while they are rare, like {@link #readWrite()}. On
   * containers built for it, lookups take no lock at all and are validated afterwards.
   *
   * @return the strategy
   * @see LockStrategy#withSharedReads()
   */
  public static LockStrategy adaptive() {
    return RecipeStrategy.builtIn(LockKind.ADAPTIVE);
  }

  /**
   * The user's own exclusive lock, which need not be re-entrant. Only {@code lock()} and {@code
   * unlock()} are called, and {@code tryLock(time, unit)} for timed calls.
   *
   * @param locks called once for each container
   * @return the strategy
   */
  public static LockStrategy of(Supplier<? extends Lock> locks) {
    return new RecipeStrategy(Recipe.of(locks));
  }

  /**
   * The user's own read-write lock, which need not be re-entrant.
   *
   * @param locks called once for each container
   * @return the strategy
   * @see LockStrategy#withSharedReads()
   */
  public static LockStrategy ofReadWrite(Supplier<? extends ReadWriteLock> locks) {
    return new RecipeStrategy(Recipe.ofReadWrite(locks));
  }

  /**
   * An exclusive lock driven through a callback. It cannot time out.
   *
   * @param callback serves every container made with this strategy
   * @param <D> what the callback keeps for each container
   * @return the strategy
   */
  public static <D> LockStrategy callback(LockCallback<D> callback) {
    requireNonNull(callback, "callback");
    return new RecipeStrategy(
        Recipe.custom(LockKind.CALLBACK, reads -> new CallbackLock<>(callback)));
  }

  /**
   * Another engine's lock, such as Redisson's {@code RReadWriteLock}, around a container that other
   * processes change too. It differs from {@link #ofReadWrite} in trusting nothing that it knows
   * locally:
   *
   * <ul>
   *   <li>{@code Locked.writeAll} takes such locks in the order of their names, before any local
   *       one. Containers with the same name share one lock, so their blocks may nest.
   *   <li>Every walk copies the container. An iterator finds its element again by {@code equals},
   *       for which each change to a list or a queue reads the whole of it.
   *   <li>{@code writeWhen} polls, at intervals that grow to a tenth of a second.
   *   <li>{@code destroy()} retires the wrapper, and touches neither the contents nor the lock.
   *   <li>A failure to lock or unlock is a {@link LockFailedException}, and the wrapper stays
   *       usable. After a failure to unlock, the block may not have run alone.
   *   <li>An interrupt flag that is set before a call is hidden from the engine and the block, and
   *       set again afterwards.
   * </ul>
   *
   * <p>A lease can be lost while a block runs, nothing fences its late writes, and a block that is
   * cut short is not rolled back. Reads take the write lock unless you {@linkplain
   * LockStrategy#withSharedReads() vouch} for the container. The blocking wrappers and {@code
   * KeyedLocks} refuse this strategy, and it cannot be serialized.
   *
   * @param name what every process calls this lock, and no other. Messages and meters use it too,
   *     unless the strategy is {@linkplain LockStrategy#named named} otherwise
   * @param lock the engine's lock, which need not be re-entrant, but must refuse an unlock by a
   *     thread that does not hold it
   * @return the strategy
   * @throws IllegalArgumentException if the name is blank
   */
  public static LockStrategy distributed(String name, ReadWriteLock lock) {
    requireNonNull(name, "name");
    return new RecipeStrategy(Recipe.distributed(name, lock, Locks::failure)).named(name);
  }

  private static LockFailedException failure(String message, RuntimeException cause) {
    LockFailedException failure = new LockFailedException(message);
    failure.initCause(cause);
    return failure;
  }
}
