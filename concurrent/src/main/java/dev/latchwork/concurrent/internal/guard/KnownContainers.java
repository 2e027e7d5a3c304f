package dev.latchwork.concurrent.internal.guard;

import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.Collection;
import java.util.Map;

/** What can be relied on in a container, whether it is the JDK's or Latchwork's own. */
public final class KnownContainers {
  private KnownContainers() {}

  /** Returns how a container's queries may run under a strategy. */
  static Reads readsOf(Object container, Recipe recipe) {
    if (!recipe.kind().canShare()) {
      return Reads.EXCLUSIVE;
    }
    Traits traits = Traits.of(container);
    if (traits != null && traits.reads() != Reads.EXCLUSIVE) {
      // An optimistic read would slip past the checks.
      return recipe.onMisuse() == null ? traits.reads() : Reads.SHARED;
    }
    return recipe.vouched() || JdkContainers.hasPureReads(container)
        ? Reads.SHARED
        : Reads.EXCLUSIVE;
  }

  /** Whether a container changes only when it is written to: not when read, and not by itself. */
  public static boolean hasPureReads(Object container) {
    Traits traits = Traits.of(container);
    return traits == null
        ? JdkContainers.hasPureReads(container)
        : traits.reads() != Reads.EXCLUSIVE;
  }

  /** Whether this is one of Latchwork's single-threaded containers, or a view of one. */
  public static boolean isCore(Object container) {
    return Traits.of(container) != null;
  }

  /** Empties a container, unless it cannot be emptied. */
  static void dropAll(Object container) {
    Traits traits = Traits.of(container);
    if (traits != null) {
      traits.dropAll().run();
      return;
    }
    try {
      if (container instanceof Collection<?> collection) {
        collection.clear();
      } else if (container instanceof Map<?, ?> map) {
        map.clear();
      }
    } catch (UnsupportedOperationException expected) {
      // An unmodifiable or fixed-size container keeps its elements.
    }
  }
}
