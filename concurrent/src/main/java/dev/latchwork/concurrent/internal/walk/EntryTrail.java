package dev.latchwork.concurrent.internal.walk;

import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link TreeMap}'s own entries for a loop that sets values, by following it with the map's
 * iterator. A step costs far less than a search from the root. The iterator fails fast, so an entry
 * that it returns is still in the map. It is used only under the write lock.
 */
final class EntryTrail {
  /** About what one search costs. A loop that sets fewer values is better served by searches. */
  private static final int STEPS_FOR_EACH = 8;

  /** Null once the map has gained or lost a key. */
  private @Nullable Iterator<?> own;

  private int passed;
  private long affordable;

  EntryTrail(Source source) {
    own = source.iterator();
  }

  static boolean serves(Source source) {
    return source.guard.container.getClass() == TreeMap.class;
  }

  /** Returns the entry at this place in the walk if it has this very key, or else null. */
  @SuppressWarnings("unchecked")
  <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> find(
      int index, K key) {
    Iterator<?> entries = own;
    affordable += STEPS_FOR_EACH;
    if (entries == null || index < passed || index >= affordable) {
      return null;
    }
    try {
      while (entries.hasNext()) {
        Map.Entry<K, V> entry = (Map.Entry<K, V>) entries.next();
        if (passed++ == index) {
          if (entry.getKey() == key) {
            return entry;
          }
          break;
        }
      }
    } catch (ConcurrentModificationException keysChanged) {
      // The places no longer agree.
    }
    own = null;
    return null;
  }
}
