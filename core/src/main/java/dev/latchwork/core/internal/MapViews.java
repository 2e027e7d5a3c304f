package dev.latchwork.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The key set, values and entry set of any map that has a {@link MapSource}. */
public final class MapViews {
  static {
    Traits.register(KeySetView.class, view -> view.traits());
    Traits.register(Values.class, view -> view.traits());
    Traits.register(Entries.class, view -> view.traits());
  }

  private MapViews() {}

  /** Returns a view of the keys. */
  public static <K extends @Nullable Object> Set<K> keys(MapSource<K, ?> source) {
    return new KeySetView<>(source);
  }

  /** Returns a view of the values. */
  public static <V extends @Nullable Object> Collection<V> values(MapSource<?, V> source) {
    return new Values<>(source);
  }

  /** Returns a view of the entries. */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      Set<Map.Entry<K, V>> entries(MapSource<K, V> source) {
    return new Entries<>(source);
  }

  /** One element of type {@code T} for each entry. */
  abstract static class View<
          K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
      extends AbstractCollection<T> {
    final MapSource<K, V> source;

    View(MapSource<K, V> source) {
      this.source = source;
    }

    abstract T element(MapCursor<K, V> cursor);

    /** Drops the current entry because its element matched a test. */
    boolean dropMatch(MapCursor<K, V> cursor) {
      return cursor.dropIfUnchanged();
    }

    int characteristics() {
      return source.characteristics() & ~Spliterator.SORTED;
    }

    /** Returns the order of a view that is sorted, or null if that is the natural one. */
    @Nullable Comparator<? super T> order() {
      return null;
    }

    final Traits traits() {
      return new Traits(Traits.Reads.SHARED, source.disposal(), this::clear);
    }

    @Override
    public final int size() {
      return source.map().size();
    }

    @Override
    public final boolean isEmpty() {
      return source.map().isEmpty();
    }

    @Override
    public final void clear() {
      source.map().clear();
    }

    // Each kind of view has its own loops. In shared ones the compiler would see all three kinds of
    // element, and inline none.

    /** Shows an action all that a cursor has left. */
    abstract void finish(MapCursor<K, V> cursor, Consumer<? super T> action);

    @Override
    public final void forEach(Consumer<? super T> action) {
      requireNonNull(action, "action");
      finish(source.cursor(), action);
    }

    /** Moves a cursor to the next element that passes a test, and returns false at the end. */
    abstract boolean seek(MapCursor<K, V> cursor, Predicate<? super T> test);

    /** Copies the elements to an array of exactly their number. */
    abstract void fill(@Nullable Object[] target);

    private boolean isConcurrent() {
      return (source.characteristics() & Spliterator.CONCURRENT) != 0;
    }

    @Override
    public final Object[] toArray() {
      if (isConcurrent()) {
        return super.toArray();
      }
      Object[] array = new Object[size()];
      fill(array);
      return array;
    }

    @Override
    public final <A extends @Nullable Object> A[] toArray(A[] array) {
      if (isConcurrent() || array.length > size()) {
        return super.toArray(array);
      }
      A[] target = array.length == size() ? array : Arrays.copyOf(array, size());
      fill(target);
      return target;
    }

    @Override
    public final Spliterator<T> spliterator() {
      return new MapSpliterator<>(this);
    }

    @Override
    public final boolean removeIf(Predicate<? super T> filter) {
      requireNonNull(filter, "filter");
      return source.disposal() == null
          ? dropMatches(filter)
          : source.dropping(() -> dropMatches(filter));
    }

    private boolean dropMatches(Predicate<? super T> filter) {
      boolean changed = false;
      MapCursor<K, V> cursor = source.cursor();
      while (seek(cursor, filter)) {
        changed |= dropMatch(cursor);
      }
      cursor.checkUnchanged();
      return changed;
    }

    @Override
    public boolean removeAll(Collection<?> unwanted) {
      return removeIf(unwanted::contains);
    }

    @Override
    public final boolean retainAll(Collection<?> wanted) {
      requireNonNull(wanted, "wanted");
      return removeIf(element -> !wanted.contains(element));
    }
  }

  /** A view whose elements are distinct, and can be found without a walk. */
  abstract static class SetView<
          K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
      extends View<K, V, T> implements Set<T> {
    SetView(MapSource<K, V> source) {
      super(source);
    }

    @Override
    final int characteristics() {
      return source.characteristics() | Spliterator.DISTINCT;
    }

    final @Nullable Comparator<? super K> keyOrder() {
      return source.map() instanceof SortedMap<K, V> sorted ? sorted.comparator() : null;
    }

    /**
     * Looks each element up, so the map's own idea of equal keys decides, whichever side is larger.
     */
    @Override
    public final boolean removeAll(Collection<?> unwanted) {
      // A copy, because the argument may be a view of the same map.
      @Nullable Object[] elements = unwanted.toArray();
      return source.dropping(
          () -> {
            boolean changed = false;
            for (Object element : elements) {
              changed |= drop(element);
            }
            return changed;
          });
    }

    @Override
    public final boolean remove(@Nullable Object element) {
      boolean found = drop(element);
      source.flush();
      return found;
    }

    /** Removes one element without flushing. */
    abstract boolean drop(@Nullable Object element);

    @Override
    public final boolean equals(@Nullable Object other) {
      if (other == this) {
        return true;
      }
      try {
        return other instanceof Set<?> set && set.size() == size() && containsAll(set);
      } catch (ClassCastException | NullPointerException notOneOfOurs) {
        return false;
      }
    }

    @Override
    public abstract int hashCode();
  }

  static class KeySetView<K extends @Nullable Object, V extends @Nullable Object>
      extends SetView<K, V, K> {
    KeySetView(MapSource<K, V> source) {
      super(source);
    }

    @Override
    final K element(MapCursor<K, V> cursor) {
      return cursor.key();
    }

    @Override
    public final Iterator<K> iterator() {
      return source.keyIterator();
    }

    @Override
    final void finish(MapCursor<K, V> cursor, Consumer<? super K> action) {
      cursor.visitKeys(action);
    }

    @Override
    final boolean seek(MapCursor<K, V> cursor, Predicate<? super K> test) {
      return cursor.seekKey(test);
    }

    @Override
    final void fill(@Nullable Object[] target) {
      source.cursor().copyTo(target, /* keys= */ true);
    }

    @Override
    public final int hashCode() {
      int hash = 0;
      for (MapCursor<K, V> cursor = source.cursor(); cursor.hasNext(); ) {
        cursor.advance();
        K key = cursor.key();
        hash += key == null ? 0 : key.hashCode();
      }
      return hash;
    }

    @Override
    final @Nullable Comparator<? super K> order() {
      return keyOrder();
    }

    @Override
    final boolean dropMatch(MapCursor<K, V> cursor) {
      cursor.drop();
      return true;
    }

    @Override
    public final boolean contains(@Nullable Object key) {
      return source.map().containsKey(key);
    }

    @Override
    final boolean drop(@Nullable Object key) {
      return source.drop(key);
    }
  }

  private static final class Values<K extends @Nullable Object, V extends @Nullable Object>
      extends View<K, V, V> {
    Values(MapSource<K, V> source) {
      super(source);
    }

    @Override
    V element(MapCursor<K, V> cursor) {
      return cursor.value();
    }

    @Override
    public Iterator<V> iterator() {
      return source.valueIterator();
    }

    @Override
    void finish(MapCursor<K, V> cursor, Consumer<? super V> action) {
      cursor.visitValues(action);
    }

    @Override
    boolean seek(MapCursor<K, V> cursor, Predicate<? super V> test) {
      return cursor.seekValue(test);
    }

    @Override
    void fill(@Nullable Object[] target) {
      source.cursor().copyTo(target, /* keys= */ false);
    }

    @Override
    public boolean contains(@Nullable Object value) {
      return source.map().containsValue(value);
    }

    @Override
    public boolean remove(@Nullable Object value) {
      for (MapCursor<K, V> cursor = source.cursor(); cursor.hasNext(); ) {
        cursor.advance();
        if (Objects.equals(value, cursor.value()) && cursor.dropIfUnchanged()) {
          source.flush();
          return true;
        }
      }
      return false;
    }
  }

  private static final class Entries<K extends @Nullable Object, V extends @Nullable Object>
      extends SetView<K, V, Map.Entry<K, V>> {
    Entries(MapSource<K, V> source) {
      super(source);
    }

    @Override
    Map.Entry<K, V> element(MapCursor<K, V> cursor) {
      return cursor.entry();
    }

    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
      return source.entryIterator();
    }

    @Override
    void finish(MapCursor<K, V> cursor, Consumer<? super Map.Entry<K, V>> action) {
      cursor.visitEntries(action);
    }

    @Override
    boolean seek(MapCursor<K, V> cursor, Predicate<? super Map.Entry<K, V>> test) {
      while (cursor.hasNext()) {
        cursor.advance();
        if (test.test(cursor.entry())) {
          return true;
        }
      }
      return false;
    }

    @Override
    void fill(@Nullable Object[] target) {
      MapCursor<K, V> cursor = source.cursor();
      for (int i = 0; i < target.length; i++) {
        cursor.advance();
        target[i] = cursor.entry();
      }
    }

    @Override
    public int hashCode() {
      return source.hashEntries();
    }

    @Override
    @SuppressWarnings("unchecked") // With no comparator, sorted keys are Comparable.
    Comparator<Map.Entry<K, V>> order() {
      Comparator<? super K> keys = keyOrder();
      return Map.Entry.comparingByKey(
          keys != null ? keys : (Comparator<? super K>) Comparator.naturalOrder());
    }

    @Override
    public boolean contains(@Nullable Object element) {
      if (!(element instanceof Map.Entry<?, ?> entry) || !couldHold(entry)) {
        return false;
      }
      V value = source.map().get(entry.getKey());
      return value == null
          ? entry.getValue() == null && source.map().containsKey(entry.getKey())
          : value.equals(entry.getValue());
    }

    @Override
    boolean drop(@Nullable Object element) {
      if (!(element instanceof Map.Entry<?, ?> entry) || !couldHold(entry)) {
        return false;
      }
      // remove(key, value) is one atomic step on a concurrent map, but it would flush.
      return source.disposal() == null
          ? source.map().remove(entry.getKey(), entry.getValue())
          : contains(entry) && source.drop(entry.getKey());
    }

    private boolean couldHold(Map.Entry<?, ?> entry) {
      return (entry.getKey() != null && entry.getValue() != null)
          || (source.characteristics() & Spliterator.NONNULL) == 0;
    }
  }
}
