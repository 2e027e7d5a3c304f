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
}
