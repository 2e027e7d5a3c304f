package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A locked map, from {@link Locked#map}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("serial")
public final class LockedMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedMap<K, V, Map<K, V>> {

  LockedMap(Map<K, V> container, Recipe recipe) {
    super(container, recipe);
  }

  @Override
  Shape shape() {
    return Shape.MAP;
  }
}
