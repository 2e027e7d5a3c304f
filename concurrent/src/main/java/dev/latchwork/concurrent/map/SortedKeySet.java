package dev.latchwork.concurrent.map;

import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a {@link ConcurrentBTreeMap} or of one of its views, as a set that can add. It is not
 * final, so that Jackson's default typing names it even at the root.
 */
class SortedKeySet<K> extends AbstractSet<K> implements NavigableSet<K>, Serializable {
  private static final long serialVersionUID = 1;

  private transient ConcurrentNavigableMap<K, Boolean> map;
  private transient NavigableSet<K> keys;

  /** The set that this one is the reverse of, if it was made that way. */
  private transient @Nullable NavigableSet<K> reverseOf;

  /** For mappers such as Jackson, which make an empty container and then fill it. */
  SortedKeySet() {
    this(new ConcurrentBTreeMap<>());
  }

  SortedKeySet(ConcurrentNavigableMap<K, Boolean> map) {
    this(map, null);
  }

  private SortedKeySet(
      ConcurrentNavigableMap<K, Boolean> map, @Nullable NavigableSet<K> reverseOf) {
    this.map = map;
    this.keys = map.keySet();
    this.reverseOf = reverseOf;
    SerialForms.freeze();
  }

  @Override
  public boolean add(K key) {
    return map.putIfAbsent(key, true) == null;
  }

  @Override
  public boolean contains(Object key) {
    return map.containsKey(key);
  }

  @Override
  public boolean remove(Object key) {
    return map.remove(key) != null;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return keys.removeAll(unwanted);
  }

  @Override
  public boolean removeIf(Predicate<? super K> filter) {
    return keys.removeIf(filter);
  }

  @Override
  public void forEach(Consumer<? super K> action) {
    keys.forEach(action);
  }

  @Override
  public Iterator<K> iterator() {
    return keys.iterator();
  }

  @Override
  public Iterator<K> descendingIterator() {
    return keys.descendingIterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    return keys.spliterator();
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return map.comparator();
  }

  @Override
  public K first() {
    return map.firstKey();
  }

  @Override
  public K last() {
    return map.lastKey();
  }

  @Override
  public @Nullable K lower(K key) {
    return map.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return map.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return map.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return map.higherKey(key);
  }

  @Override
  public @Nullable K pollFirst() {
    return keys.pollFirst();
  }

  @Override
  public @Nullable K pollLast() {
    return keys.pollLast();
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return reverseOf != null ? reverseOf : new SortedKeySet<>(map.descendingMap(), this);
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return new SortedKeySet<>(map.subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return new SortedKeySet<>(map.subMap(from, to));
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return new SortedKeySet<>(map.headMap(to, inclusive));
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return new SortedKeySet<>(map.headMap(to));
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return new SortedKeySet<>(map.tailMap(from, inclusive));
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return new SortedKeySet<>(map.tailMap(from));
  }

  /**
   * Writes this container.
   *
   * @serialData the map, or the view of it, whose keys these are
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(map);
  }

  @SuppressWarnings("unchecked") // As in any set, the stream is trusted for the keys' type.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(
        in,
        () -> {
          map = (ConcurrentNavigableMap<K, Boolean>) in.readObject();
          keys = map.keySet();
        });
  }

  /** What older streams hold in place of the set. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private record SerialForm<K>(@Nullable ConcurrentNavigableMap<K, Boolean> map)
      implements Serializable {
    private static final long serialVersionUID = 1;

    private Object readResolve() throws InvalidObjectException {
      if (map == null) {
        throw new InvalidObjectException("the set has no map");
      }
      return new SortedKeySet<>(map);
    }
  }
}
