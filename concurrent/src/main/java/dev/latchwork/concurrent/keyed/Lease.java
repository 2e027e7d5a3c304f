package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The use of a value from a {@link ResourceCache}. The value is not disposed of while the lease is
 * open, even if it has left the cache. Other leases may have the same value at the same time. A
 * lease that is never closed keeps its value from ever being disposed of.
 *
 * <p><b>Thread safety:</b> Thread-safe, so one thread may take a lease and another close it.
 *
 * @param <V> the type of value
 */
public final class Lease<V> implements AutoCloseable {
  private static final VarHandle RESOURCE =
      VarHandles.field(MethodHandles.lookup(), "resource", Resource.class);

  private final Releases<V> releases;

  /** Null until the lease is opened, and after it is closed. */
  private volatile @Nullable Resource<V> resource;

  /** Makes a lease before it has a value, so that running out of memory cannot lose a use. */
  Lease(Releases<V> releases) {
    this.releases = releases;
  }

  /** Becomes a user of a resource, or returns false if there is none or it is dead. */
  boolean tryOpen(@Nullable Resource<V> found) {
    if (found == null || !found.join()) {
      return false;
    }
    resource = found;
    return true;
  }

  /**
   * Returns the value, in constant time.
   *
   * @throws IllegalStateException if the lease is closed
   */
  public V get() {
    Resource<V> held = resource;
    if (held == null) {
      throw new IllegalStateException("cannot use a lease after close(); take a new one");
    }
    return held.value();
  }

  /**
   * Ends the lease. If it was the last on a value that has left the cache, this thread runs the
   * disposer, and gets what that throws. Calling it again does nothing.
   */
  @Override
  @SuppressWarnings("unchecked")
  public void close() {
    StackRoom.require();
    Resource<V> held = (Resource<V>) RESOURCE.getAndSet(this, (Resource<V>) null);
    if (held != null) {
      releases.release(held);
    }
  }
}
