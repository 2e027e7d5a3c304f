package dev.latchwork.concurrent.internal.store;

import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map's keys as a set that can add. Unlike the JDK's {@code newSetFromMap}, each subclass names
 * its map, so that a mapper such as Jackson can make one.
 *
 * @param <K> the type of key
 */
public abstract class KeysAsSet<K> extends AbstractSet<K> implements Serializable {
  private static final long serialVersionUID = 1;

  private transient Map<K, Boolean> map;
  private transient Set<K> keys;

  /** Creates the set of an empty map. */
  protected KeysAsSet(Map<K, Boolean> map) {
    this.map = map;
    keys = map.keySet();
    SerialForms.freeze();
  }

  @Override
  public boolean add(K key) {
    return map.put(key, true) == null;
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
  public Iterator<K> iterator() {
    return keys.iterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    return keys.spliterator();
  }

  @Override
  public void forEach(Consumer<? super K> action) {
    keys.forEach(action);
  }

  @Override
  public Object[] toArray() {
    return keys.toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return keys.toArray(array);
  }

  @Override
  public boolean containsAll(Collection<?> other) {
    return keys.containsAll(other);
  }

  @Override
  public boolean removeAll(Collection<?> other) {
    return keys.removeAll(other);
  }

  @Override
  public boolean retainAll(Collection<?> other) {
    return keys.retainAll(other);
  }

  @Override
  public boolean removeIf(Predicate<? super K> filter) {
    return keys.removeIf(filter);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || keys.equals(other);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }

  /**
   * Writes this container.
   *
   * @serialData the map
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
          map = (Map<K, Boolean>) in.readObject();
          keys = map.keySet();
        });
  }

  private void readObjectNoData() throws InvalidObjectException {
    throw new InvalidObjectException("the stream holds no map for the set");
  }
}
