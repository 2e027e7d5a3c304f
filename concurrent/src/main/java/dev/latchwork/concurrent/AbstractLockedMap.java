package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.Guard.USE_MONITOR;
import static dev.latchwork.concurrent.Guard.USE_STEP;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of {@link ConcurrentMap}, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedMap<
        K extends @Nullable Object, V extends @Nullable Object, M extends Map<K, V>>
    extends Wrapper<M> implements ConcurrentMap<K, V> {
  final M map;

  // Made on first use. Their fields are final, so a race merely makes one twice.
  private @Nullable Set<K> keySet;
  private @Nullable Collection<V> values;
  private @Nullable Set<Entry<K, V>> entrySet;

  AbstractLockedMap(M map, Recipe recipe) {
    super(map, recipe);
    this.map = map;
  }

  AbstractLockedMap(M view, Guard guard) {
    super(view, guard);
    this.map = view;
  }

  @Override
  final M target() {
    return map;
  }

  @Override
  public int size() {
    return readsTakeTurns ? reading(Map::size) : lookup(this, self -> self.map.size());
  }

  @Override
  public boolean isEmpty() {
    return lookup(this, self -> self.map.isEmpty());
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return lookup(this, key, (self, k) -> self.map.containsKey(k));
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return reading(m -> m.containsValue(value));
  }

  // get, put and remove spell out what Guard.call does. In a program that uses many methods and
  // strategies the compiler stops inlining steps, which can add half to the time of a call.

  @Override
  public @Nullable V get(@Nullable Object key) {
    int token = guard.onlyMonitor ? USE_MONITOR : guard.openLookup();
    if (token == USE_MONITOR) {
      synchronized (guard.monitor()) {
        guard.beginUnderMonitor(READ);
        return map.get(key);
      }
    }
    if (token == USE_STEP) {
      return lookup(this, key, (self, k) -> self.map.get(k));
    }
    try {
      return map.get(key);
    } finally {
      guard.close(token);
    }
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    return lookup(this, key, fallback, (self, k, v) -> self.map.getOrDefault(k, v));
  }

  @Override
  public @Nullable V put(K key, V value) {
    int token = guard.onlyMonitor ? USE_MONITOR : guard.openWrite();
    if (token == USE_MONITOR) {
      synchronized (guard.monitor()) {
        guard.beginUnderMonitor(WRITE);
        return map.put(key, value);
      }
    }
    if (token == USE_STEP) {
      return change(this, key, value, (self, k, v) -> self.map.put(k, v));
    }
    try {
      return map.put(key, value);
    } finally {
      guard.close(token);
    }
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return change(this, key, value, (self, k, v) -> self.map.putIfAbsent(k, v));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return change(this, key, value, (self, k, v) -> self.map.replace(k, v));
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return writing(m -> m.replace(key, expected, value));
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    int token = guard.onlyMonitor ? USE_MONITOR : guard.openWrite();
    if (token == USE_MONITOR) {
      synchronized (guard.monitor()) {
        guard.beginUnderMonitor(WRITE);
        return map.remove(key);
      }
    }
    if (token == USE_STEP) {
      return change(this, key, (self, k) -> self.map.remove(k));
    }
    try {
      return map.remove(key);
    } finally {
      guard.close(token);
    }
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return change(this, key, value, (self, k, v) -> self.map.remove(k, v));
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    return compute(this, key, function, (self, k, f) -> self.map.computeIfAbsent(k, f));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return compute(this, key, function, (self, k, f) -> self.map.computeIfPresent(k, f));
  }

  @Override
  public @Nullable V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return compute(this, key, function, (self, k, f) -> self.map.compute(k, f));
  }

  @Override
  public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    return compute(this, key, value, (self, k, v) -> self.map.merge(k, v, function));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> other) {
    writeWith(
        other,
        () -> Copies.entries(other),
        (m, copy) -> {
          m.putAll(copy);
          return m;
        });
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    updating(m -> m.replaceAll(function));
  }

  @Override
  public void clear() {
    updating(Map::clear);
  }

  /** Visits a copy, so the action may change this map. A monitor is held meanwhile. */
  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action);
    guard.walk(() -> reading(Copies::map).forEach(action));
  }

  @Override
  public Set<K> keySet() {
    Set<K> view = keySet;
    if (view == null) {
      Set<K> keys = reading(Map::keySet);
      view =
          keys instanceof SortedSet<K> sorted
              ? AbstractLockedSortedSet.wrap(sorted, guard)
              : new LockedSet<>(keys, guard);
      keySet = view;
    }
    return view;
  }

  @Override
  public Collection<V> values() {
    Collection<V> view = values;
    if (view == null) {
      view = new LockedValues<>(reading(Map::values), this);
      values = view;
    }
    return view;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    Set<Entry<K, V>> view = entrySet;
    if (view == null) {
      view = new LockedEntrySet<>(reading(Map::entrySet), this);
      entrySet = view;
    }
    return view;
  }

  // A map compares by looking its own keys up in the other, so here it is this side that is copied.
  @Override
  @SuppressWarnings("IdentityHashMapUsage") // The copy has to compare as its original does.
  public boolean equals(@Nullable Object other) {
    if (other == this) {
      return true;
    }
    if (!(other instanceof Map<?, ?> that)) {
      return false;
    }
    if (JdkContainers.isPlain(that) || sharesLockWith(that)) {
      return reading(m -> m.equals(that));
    }
    Map<K, V> copy =
        reading(m -> m instanceof IdentityHashMap ? new IdentityHashMap<>(m) : Copies.map(m));
    return that instanceof Wrapper<?> wrapper
        ? wrapper.reading(held -> copy.equals(held))
        : copy.equals(that);
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }
}
