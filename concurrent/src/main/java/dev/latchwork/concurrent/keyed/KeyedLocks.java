package dev.latchwork.concurrent.keyed;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.jmx.Publishing;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.observe.Watch;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.internal.Failures;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A lock for each key that is in use, and none for an idle key. Keys are told apart by {@code
 * equals}, so unequal keys never wait for each other, even if their hash codes are equal. Null keys
 * are refused, and a key must not change while it is in use.
 *
 * <pre>{@code
 * var accounts = new KeyedLocks<String>(Locks.mutex());
 * accounts.write("a", () -> deposit("a", 10));
 * accounts.writeAll(List.of("a", "b"), () -> transfer("a", "b", 5));
 * }</pre>
 *
 * <p>The guarantees of {@link LockStrategy} hold for each key: its lock is re-entrant, a write
 * inside its read is refused, and it is released whatever the block throws. What a block did is
 * visible to the blocks that follow it on that key. Nesting blocks on different keys by hand can
 * deadlock, and {@link #writeAll} is the way to hold several.
 *
 * <p><b>Costs.</b> A call on one key takes expected constant time. On a key that no other thread is
 * using, under a built-in strategy, it allocates one small object. An idle instance takes about 1
 * to 17 kilobytes, by the number of processors.
 *
 * <p><b>Thread safety:</b> Thread-safe, unless the strategy is {@link Locks#none()}.
 *
 * @param <K> the type of key
 */
public final class KeyedLocks<K> {
  private static final Comparator<KeyHold> BY_RANK =
      Comparator.comparingLong(held -> held.lock().rank());

  private final LockTable table;
  private final String name;
  private final @Nullable Watch watch;

  /** Whether a key's first thread may do without the strategy's lock. A user's must see it all. */
  private final boolean hasFounders;

  /** Creates locks of the kind that {@link Locks#adaptive()} makes. */
  public KeyedLocks() {
    this(Locks.adaptive());
  }

  /**
   * Creates locks of one kind. A metered strategy adds all keys up under its name, or else under
   * {@code KeyedLocks}. A supplier of your own must return a new lock each time.
   *
   * @throws IllegalArgumentException if the strategy is checked, or cannot make a lock for each
   *     key, as {@link Locks#monitor()} and {@link Locks#callback} cannot
   */
  public KeyedLocks(LockStrategy strategy) {
    Recipe recipe = ((Recipe.Carrier) requireNonNull(strategy, "strategy")).recipe();
    checkServes(recipe);
    table = new LockTable(recipe);
    name = recipe.name() == null ? "KeyedLocks" : recipe.name();
    hasFounders = recipe.kind().isBuiltIn() && recipe.kind() != LockKind.NONE;
    if (recipe.isMetered()) {
      Publishing.prepare();
      watch = Watch.ofMany(name);
    } else {
      watch = null;
    }
  }

  private static void checkServes(Recipe recipe) {
    switch (recipe.kind()) {
      case NONE, MUTEX, FAIR, SPIN, READ_WRITE, ADAPTIVE, USER, USER_READ_WRITE -> {}
      default ->
          throw new IllegalArgumentException(
              "Locks."
                  + recipe.kind().label()
                  + "() cannot make a lock for each key; use Locks.mutex() or Locks.adaptive()");
    }
    if (recipe.onMisuse() != null) {
      throw new IllegalArgumentException(
          "checked() cannot follow locks that come and go with their keys; leave it out");
    }
  }

  /**
   * Runs a block under a key's read lock, and returns its result. Readers of one key run together
   * if the strategy lets them. An interrupt is ignored, and its flag kept.
   */
  public <R extends @Nullable Object> R read(K key, Supplier<? extends R> reader) {
    return run(key, READ, Deadline.NONE, reader);
  }

  /**
   * Like {@link #read(Object, Supplier)}, but gives up if the key cannot be had in time.
   *
   * @throws InterruptedException if the thread is interrupted before it has the key
   * @throws TimeoutException if the time runs out, in which case the block has not run
   */
  public <R extends @Nullable Object> R read(K key, Duration timeout, Supplier<? extends R> reader)
      throws InterruptedException, TimeoutException {
    return this.<R>within(timeout, deadline -> run(key, READ, deadline, reader));
  }

  /**
   * Runs a block with a key to itself, and returns its result. An interrupt is ignored, and its
   * flag kept.
   *
   * @throws IllegalStateException if the thread is in a read block of this key
   */
  public <R extends @Nullable Object> R write(K key, Supplier<? extends R> writer) {
    return run(key, WRITE, Deadline.NONE, writer);
  }

  /**
   * Like {@link #write(Object, Supplier)}, but gives up if the key cannot be had in time.
   *
   * @throws InterruptedException if the thread is interrupted before it has the key
   * @throws TimeoutException if the time runs out, in which case the block has not run
   */
  public <R extends @Nullable Object> R write(K key, Duration timeout, Supplier<? extends R> writer)
      throws InterruptedException, TimeoutException {
    return this.<R>within(timeout, deadline -> run(key, WRITE, deadline, writer));
  }

  /**
   * Runs a block with several keys to itself, and returns its result. The keys may come in any
   * order, and may repeat. All threads lock them in one order, so a thread that holds no other key
   * cannot deadlock here. It takes O(n log n) time for n keys.
   *
   * @throws IllegalStateException if the thread is in a read block of one of the keys
   */
  public <R extends @Nullable Object> R writeAll(
      Collection<? extends K> keys, Supplier<? extends R> writer) {
    return runAll(requireNonNull(keys, "keys").toArray(), WRITE, Deadline.NONE, writer);
  }

  /**
   * Like {@link #writeAll(Collection, Supplier)}, but gives up, and lets go of the keys that it
   * has, if they cannot all be had in time.
   *
   * @throws InterruptedException if the thread is interrupted before it has the keys
   * @throws TimeoutException if the time runs out, in which case the block has not run
   */
  public <R extends @Nullable Object> R writeAll(
      Collection<? extends K> keys, Duration timeout, Supplier<? extends R> writer)
      throws InterruptedException, TimeoutException {
    Object[] listed = requireNonNull(keys, "keys").toArray();
    return this.<R>within(timeout, deadline -> runAll(listed, WRITE, deadline, writer));
  }

  /**
   * Returns the number of keys that are now held or awaited. It is exact when no thread is taking
   * up a key or letting one go. Its time does not grow with the number of keys.
   */
  public int size() {
    return table.size();
  }

  private <R extends @Nullable Object> R run(
      K key, int hold, @Nullable Deadline deadline, Supplier<? extends R> block) {
    if (watch != null || !hasFounders) {
      return runAll(new Object[] {key}, hold, deadline, block);
    }
    requireNonNull(block, "block");
    StackRoom.require();
    LockTable.Listed lock = table.join(key, hold);
    try {
      int token = lock.lock(hold, deadline);
      if (hold == WRITE && token == READ) {
        throw writeInsideRead(key);
      }
      try {
        return block.get();
      } finally {
        lock.unlock(token);
      }
    } finally {
      table.leave(lock);
    }
  }

  /** The general case: any number of keys, a meter, or locks of the user's that may throw. */
  private <R extends @Nullable Object> R runAll(
      Object[] keys, int hold, @Nullable Deadline deadline, Supplier<? extends R> block) {
    requireNonNull(block, "block");
    StackRoom.require();
    KeyHold[] holds = new KeyHold[keys.length];
    for (int i = 0; i < holds.length; i++) {
      holds[i] = new KeyHold(table);
    }
    Throwable failure = null;
    try {
      acquireAll(keys, holds, hold, deadline);
      return block.get();
    } catch (Throwable thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      releaseAll(holds, failure);
    }
  }

  /**
   * Joins every lock before it takes any. A lock keeps its rank while anybody has joined it, so all
   * threads agree on the order of the keys that they have in common.
   */
  @SuppressWarnings("ReferenceEquality")
  private void acquireAll(Object[] keys, KeyHold[] holds, int hold, @Nullable Deadline deadline) {
    int foundingHold = hasFounders && keys.length == 1 ? hold : FREE;
    for (int i = 0; i < keys.length; i++) {
      holds[i].join(keys[i], foundingHold);
      if (hold == WRITE && holds[i].lock().hold() == READ) {
        throw writeInsideRead(keys[i]);
      }
    }
    // A copy, because a sort that fails may lose elements.
    KeyHold[] ordered = holds.clone();
    Arrays.sort(ordered, BY_RANK);
    for (int i = 0; i < ordered.length; i++) {
      if (i == 0 || ordered[i].lock() != ordered[i - 1].lock()) {
        ordered[i].acquire(hold, deadline, watch);
      }
    }
  }

  /** Releases every key, even if some throw, and never hides what the block threw. */
  private static void releaseAll(KeyHold[] holds, @Nullable Throwable blockFailure) {
    Throwable failure = blockFailure;
    for (KeyHold held : holds) {
      try {
        held.release();
      } catch (Throwable thrown) {
        failure = Failures.combine(failure, thrown);
      }
    }
    if (failure != null && blockFailure == null) {
      throw Failures.rethrow(failure);
    }
  }

  private IllegalStateException writeInsideRead(Object key) {
    return new IllegalStateException(
        "cannot write to key "
            + key
            + " of \""
            + name
            + "\" inside its own read block; use write(...) for the whole block");
  }

  private <R extends @Nullable Object> R within(Duration timeout, Function<Deadline, R> call)
      throws InterruptedException, TimeoutException {
    Deadline deadline = new Deadline(requireNonNull(timeout, "timeout"));
    if (Thread.interrupted()) {
      throw interrupted();
    }
    try {
      return call.apply(deadline);
    } catch (Deadline.Missed missed) {
      if (Thread.interrupted()) {
        throw interrupted();
      }
      if (watch != null) {
        watch.countTimeout();
      }
      throw new TimeoutException("waited " + timeout + " for a key of \"" + name + '"');
    }
  }

  private InterruptedException interrupted() {
    return new InterruptedException("interrupted while waiting for a key of \"" + name + '"');
  }
}
