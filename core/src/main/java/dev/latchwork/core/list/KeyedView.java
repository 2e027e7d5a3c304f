package dev.latchwork.core.list;

import dev.latchwork.core.internal.HalvingSpliterator;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The items of a {@link KeyedList} that have keys, as a map in list order. It only reads. */
final class KeyedView<K, V extends @Nullable Object> extends AbstractMap<K, V> {
  private final KeyedList<K, V> list;

  KeyedView(KeyedList<K, V> list) {
    this.list = list;
  }

  @Override
  public int size() {
    return list.keyCount();
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return list.getByKey(key);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return list.containsKey(key);
  }

  @Override
  public Set<K> keySet() {
    return new Members<K>(this::keyOf) {
      @Override
      public boolean contains(@Nullable Object key) {
        return containsKey(key);
      }
    };
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new Members<>(node -> new SimpleImmutableEntry<>(keyOf(node), list.element(node)));
  }

  @Override
  public Collection<V> values() {
    return new AbstractCollection<V>() {
      @Override
      public int size() {
        return list.keyCount();
      }

      @Override
      public Iterator<V> iterator() {
        return new KeyedItemIterator<V>(list::element);
      }

      @Override
      public Spliterator<V> spliterator() {
        return new HalvingSpliterator<V>(this, this::size, 0);
      }
    };
  }

  private K keyOf(ListNode node) {
    return Objects.requireNonNull(list.keyOf(node));
  }

  private class Members<T> extends AbstractSet<T> {
    private final Function<ListNode, T> read;

    Members(Function<ListNode, T> read) {
      this.read = read;
    }

    @Override
    public int size() {
      return list.keyCount();
    }

    @Override
    public Iterator<T> iterator() {
      return new KeyedItemIterator<>(read);
    }

    @Override
    public Spliterator<T> spliterator() {
      return new HalvingSpliterator<>(this, this::size, Spliterator.DISTINCT | Spliterator.NONNULL);
    }
  }

  private final class KeyedItemIterator<T extends @Nullable Object> implements Iterator<T> {
    private final Function<ListNode, T> read;
    private final int version = list.version();
    private @Nullable ListNode ahead = list.head;

    KeyedItemIterator(Function<ListNode, T> read) {
      this.read = read;
    }

    @Override
    public boolean hasNext() {
      list.checkVersion(version);
      while (ahead != null && list.keyOf(ahead) == null) {
        ahead = ahead.next;
      }
      return ahead != null;
    }

    @Override
    public T next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ListNode node = Objects.requireNonNull(ahead);
      ahead = node.next;
      return read.apply(node);
    }
  }
}
