package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.LinkedHashMap;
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
public non-sealed class LockedMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedMap<K, V, Map<K, V>> {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedMap() {
    this(new LinkedHashMap<>(), monitor());
  }

  LockedMap(Map<K, V> container, Recipe recipe) {
    super(container, recipe);
  }

  @Override
  Shape shape() {
    return Shape.MAP;
  }
}
