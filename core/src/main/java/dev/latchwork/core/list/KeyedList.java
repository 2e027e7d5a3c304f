package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.internal.Rebuild;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.map.OpenHashMap;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A linked list whose items can also be found by key. Null values are allowed.
 *
 * <p>An item has one key or none, and no two share a key. The {@code List} methods add items with
 * no key. A key stays with its item when the list is sorted or reversed, or the value replaced, and
 * goes when the item does. Keys behave as in {@code HashMap}, and are never null. For keys of raw
 * bytes, use {@code ByteBuffer.wrap(bytes)}.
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
public final class KeyedList<K, V extends @Nullable Object> extends OwningLinkedList<V>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(KeyedList.class, list -> list.traits(Traits.Reads.SHARED));
  }

  static final class KeyedNode extends ListNode {
    @Nullable Object key;

    KeyedNode(@Nullable Object value) {
      super(value);
    }
  }

  // Not a HashMap, whose put may run out of memory after it has added the entry.
  private transient Map<Object, KeyedNode> byKey = new OpenHashMap<>();

  /** A key that a failed change added to the map and could not take out again. It finds nothing. */
  private transient @Nullable Object stray;

  /** Creates an empty list with no disposer. */
  public KeyedList() {
    this(null);
  }

  /** Creates an empty list that disposes of the values it drops, unless the disposer is null. */
  public KeyedList(@Nullable Disposer<? super V> disposer) {
    super(disposer);
    SerialForms.freeze();
  }

  @Override
  ListNode claim(V value) {
    return new KeyedNode(value);
  }

  @Override
  void release(ListNode node) {
    rekey((KeyedNode) node, null);
    super.release(node);
  }

  /** Gives a node another key, or none. If it throws, nothing has changed. */
  private void rekey(KeyedNode node, @Nullable Object key) {
    if (key == null && node.key == null) {
      return;
    }
    removeStray();
    if (key != null) {
      byKey.put(key, node);
    }
    if (node.key != null) {
      // Among colliding keys even a removal needs memory, and so may the removal that undoes it.
      try {
        byKey.remove(node.key);
      } catch (Throwable failure) {
        stray = key;
        try {
          removeStray();
        } catch (Throwable again) {
          throw Failures.rethrow(Failures.combine(failure, again));
        }
        throw failure;
      }
    }
    node.key = key;
  }

  private void removeStray() {
    if (stray != null) {
      byKey.remove(stray);
      stray = null;
    }
  }

  private @Nullable KeyedNode find(@Nullable Object key) {
    return stray != null && stray.equals(key) ? null : byKey.get(key);
  }

  int keyCount() {
    return byKey.size() - (stray == null ? 0 : 1);
  }

  @SuppressWarnings("unchecked") // Only a K is ever stored.
  @Nullable K keyOf(ListNode node) {
    return (K) ((KeyedNode) node).key;
  }

  private void checkFree(@Nullable K key) {
    if (find(key) != null) {
      throw new IllegalArgumentException("another item already has the key " + key);
    }
  }

  /**
   * Inserts a value with a key, or with none if that is null.
   *
   * @throws IllegalArgumentException if another item has the key
   */
  public void add(int index, @Nullable K key, V value) {
    checkWritable();
    checkPosition(index);
    checkFree(key);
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
    ListNode node = find(Objects.requireNonNull(key, "key"));
    if (node != null) {
      return replace(node, value);
    }
    add(size(), key, value);
    return null;
  }

  /**
   * As {@link #put}, but disposes of the old value. It is named apart from {@link #overwrite(int,
   * Object)}, so that an {@code Integer} key is never taken for an index.
   */
  public void overwriteByKey(K key, V value) {
    checkWritable();
    ListNode node = find(Objects.requireNonNull(key, "key"));
    if (node == null) {
      add(size(), key, value);
    } else {
      displace(node, value);
      flush();
    }
  }

  /** Returns the value under a key, or null if no item has it. */
  public @Nullable V getByKey(@Nullable Object key) {
    ListNode node = find(key);
    return node == null ? null : element(node);
  }

  /** Tells whether an item has the key. */
  public boolean containsKey(@Nullable Object key) {
    return find(key) != null;
  }

  /** Returns the index of the item with a key, in linear time, or -1. */
  public int indexOfKey(@Nullable Object key) {
    ListNode node = find(key);
    return node == null ? -1 : node.distanceToEnd(false);
  }

  /** Removes the item with a key and hands its value back, or returns null if there is none. */
  public @Nullable V removeByKey(@Nullable Object key) {
    checkWritable();
    ListNode node = find(key);
    return node == null ? null : take(node);
  }

  /** Removes the item with a key and disposes of its value. Tells whether there was one. */
  public boolean delete(@Nullable Object key) {
    checkWritable();
    ListNode node = find(key);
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
    return Collections.unmodifiableMap(new KeyedView<>(this));
  }

  @Override
  public void checkStructure() {
    super.checkStructure();
    int keyed = 0;
    for (ListNode node = head; node != null; node = node.next) {
      K key = keyOf(node);
      if (key != null && find(key) != node) {
        throw new IllegalStateException("the key " + key + " no longer finds its item");
      }
      keyed += key == null ? 0 : 1;
    }
    if (keyed != keyCount()) {
      throw new IllegalStateException(keyed + " items have keys, but " + keyCount() + " are known");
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
          for (ListNode node = head; node != null; node = node.next) {
            V value = copies.of(element(node), owner);
            checkVersion(version);
            copy.add(copy.size(), keyOf(node), value);
          }
          return copy;
        });
  }

  /**
   * Writes this container.
   *
   * @serialData the size (int), then for each item its key, or null, and its value
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(size());
    int version = version();
    for (ListNode node = head; node != null; node = node.next) {
      out.writeObject(keyOf(node));
      out.writeObject(element(node));
      checkVersion(version);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    byKey = new OpenHashMap<>();
    SerialForms.read(in, () -> readItems(in));
  }

  @SuppressWarnings("unchecked") // As in any collection, the stream is trusted for their types.
  private void readItems(ObjectInputStream in) throws IOException, ClassNotFoundException {
    List<@Nullable K> keys = new ArrayList<>();
    List<V> values = new ArrayList<>();
    SerialForms.readEach(
        in,
        () -> {
          keys.add((K) in.readObject());
          values.add((V) in.readObject());
        });
    Rebuild.hashed(in, keys, null, () -> refill(keys, values));
  }

  private void refill(List<@Nullable K> keys, List<V> values) {
    byKey.clear(); // First, since it may hold keys that it can no longer find.
    clear();
    for (int i = 0; i < keys.size(); i++) {
      add(i, keys.get(i), values.get(i));
    }
  }

  /** What older streams hold in place of the list. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class Form implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient KeyedList<?, ?> list = new KeyedList<>();

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      list = new KeyedList<>();
      SerialForms.read(in, () -> list.readItems(in));
    }

    private Object readResolve() {
      return list;
    }
  }
}
