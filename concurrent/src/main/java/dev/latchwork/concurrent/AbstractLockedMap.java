package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.guard.ShortCalls.USE_MONITOR;
import static dev.latchwork.concurrent.internal.guard.ShortCalls.USE_STEP;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.argument.StandIns;
import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.JdkContainers;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import dev.latchwork.concurrent.internal.walk.Extent;
import dev.latchwork.concurrent.internal.walk.FirstRemoval;
import dev.latchwork.concurrent.internal.walk.Source;
import dev.latchwork.concurrent.internal.walk.Walker;
import dev.latchwork.core.map.OwningMap;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of the wrappers of maps. Each method is one atomic step.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 * @param <M> the type of the wrapped map
 */
public abstract sealed class AbstractLockedMap<
        K extends @Nullable Object, V extends @Nullable Object, M extends Map<K, V>>
    extends AbstractGuarded<M> implements ConcurrentMap<K, V>
    permits AbstractLockedSortedMap, LockedMap {
  private static final long serialVersionUID = 1;

  /** After this many misses in a row, looking first is not worth a second search and lock. */
  private static final int MOST_MISSES = 2;

  @SuppressWarnings("NullAway.Init")
  transient M map;

  /** Whether a call that adds a key only if it is absent may find it as a reader. */
  private transient boolean findsAsReader;

  /** How many such calls in a row have added their key. Only a hint, so races are harmless. */
  private transient byte misses;

  // Made on first use. They are safe to publish in a race, which merely makes one twice.
  private transient @Nullable Set<K> keySet;
  private transient @Nullable Collection<V> values;
  private transient @Nullable Set<Entry<K, V>> entrySet;
  private transient @Nullable Source mappings;

  AbstractLockedMap(M map, Recipe recipe) {
    super(map, map, recipe);
  }

  AbstractLockedMap(M view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  final void adopt(M target) {
    map = target;
    // A watched call takes the lock once, so that it is counted once.
    findsAsReader =
        origin() == null
            && guard.lock.sharesReads()
            && !guard.recipe().isWatched()
            && (map instanceof OwningMap || JdkContainers.isWritableMap(map));
  }

  @Override
  final M target() {
    return map;
  }

  @Override
  public int size() {
    return extent() == Extent.RANGE
        ? reading(Map::size)
        : guard.lookup(this, self -> self.map.size());
  }

  @Override
  public boolean isEmpty() {
    return guard.lookup(this, self -> self.map.isEmpty());
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return guard.lookup(this, key, (self, k) -> self.map.containsKey(k));
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return reading(m -> m.containsValue(value));
  }

  // get, put and remove spell out what the guard does. In a program that uses many methods and
  // strategies the compiler stops inlining steps, which can add half to the time of a call.

  @Override
  public @Nullable V get(@Nullable Object key) {
    int token = guard.onlyMonitor ? USE_MONITOR : guard.openLookup();
    if (token == USE_MONITOR) {
      synchronized (guard.owner) {
        guard.beginUnderMonitor(READ);
        return map.get(key);
      }
    }
    if (token == USE_STEP) {
      return guard.lookup(this, key, (self, k) -> self.map.get(k));
    }
    try {
      return map.get(key);
    } finally {
      guard.close(token);
    }
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    return guard.lookup(this, key, fallback, (self, k, v) -> self.map.getOrDefault(k, v));
  }

  @Override
  public @Nullable V put(K key, V value) {
    int token = guard.onlyMonitor ? USE_MONITOR : guard.openWrite();
    if (token == USE_MONITOR) {
      synchronized (guard.owner) {
        guard.beginUnderMonitor(WRITE);
        return map.put(key, value);
      }
    }
    if (token == USE_STEP) {
      return guard.change(this, key, value, (self, k, v) -> self.map.put(k, v));
    }
    try {
      return map.put(key, value);
    } finally {
      guard.close(token);
    }
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    V present = findAsReader(key);
    if (present == null) {
      present = guard.change(this, key, value, (self, k, v) -> self.map.putIfAbsent(k, v));
      noteWhetherFound(present != null);
    }
    return present;
  }

  /** Returns the key's value, or null if the call has to go on as a write. */
  private @Nullable V findAsReader(K key) {
    // A read block refuses the call whether or not the key is there.
    if (!findsAsReader || misses >= MOST_MISSES || guard.isInReadBlock()) {
      return null;
    }
    V present = get(key);
    if (present != null) {
      noteWhetherFound(true);
    }
    return present;
  }

  /** It writes only a change, so that a run of hits leaves this object's cache line shared. */
  private void noteWhetherFound(boolean found) {
    int count = found ? 0 : Math.min(misses + 1, MOST_MISSES);
    if (findsAsReader && count != misses) {
      misses = (byte) count;
    }
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return guard.change(this, key, value, (self, k, v) -> self.map.replace(k, v));
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return guard.change(this, key, value, (self, k, v) -> self.map.replace(k, expected, v));
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return FirstRemoval.isLikely(guard, key)
        ? FirstRemoval.run(guard, map, key, () -> removeKey(key))
        : removeKey(key);
  }

  private @Nullable V removeKey(@Nullable Object key) {
    int token = guard.onlyMonitor ? USE_MONITOR : guard.openWrite();
    if (token == USE_MONITOR) {
      synchronized (guard.owner) {
        guard.beginUnderMonitor(WRITE);
        return map.remove(key);
      }
    }
    if (token == USE_STEP) {
      return guard.change(this, key, (self, k) -> self.map.remove(k));
    }
    try {
      return map.remove(key);
    } finally {
      guard.close(token);
    }
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return FirstRemoval.isLikely(guard, key)
        ? FirstRemoval.run(guard, map, key, () -> removeMapping(key, value))
        : removeMapping(key, value);
  }

  private boolean removeMapping(@Nullable Object key, @Nullable Object value) {
    return guard.change(this, key, value, (self, k, v) -> self.map.remove(k, v));
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    V present = function == null ? null : findAsReader(key);
    return present != null
        ? present
        : guard.compute(this, key, function, AbstractLockedMap::computeIfAbsentHeld);
  }

  private @Nullable V computeIfAbsentHeld(K key, Function<? super K, ? extends V> function) {
    if (!findsAsReader) {
      return map.computeIfAbsent(key, function);
    }
    int before = map.size();
    V value = map.computeIfAbsent(key, function);
    noteWhetherFound(value != null && map.size() == before);
    return value;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return guard.compute(this, key, function, (self, k, f) -> self.map.computeIfPresent(k, f));
  }

  @Override
  public @Nullable V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return guard.compute(this, key, function, (self, k, f) -> self.map.compute(k, f));
  }

  @Override
  public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    return guard.compute(this, key, value, (self, k, v) -> self.map.merge(k, v, function));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> other) {
    BinaryCalls.write(
        this,
        other,
        () -> StandIns.entries(other),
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

  /** Visits the present state, so the action may change it. A monitor is held meanwhile. */
  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    Walker.forEach(mappings(), action);
  }

  /** Returns what the walks of this map, its values and its entries read. */
  final Source mappings() {
    Source source = mappings;
    if (source == null) {
      source = Source.ofMappings(guard, map, extent());
      mappings = source;
    }
    return source;
  }

  @Override
  public Set<K> keySet() {
    Set<K> view = keySet;
    if (view == null) {
      Set<K> keys = reading(Map::keySet);
      ViewPath path = path().showing(ViewPath.Part.KEYS);
      view =
          keys instanceof SortedSet<K> sorted
              ? AbstractLockedSortedSet.wrap(sorted, guard, path)
              : new LockedSet<>(keys, guard, path);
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Map<?, ?> that && BinaryCalls.equal(this, that));
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }
}
