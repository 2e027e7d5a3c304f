package dev.latchwork.concurrent.keyed;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.BUSY;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The lock of a cache's key. It takes the value's place in the entry, and keeps the value, for as
 * long as a function runs or anybody waits for one. It is not re-entrant.
 */
final class Claim<K, V> extends KeyLock implements WaitGraph.Held {
  private static final Recipe MUTEX = Recipe.builtIn(LockKind.MUTEX);

  /** One for all caches, since a cycle can pass through several. */
  private static final WaitGraph WAITS = new WaitGraph();

  /** No value, and the result of the function that is running must not be stored. */
  private static final Object DISCARDED = new Object();

  private static final VarHandle CONTENT =
      VarHandles.field(MethodHandles.lookup(), "content", Object.class);
  private static final VarHandle HOLDER =
      VarHandles.field(MethodHandles.lookup(), "holder", long.class);

  final CacheEntry<K, V> entry;

  /** The value, null or {@link #DISCARDED}. Only the claim's users change it. */
  private volatile @Nullable Object content;

  /** Written with release: a thread's later entry in the wait graph is the fence that matters. */
  private volatile long holder;

  /** Makes a claim whose founder is the calling thread. */
  Claim(CacheEntry<K, V> entry, @Nullable Object value) {
    super(MUTEX, WRITE);
    this.entry = entry;
    CONTENT.set(this, value); // Plain: swapping the claim in publishes it.
  }

  @Override
  public long holder() {
    return holder;
  }

  /**
   * Takes the key, and returns a token for {@link #release}.
   *
   * @throws IllegalStateException if the wait would never end
   */
  int acquire() {
    long thread = ThreadIds.current();
    if (holder == thread) {
      throw new IllegalStateException(
          "the function for key " + entry.key + " needs that same key; return the value instead");
    }
    int token = tryWriteBriefly();
    if (token == BUSY) {
      token = await(thread);
    }
    HOLDER.setRelease(this, thread);
    return token;
  }

  private int await(long thread) {
    WaitGraph.Wait wait = new WaitGraph.Wait(thread, this);
    try {
      if (!WAITS.begin(wait)) {
        throw new IllegalStateException(
            "waiting for key "
                + entry.key
                + " would deadlock: its function needs, through a cycle of threads, a key whose"
                + " function this thread is running");
      }
      return lock(WRITE, Deadline.NONE);
    } finally {
      WAITS.end(wait);
    }
  }

  void release(int token) {
    HOLDER.setRelease(this, WaitGraph.NOBODY);
    unlock(token);
  }

  @Nullable V value() {
    return valueOf(content);
  }

  @SuppressWarnings("unchecked")
  private @Nullable V valueOf(@Nullable Object seen) {
    return seen == DISCARDED ? null : (V) seen;
  }

  /** Returns the value for the holder's function. An earlier discard does not concern that one. */
  @Nullable V open() {
    Object seen = content;
    if (seen == DISCARDED) {
      content = null;
    }
    return valueOf(seen);
  }

  /** Stores the holder's result, unless the key has been discarded since {@link #open}. */
  boolean publish(@Nullable V opened, @Nullable V result) {
    return CONTENT.compareAndSet(this, (Object) opened, (Object) result);
  }

  /** Removes and returns the value, without waiting for the holder. The caller has joined. */
  @Nullable V discard() {
    return valueOf((Object) CONTENT.getAndSet(this, DISCARDED));
  }
}
