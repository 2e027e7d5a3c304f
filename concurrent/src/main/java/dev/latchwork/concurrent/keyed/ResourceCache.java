package dev.latchwork.concurrent.keyed;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Failures;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A bounded cache of values that have to be closed, such as open files, and that must not be closed
 * while a thread is using them. Null keys and values are refused.
 *
 * <pre>{@code
 * var files = new ResourceCache<Path, Table>(100, Table::close);
 * try (Lease<Table> lease = files.lease(path, Table::open)) {
 *   lease.get().scan();
 * }
 * }</pre>
 *
 * <p><b>Disposal.</b> Each value that is loaded is disposed of exactly once, when it has left the
 * cache and its last lease is closed. The thread that brings that about runs the disposer, with no
 * lock of this cache held, so the disposer may block or call back in. For calls made by a loader,
 * that is when the outermost load has ended. A disposer that throws does not stop the rest: the
 * first exception is thrown, with the others suppressed.
 *
 * <p><b>Loading and eviction</b> are as in a bounded {@link CacheMap}. A leased value can be
 * evicted like any other, so a full cache never waits or refuses. The capacity bounds the values
 * that are cached, and each open lease may keep one more alive. A key that has left is loaded
 * afresh, even while its old value is still leased.
 *
 * <p><b>Costs.</b> A lease on a cached value takes expected constant time, and no lock.
 *
 * <p><b>Thread safety:</b> Thread-safe. Several threads may lease one value at once, so the value
 * has to allow that.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class ResourceCache<K, V> implements AutoCloseable {
  static {
    // As in CacheStore: nothing that lets go may run for the first time at the end of the stack.
    try (ResourceCache<String, String> cache = new ResourceCache<>(1, value -> {})) {
      cache.lease("key", key -> key).close();
    }
  }

  private final Releases<V> releases;
  private final CacheStore<K, Resource<V>> store;

  /**
   * A load claims its key and then reads this, and close sets this and then discards every key. So
   * either the load is refused, or its value is not kept.
   */
  private volatile boolean closed;

  /**
   * Creates an empty cache.
   *
   * @param capacity how many values it keeps
   * @param disposer releases a value that is no longer cached or leased
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public ResourceCache(int capacity, Disposer<? super V> disposer) {
    releases = new Releases<>(requireNonNull(disposer, "disposer"));
    store = new CacheStore<>(CacheStore.checkCapacity(capacity), releases::release);
  }

  /**
   * Returns a lease on a key's value, which the caller must close. If the value is not cached, one
   * of the threads that want it runs its loader, and the others wait, ignoring interrupts. If the
   * loader throws, nothing is stored, and the next waiter runs its own.
   *
   * <p>If the disposer throws on a value that this call evicted, the call throws that, and leaves
   * no lease open.
   *
   * @param loader makes a new value, and may use other keys of this cache
   * @throws IllegalStateException if the cache is closed, or if a loader needs its own key,
   *     directly or through a cycle of threads
   * @throws NullPointerException if the loader returns null
   */
  public Lease<V> lease(K key, Function<? super K, ? extends V> loader) {
    requireNonNull(loader, "loader");
    checkOpen();
    StackRoom.require();
    Lease<V> lease = new Lease<>(releases);
    if (lease.tryOpen(store.get(key))) {
      return lease;
    }
    try {
      releases.deferring(() -> store.update(key, cached -> open(lease, cached, key, loader)));
      return lease;
    } catch (Throwable failure) {
      try {
        lease.close();
      } catch (Throwable thrown) {
        throw Failures.rethrow(Failures.combine(failure, thrown));
      }
      throw failure;
    }
  }

  /** Opens a lease while its key is held, and returns the resource that the key should have. */
  private @Nullable Resource<V> open(
      Lease<V> lease,
      @Nullable Resource<V> cached,
      K key,
      Function<? super K, ? extends V> loader) {
    checkOpen();
    // A resource that is dead by now has been discarded, and its successor will not be kept either.
    if (lease.tryOpen(cached)) {
      return cached;
    }
    Resource<V> fresh = new Resource<>();
    fresh.fill(requireNonNull(loader.apply(key), "the loader returned null"));
    lease.tryOpen(fresh);
    return fresh;
  }

  /**
   * Takes a key's value out of the cache, and disposes of it now or when its last lease is closed.
   * It does not wait for a load that is under way. That load's caller still gets its lease, but the
   * cache does not keep the value.
   *
   * @throws IllegalStateException if the cache is closed
   */
  public void invalidate(K key) {
    checkOpen();
    releases.deferring(() -> store.discard(key));
  }

  /**
   * Returns the number of cached values, in constant time. It is exact when no call is under way,
   * and leaves out values that only leases keep.
   */
  public int size() {
    return store.size();
  }

  /**
   * Refuses later calls to {@link #lease} and {@link #invalidate}, and invalidates every key. It
   * waits for no lease and no load, and open leases stay good. Calling it again does nothing.
   */
  @Override
  public void close() {
    closed = true;
    releases.deferring(store::discardAll);
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("cannot use this ResourceCache after close()");
    }
  }
}
