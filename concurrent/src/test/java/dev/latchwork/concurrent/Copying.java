package dev.latchwork.concurrent;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractQueue;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Stand-ins for remote containers. They hand out copies, and their lists do not fail fast. */
final class Copying {
  private Copying() {}

  static <E> List<E> list(List<E> store, UnaryOperator<E> copy) {
    return new AbstractList<>() {
      @Override
      public E get(int index) {
        return copy.apply(store.get(index));
      }

      @Override
      public int size() {
        return store.size();
      }

      @Override
      public E set(int index, E element) {
        return store.set(index, copy.apply(element));
      }

      @Override
      public void add(int index, E element) {
        store.add(index, copy.apply(element));
      }

      @Override
      public E remove(int index) {
        return store.remove(index);
      }

      @Override
      public List<E> subList(int from, int to) {
        return window(this, from, to);
      }
    };
  }

  /** A sub-list that keeps its bounds whatever happens to its parent, as Redisson's does. */
  private static <E> List<E> window(List<E> parent, int from, int to) {
    return new AbstractList<>() {
      private int size = to - from;

      @Override
      public E get(int index) {
        return parent.get(from + index);
      }

      @Override
      public int size() {
        return size;
      }

      @Override
      public E remove(int index) {
        size--;
        return parent.remove(from + index);
      }
    };
  }

  static <E> Queue<E> queue(Queue<E> store, UnaryOperator<E> copy) {
    return new AbstractQueue<>() {
      @Override
      public Iterator<E> iterator() {
        return mapped(store.iterator(), copy);
      }

      @Override
      public int size() {
        return store.size();
      }

      @Override
      public boolean offer(E element) {
        return store.offer(copy.apply(element));
      }

      @Override
      public E poll() {
        return store.poll();
      }

      @Override
      public E peek() {
        return store.isEmpty() ? null : copy.apply(store.peek());
      }
    };
  }

  static <E> Set<E> set(Set<E> store, UnaryOperator<E> copy) {
    return new AbstractSet<>() {
      @Override
      public Iterator<E> iterator() {
        return mapped(store.iterator(), copy);
      }

      @Override
      public int size() {
        return store.size();
      }

      @Override
      public boolean add(E element) {
        return store.add(copy.apply(element));
      }
    };
  }

  static <K, V> Map<K, V> map(Map<K, V> store, UnaryOperator<V> copy) {
    return new AbstractMap<>() {
      @Override
      public Set<Entry<K, V>> entrySet() {
        return set(
            store.entrySet(),
            entry -> new SimpleImmutableEntry<>(entry.getKey(), copy.apply(entry.getValue())));
      }

      @Override
      public V put(K key, V value) {
        Engine.failIfInterrupted();
        return store.put(key, copy.apply(value));
      }
    };
  }

  private static <E> Iterator<E> mapped(Iterator<E> own, Function<E, E> copy) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return own.hasNext();
      }

      @Override
      public E next() {
        return copy.apply(own.next());
      }

      @Override
      public void remove() {
        own.remove();
      }
    };
  }
}
