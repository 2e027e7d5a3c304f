package dev.latchwork.concurrent.keyed;

import org.jspecify.annotations.Nullable;

/**
 * A value of a {@link ResourceCache}. Its users are the cache, while it is there, and each lease.
 */
final class Resource<V> extends UseCount {
  private @Nullable V value;

  /** The next resource that one thread has to dispose of. */
  @Nullable Resource<V> next;

  /** Takes the value, before other threads can see this. Being made first, it cannot lose one. */
  void fill(V loaded) {
    value = loaded;
  }

  /** Returns the value. It is null only before {@link #fill}. */
  @SuppressWarnings("NullAway")
  V value() {
    return value;
  }
}
