package dev.latchwork.core.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.MapSource;
import dev.latchwork.core.internal.MapViews;
import dev.latchwork.core.internal.Traits;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A map that may own its values: what {@link OpenHashMap}, {@link BTreeMap} and {@link RadixTrie}
 * have in common. The package describes <a href="package-summary.html#ownership">which calls
 * dispose of a value</a>.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query changes what another reader sees, so a wrapper
 * lets readers share it.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public abstract sealed class OwningMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractMap<K, V> implements Serializable permits OpenHashMap, BTreeMap, RadixTrie {
  // Every method that may drop a value is written here, over put, remove and find.

  @Serial private static final long serialVersionUID = 1;

  final transient @Nullable Disposer<? super V> disposer;
  final transient @Nullable Disposal disposal;

  // Readers may race to fill these. Any winner will do, and a view has only final fields.
  private transient @Nullable Set<K> keys;
  private transient @Nullable Collection<V> values;
  private transient @Nullable Set<Entry<K, V>> entries;

  OwningMap(@Nullable Disposer<? super V> disposer) {
    this.disposer = disposer;
    this.disposal = disposer == null ? null : new Disposal();
  }

  /** Creates a view that drops values where {@code owner} does. */
  OwningMap(OwningMap<K, V> owner) {
    this.disposer = owner.disposer;
    this.disposal = owner.disposal;
  }

  /** Returns a key's entry, or null if it is absent. */
  abstract @Nullable LiveEntry<K, V> find(@Nullable Object key);

  abstract FailFastCursor<K, V> cursor();

  /** Returns a number that changes whenever a key is added, removed or moved. */
  abstract int modCount();

  /** Removes every entry, or none if memory runs out. It runs no user code and drops nothing. */
  abstract void forgetAll();

  /** Returns the spliterator characteristics of the views. */
  abstract int characteristics();

  /**
   * Removes a key and drops its value, whereas {@link #remove(Object)} hands the value back.
   *
   * @param key the key to remove
   * @return whether the key was present
   */
  public boolean delete(@Nullable Object key) {
    boolean found = dropKey(key);
    flush();
    return found;
  }

  /**
   * Stores a value and drops the one it displaces, whereas {@link #put} hands that one back.
   *
   * @param key the key, which is added if absent
   * @param value the value to store
   */
  public void overwrite(K key, V value) {
    putAndDrop(key, value);
    flush();
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    source()
        .dropping(
            () -> {
              source.forEach(this::putAndDrop);
              return true;
            });
  }

  @Override
  public void clear() {
    if (disposal == null) {
      forgetAll();
      return;
    }
    disposal.reserve(size());
    int mark = disposal.mark();
    try {
      forEach((key, value) -> dropValue(value));
      forgetAll();
    } catch (Throwable failure) {
      disposal.retract(mark); // The values are still in the map.
      throw failure;
    }
    disposal.flush();
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    V present = get(key);
    return present != null ? present : put(key, value);
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    Entry<K, V> entry = find(key);
    return entry != null && Objects.equals(entry.getValue(), value) && delete(key);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    Entry<K, V> entry = find(key);
    return entry == null ? null : entry.setValue(value);
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    Entry<K, V> entry = find(key);
    if (entry == null || !Objects.equals(entry.getValue(), expected)) {
      return false;
    }
    setAndDrop(entry, value);
    flush();
    return true;
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    replaceEach(cursor(), function);
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    requireNonNull(function, "function");
    V value = get(key);
    if (value == null) {
      value = applyUnchanged(function, key);
      if (value != null) {
        overwrite(key, value);
      }
    }
    return value;
  }

  /** Runs a mapping function, which must not add or remove a key. */
  final @Nullable V applyUnchanged(Function<? super K, ? extends V> function, K key) {
    int modCount = modCount();
    V value = function.apply(key);
    checkUnchanged(modCount);
    return value;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    int modCount = modCount();
    Entry<K, V> entry = find(key);
    V old = entry == null ? null : entry.getValue();
    return old == null ? null : settle(key, entry, modCount, function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    int modCount = modCount();
    Entry<K, V> entry = find(key);
    V old = entry == null ? null : entry.getValue();
    return settle(key, entry, modCount, function.apply(key, old));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    int modCount = modCount();
    Entry<K, V> entry = find(key);
    V old = entry == null ? null : entry.getValue();
    return settle(key, entry, modCount, old == null ? value : function.apply(old, value));
  }

  /** Stores what a remapping function returned, where null means that the key goes. */
  private @Nullable V settle(K key, @Nullable Entry<K, V> entry, int modCount, @Nullable V value) {
    checkUnchanged(modCount);
    if (entry == null) {
      if (value != null) {
        put(key, value);
      }
    } else if (value == null) {
      dropKey(key);
    } else {
      setAndDrop(entry, value);
    }
    flush();
    return value;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return source().anyValueEquals(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return source().hasEntriesOf(other);
  }

  @Override
  public int hashCode() {
    return source().hashEntries();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    source().visitEach(action);
  }

  @Override
  public Set<K> keySet() {
    Set<K> view = keys;
    if (view == null) {
      view = MapViews.keys(source());
      keys = view;
    }
    return view;
  }

  @Override
  public Collection<V> values() {
    Collection<V> view = values;
    if (view == null) {
      view = MapViews.values(source());
      values = view;
    }
    return view;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    Set<Entry<K, V>> view = entries;
    if (view == null) {
      view = MapViews.entries(source());
      entries = view;
    }
    return view;
  }

  /** Fills an empty map by passing each key and a copy of its value to {@code add}. */
  final <M extends OwningMap<K, V>> M copyInto(
      M copy, UnaryOperator<V> copier, BiConsumer<K, V> add) {
    return DeepCopy.build(
        copier,
        copies -> {
          forEach((key, value) -> add.accept(key, copies.of(value, copy.disposer)));
          return copy;
        });
  }

  /** Does {@code replaceAll} on a part of this map. */
  final void replaceEach(
      FailFastCursor<K, V> part, BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    if (disposal == null) {
      part.replaceUnowned(function);
      return;
    }
    source()
        .dropping(
            () -> {
              part.replaceAll(function);
              return true;
            });
  }

  /** Removes a key and queues its value. The caller flushes. */
  final boolean dropKey(@Nullable Object key) {
    reserveDrops(1);
    int modCount = modCount();
    dropValue(remove(key));
    return modCount != modCount();
  }

  private void putAndDrop(K key, V value) {
    reserveDrops(1);
    dropUnlessSame(put(key, value), value);
  }

  private void setAndDrop(Entry<K, V> entry, V value) {
    reserveDrops(1);
    dropUnlessSame(entry.setValue(value), value);
  }

  final void dropUnlessSame(@Nullable V old, V value) {
    if (old != value) {
      dropValue(old);
    }
  }

  final void reserveDrops(int count) {
    if (disposal != null) {
      disposal.reserve(count);
    }
  }

  final void dropValue(@Nullable V value) {
    if (disposal != null) {
      disposal.drop(disposer, value);
    }
  }

  final void flush() {
    if (disposal != null) {
      disposal.flush();
    }
  }

  final void checkUnchanged(int modCount) {
    if (modCount != modCount()) {
      throw new ConcurrentModificationException(
          "the map gained or lost a key during a walk over it or a remapping function");
    }
  }

  final Traits traits(Traits.Reads reads) {
    return new Traits(reads, disposal, this::clear);
  }

  /** Fails {@code checkStructure} unless an invariant holds. */
  static void verify(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException("the map is corrupt: " + fault);
    }
  }

  // Not this class itself, which would make these methods public on every map.
  private MapSource<K, V> source() {
    return new MapSource<>() {
      @Override
      public Map<K, V> map() {
        return OwningMap.this;
      }

      @Override
      public MapCursor<K, V> cursor() {
        return OwningMap.this.cursor();
      }

      @Override
      public boolean drop(@Nullable Object key) {
        return dropKey(key);
      }

      @Override
      public int characteristics() {
        return OwningMap.this.characteristics();
      }

      @Override
      public @Nullable Disposal disposal() {
        return disposal;
      }
    };
  }
}
