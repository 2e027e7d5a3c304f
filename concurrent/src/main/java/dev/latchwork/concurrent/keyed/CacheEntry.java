package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One key of a {@link CacheStore}. */
final class CacheEntry<K, V> {
  private static final VarHandle STATE =
      VarHandles.field(MethodHandles.lookup(), "state", Object.class);

  final K key;

  /** The value, or a {@link Claim} that stands in for it, or null once the entry is dead. */
  private volatile @Nullable Object state;

  /**
   * Whether the entry has been used since the sieve's hand passed. A hint, so races are harmless.
   */
  boolean visited;

  // Guarded by the sieve's lock.
  boolean queued;
  @Nullable CacheEntry<K, V> older;
  @Nullable CacheEntry<K, V> newer;

  CacheEntry(K key) {
    this.key = key;
  }

  /** Gives a new entry its state. A plain write: adding the entry to the table publishes it. */
  void begin(Object first) {
    STATE.set(this, first);
  }

  @Nullable Object state() {
    return state;
  }

  boolean swap(Object expected, @Nullable Object next) {
    return STATE.compareAndSet(this, expected, next);
  }

  /** Returns the value, or null if the entry is dead or its first value is still being made. */
  @SuppressWarnings("unchecked")
  @Nullable V value() {
    Object seen = state;
    return (V) (seen instanceof Claim<?, ?> claim ? claim.value() : seen);
  }

  /** Notes a use. It looks first, so that readers of a popular key share its cache line. */
  void visit() {
    if (!visited) {
      visited = true;
    }
  }
}
