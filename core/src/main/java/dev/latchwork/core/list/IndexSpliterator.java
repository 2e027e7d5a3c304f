package dev.latchwork.core.list;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The spliterator of a list that is quick to index. It binds late and fails fast. */
final class IndexSpliterator<E extends @Nullable Object> implements Spliterator<E> {
  private final OwningList<E> list;
  private int index;

  /** Negative until the first use. */
  private int end = -1;

  private int version;

  /** Stands before {@link #index}. A sorted list steps much faster than it indexes. */
  private @Nullable Iterator<E> iterator;

  IndexSpliterator(OwningList<E> list) {
    this.list = list;
  }

  private int left() {
    if (end < 0) {
      end = list.size();
      version = list.version();
    }
    return end - index;
  }

  private Iterator<E> iterator() {
    if (iterator == null) {
      list.checkVersion(version);
      iterator = list.walk(index);
    }
    return iterator;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    if (left() == 0) {
      return false;
    }
    E element = iterator().next();
    index++;
    action.accept(element);
    list.checkVersion(version);
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    int count = left();
    if (count > 0) {
      list.checkVersion(version);
      index = end;
      list.visitRange(end - count, end, action);
      list.checkVersion(version);
    }
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    int half = left() / 2;
    if (half == 0) {
      return null;
    }
    IndexSpliterator<E> prefix = new IndexSpliterator<>(list);
    prefix.index = index;
    prefix.end = index + half;
    prefix.version = version;
    index += half;
    iterator = null;
    return prefix;
  }

  @Override
  public long estimateSize() {
    return left();
  }

  @Override
  public int characteristics() {
    return ORDERED
        | SIZED
        | SUBSIZED
        | (list.refusesNull() ? NONNULL : 0)
        | (list.standingOrder() == null ? 0 : SORTED);
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    Comparator<? super E> order = list.standingOrder();
    if (order == null) {
      throw new IllegalStateException("the list does not keep itself sorted");
    }
    return order.equals(Comparator.naturalOrder()) ? null : order;
  }
}
