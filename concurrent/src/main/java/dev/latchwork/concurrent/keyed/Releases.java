package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Ends the uses of one cache's resources, and disposes of each after its last. A loader may use the
 * cache while it holds its key, so disposers wait for the end of a thread's outermost call.
 */
final class Releases<V> {
  private final Disposer<? super V> disposer;

  /** The batch of each thread that is inside {@link #deferring}. Finding it allocates nothing. */
  private final LockFreeHashMap<Thread, Batch<V>> batches = new LockFreeHashMap<>();

  Releases(Disposer<? super V> disposer) {
    this.disposer = disposer;
  }

  /** Resources that nobody uses, oldest first. Adding one allocates nothing, so it cannot fail. */
  private static final class Batch<V> {
    boolean closed;
    @Nullable Resource<V> first;
    @Nullable Resource<V> last;

    void add(Resource<V> resource) {
      if (last == null) {
        first = resource;
      } else {
        last.next = resource;
      }
      last = resource;
    }
  }

  private @Nullable Batch<V> openBatch(Thread thread) {
    Batch<V> batch = batches.get(thread);
    return batch == null || batch.closed ? null : batch;
  }

  /** Ends one use. After the last it runs the disposer, at once unless that is being deferred. */
  void release(Resource<V> resource) {
    if (resource.leave()) {
      Batch<V> batch = openBatch(Thread.currentThread());
      if (batch == null) {
        disposer.dispose(resource.value());
      } else {
        batch.add(resource);
      }
    }
  }

  /** Runs a change and then, unless it is inside another, the disposers of what it released. */
  void deferring(Runnable change) {
    StackRoom.require();
    Thread thread = Thread.currentThread();
    if (openBatch(thread) != null) {
      change.run();
      return;
    }
    Batch<V> batch = new Batch<>();
    Throwable failure = null;
    try {
      batches.put(thread, batch);
      change.run();
    } catch (Throwable thrown) {
      failure = thrown;
    }
    batch.closed = true;
    try {
      batches.remove(thread);
    } catch (OutOfMemoryError | StackOverflowError noRoom) {
      // A closed batch counts as none, and the thread's next one replaces it.
    }
    failure = disposeOf(batch, failure);
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
  }

  /** Returns the first failure, with the later ones suppressed. */
  private @Nullable Throwable disposeOf(Batch<V> batch, @Nullable Throwable earlier) {
    Throwable failure = earlier;
    batch.last = null;
    for (Resource<V> resource = batch.first; resource != null; resource = batch.first) {
      batch.first = resource.next;
      resource.next = null;
      try {
        disposer.dispose(resource.value());
      } catch (Throwable thrown) {
        failure = Failures.combine(failure, thrown);
      }
    }
    return failure;
  }
}
