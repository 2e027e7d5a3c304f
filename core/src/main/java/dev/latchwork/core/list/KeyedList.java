package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.map.OpenHashMap;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A linked list whose items can also be found by key. Null values are allowed.
 *
 * <p>An item has one key or none, and no two share a key. The {@code List} methods add items with
 * no key. A key stays with its item when the list is sorted or reversed, or the value replaced, and
 * goes when the item does. Keys behave as in {@code HashMap}, and are never null.
 *
 * <p>Both ends, and finding, replacing and removing by key, take constant time. An index is reached
 * from the nearer end. {@code equals} looks only at the values, as for any list. The disposer is
 * for values, and is not serialized.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("serial") // Only Form is ever written.
public final class KeyedList<K, V extends @Nullable Object> extends NodeList<V>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(KeyedList.class, list -> list.traits(Traits.Reads.SHARED));
  }

  private static final class KeyedNode extends Node {
    @Nullable Object key;

    KeyedNode(@Nullable Object value) {
      super(value);
    }
  }

  // Not a HashMap, whose put may run out of memory after it has added the entry.
  private final Map<Object, KeyedNode> byKey = new OpenHashMap<>();

  /** Creates an empty list with no disposer. */
  public KeyedList() {
    super(null);
  }

  /** Creates an empty list that disposes of the values it drops, unless the disposer is null. */
  public KeyedList(@Nullable Disposer<? super V> disposer) {
    super(disposer);
  }

  @Override
  Node claim(V value) {
    return new KeyedNode(value);
  }

  @Override
  void release(Node node) {
    rekey((KeyedNode) node, null);
    super.release(node);
  }

  private void rekey(KeyedNode node, @Nullable Object key) {
    if (key != null) {
      byKey.put(key, node);
    }
    if (node.key != null) {
      byKey.remove(node.key);
    }
    node.key = key;
  }

  @SuppressWarnings("unchecked") // Only a K is ever stored.
  private @Nullable K keyOf(Node node) {
    return (K) ((KeyedNode) node).key;
  }

  private void checkFree(@Nullable K key) {
    if (byKey.containsKey(key)) {
      throw new IllegalArgumentException("another item already has the key " + key);
    }
  }

  /**
   * Inserts a value with a key, or with none if that is null.
   *
   * @throws IllegalArgumentException if another item has the key
   */
  public void add(int index, @Nullable K key, V value) {
    checkPosition(index);
    checkFree(key);
    checkWritable();
    checkRoom(1);
    KeyedNode node = new KeyedNode(value);
    rekey(node, key);
    link(node, atOrEnd(index));
  }

  /**
   * Replaces the value under a key and hands the old one back. If no item has the key, adds one at
   * the tail and returns null.
   */
  public @Nullable V put(K key, V value) {
    Node node = byKey.get(Objects.requireNonNull(key, "key"));
    if (node != null) {
      return replace(node, value);
    }
    add(size(), key, value);
    return null;
  }

  /** Returns the value under a key, or null if no item has it. */
  public @Nullable V getByKey(@Nullable Object key) {
    Node node = byKey.get(key);
    return node == null ? null : element(node);
  }

  /** Tells whether an item has the key. */
  public boolean containsKey(@Nullable Object key) {
    return byKey.containsKey(key);
  }

  /** Returns the index of the item with a key, in linear time, or -1. */
  public int indexOfKey(@Nullable Object key) {
    Node node = byKey.get(key);
    return node == null ? -1 : Chain.distanceToEnd(node, false);
  }

  /** Removes the item with a key and hands its value back, or returns null if there is none. */
  public @Nullable V removeByKey(@Nullable Object key) {
    checkWritable();
    Node node = byKey.get(key);
    return node == null ? null : take(node);
  }

  /** Removes the item with a key and disposes of its value. Tells whether there was one. */
  public boolean delete(@Nullable Object key) {
    checkWritable();
    Node node = byKey.get(key);
    if (node != null) {
      drop(node);
      flush();
    }
    return node != null;
  }

  /** Returns the key of the item at an index, or null if it has none. */
  public @Nullable K keyAt(int index) {
    return keyOf(nodeAt(index));
  }

  /**
   * Gives the item at an index a key in place of any that it had. Null leaves it with none.
   *
   * @throws IllegalArgumentException if another item has the key
   */
  public void setKey(int index, @Nullable K key) {
    checkWritable();
    KeyedNode node = (KeyedNode) nodeAt(index);
    if (!Objects.equals(key, node.key)) {
      checkFree(key);
      rekey(node, key);
    }
  }

  /** Returns a live, read-only view of the items that have keys, in list order. */
  public Map<K, V> asMap() {
    return Collections.unmodifiableMap(new MapView());
  }

  @Override
  public void checkStructure() {
    super.checkStructure();
    int keyed = 0;
    for (Node node = head; node != null; node = node.next) {
      K key = keyOf(node);
      if (key != null && byKey.get(key) != node) {
        throw new IllegalStateException("the key " + key + " no longer finds its item");
      }
      keyed += key == null ? 0 : 1;
    }
    if (keyed != byKey.size()) {
      throw new IllegalStateException(
          keyed + " items have keys, but " + byKey.size() + " are known");
    }
  }

  /** Returns a list of the same keys and values. It has no disposer. */
  public KeyedList<K, V> copy() {
    return copy(UnaryOperator.identity(), null);
  }

  /**
   * Returns a list of the same keys and copies of the values, with the same disposer. Nulls stay
   * null. If the copier throws, the copies made so far are disposed of.
   */
  public KeyedList<K, V> copy(UnaryOperator<V> copier) {
    return copy(copier, disposer);
  }

  private KeyedList<K, V> copy(UnaryOperator<V> copier, @Nullable Disposer<? super V> owner) {
    return DeepCopy.build(
        copier,
        copies -> {
          KeyedList<K, V> copy = new KeyedList<>(owner);
          int version = version();
          for (Node node = head; node != null; node = node.next) {
            V value = copies.of(element(node), owner);
            checkVersion(version);
            copy.add(copy.size(), keyOf(node), value);
          }
          return copy;
        });
  }

  private final class MapView extends AbstractMap<K, V> {
    @Override
    public @Nullable V get(@Nullable Object key) {
      return getByKey(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return byKey.containsKey(key);
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public int size() {
          return byKey.size();
        }

        @Override
        public Iterator<Entry<K, V>> iterator() {
          return new Entries();
        }
      };
    }
  }

  private final class Entries implements Iterator<Map.Entry<K, V>> {
    private final int version = version();
    private @Nullable Node ahead = head;

    @Override
    public boolean hasNext() {
      checkVersion(version);
      while (ahead != null && keyOf(ahead) == null) {
        ahead = ahead.next;
      }
      return ahead != null;
    }

    @Override
    public Map.Entry<K, V> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Node node = Objects.requireNonNull(ahead);
      ahead = node.next;
      return new AbstractMap.SimpleImmutableEntry<>(keyOf(node), element(node));
    }
  }

  private Object writeReplace() {
    return new Form(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.directStream();
  }

  /** A count, then for each item its key, or null, and its value. */
  private static final class Form implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient KeyedList<Object, @Nullable Object> list;

    @SuppressWarnings("unchecked") // It is only read.
    Form(KeyedList<?, ?> list) {
      this.list = (KeyedList<Object, @Nullable Object>) list;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeInt(list.size());
      int version = list.version();
      for (Node node = list.head; node != null; node = node.next) {
        out.writeObject(list.keyOf(node));
        out.writeObject(list.element(node));
        list.checkVersion(version);
      }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      list = new KeyedList<>();
      SerialForms.readEach(in, () -> list.add(list.size(), in.readObject(), in.readObject()));
    }

    private Object readResolve() {
      return list;
    }
  }
}
