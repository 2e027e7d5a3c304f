package dev.latchwork.concurrent.internal.table;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries in one slot of a {@link HashStore}. A bin is immutable, and an empty one is null. */
abstract class HashBin {
  /** Returns the link that holds a key, or null. */
  abstract @Nullable HashChain find(int hash, Object key);

  /** Returns this bin with one more entry, whose key must be absent. */
  abstract HashBin plus(int hash, Object key, Object value);

  /** Returns this bin with a new value for a link that it holds, or without it if that is null. */
  abstract @Nullable HashBin replace(HashChain link, @Nullable Object value);

  /**
   * Returns {@code target} with those of this bin's entries whose hash, under {@code mask}, is
   * {@code index}. The two bins must share no hash. Calls no method of any key, so a resize cannot
   * be broken by one that throws.
   */
  abstract @Nullable HashBin moveTo(@Nullable HashBin target, int mask, int index);

  /** Visits each link. */
  abstract void forEach(Consumer<HashChain> action);
}
