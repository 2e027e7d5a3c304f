package dev.latchwork.concurrent;

import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An object behind a lock. Every wrapper from {@link Locked} is one.
 *
 * <p>A block receives the object itself, and runs as one atomic step. It must not let the object,
 * its views or its iterators escape, and a read block must not change it. A block may call the
 * wrapper again. One that uses a second wrapper can deadlock, as nested locks always can: use
 * {@link Locked#writeAll} for that.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <T> the type of the guarded object
 */
public sealed interface Guarded<T> permits AbstractGuarded {
  /**
   * Runs a block that changes nothing. Other readers may run beside it, if the strategy shares
   * reads and the object is known to allow that.
   *
   * @param reader the block, which runs exactly once
   * @param <R> the type of its result
   * @return its result
   */
  <R extends @Nullable Object> R read(Function<? super T, ? extends R> reader);

  /**
   * Like {@link #read(Function)}, with a limit on the wait for the lock.
   *
   * @param timeout how long to wait; with zero or less, the lock must be free now
   * @param reader the block
   * @param <R> the type of its result
   * @return its result
   * @throws TimeoutException if the time ran out, in which case the block did not run
   * @throws InterruptedException if the thread is interrupted before it has the lock
   * @throws UnsupportedOperationException under a monitor or a callback, which cannot time out
   */
  <R extends @Nullable Object> R read(Duration timeout, Function<? super T, ? extends R> reader)
      throws InterruptedException, TimeoutException;

  /**
   * Like {@link #read(Function)}, for a block with no result.
   *
   * @param reader the block
   */
  void inspect(Consumer<? super T> reader);

  /**
   * Runs a block with the object to itself. Changes that it made before throwing are kept.
   *
   * @param writer the block, which runs exactly once
   * @param <R> the type of its result
   * @return its result
   * @throws IllegalStateException if called inside a read block on the same object
   */
  <R extends @Nullable Object> R write(Function<? super T, ? extends R> writer);

  /**
   * Like {@link #write(Function)}, with a limit on the wait for the lock.
   *
   * @param timeout how long to wait; with zero or less, the lock must be free now
   * @param writer the block
   * @param <R> the type of its result
   * @return its result
   * @throws TimeoutException if the time ran out, in which case the block did not run
   * @throws InterruptedException if the thread is interrupted before it has the lock
   * @throws UnsupportedOperationException under a monitor or a callback, which cannot time out
   */
  <R extends @Nullable Object> R write(Duration timeout, Function<? super T, ? extends R> writer)
      throws InterruptedException, TimeoutException;

  /**
   * Like {@link #write(Function)}, for a block with no result.
   *
   * @param writer the block
   */
  void update(Consumer<? super T> writer);

  /**
   * Waits until a condition holds, then runs a write block in the same atomic step. The thread
   * waits parked, without the lock, and tests the condition again after each write.
   *
   * <p>Under a monitor or a callback, the timeout limits the wait for the condition but not the
   * wait for the lock.
   *
   * @param condition a test that changes nothing, and depends on the guarded object alone
   * @param timeout how long to wait; with zero or less, the condition is tested once
   * @param writer the block
   * @param <R> the type of its result
   * @return its result
   * @throws TimeoutException if the time ran out, in which case the block did not run
   * @throws InterruptedException if the thread is interrupted before the block starts
   * @throws IllegalStateException if it would have to wait while this thread holds the lock, or the
   *     object is destroyed meanwhile
   */
  <R extends @Nullable Object> R writeWhen(
      Predicate<? super T> condition, Duration timeout, Function<? super T, ? extends R> writer)
      throws InterruptedException, TimeoutException;

  /**
   * Waits for calls under way, then disposes of the contents and the lock. Every later call throws
   * {@link IllegalStateException}, including a second {@code destroy()}.
   *
   * <p>A Latchwork container drops its elements, so their disposers run. Any other collection or
   * map is cleared if it allows that, and any other object is left as it is. A view shares its
   * parent's lock, so destroying either destroys the whole container.
   *
   * @throws IllegalStateException if called inside a block on the same object
   */
  void destroy();
}
