package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentSpliterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A registry, of listeners or connections for instance, that keeps its elements in order of arrival
 * and removes them by handle.
 *
 * <pre>{@code
 * LockFreeList.Handle<Listener> handle = listeners.insertLast(listener);
 * listeners.forEach(each -> each.onEvent(event));
 * listeners.remove(handle);
 * }</pre>
 *
 * <p>{@code insertLast}, {@code add}, both {@code remove} methods, {@code contains} and {@code
 * isEmpty} are linearizable and lock-free. Appending and removing by handle take amortized constant
 * time. {@code size} takes constant time, and is exact when no other call is under way. Iteration
 * is weakly consistent, oldest first, and copies nothing. The {@linkplain
 * dev.latchwork.concurrent.lockfree package} defines these terms. Nulls are refused.
 *
 * <p>A removed element can be collected at once, even if its handle is kept. This is not a {@link
 * java.util.List}, because an index means nothing while other threads remove elements.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * @param <E> the type of element
 */
@SuppressWarnings({"ReferenceEquality", "NonAtomicVolatileUpdate"}) // See `uncounted`.
public final class LockFreeList<E> extends AbstractCollection<E> {
  /*
   * Appends are those of Michael and Scott's queue. A node points to its handle, and the handle to
   * the element. Nothing points back, so a handle that is kept holds on to no node.
   *
   * A removal only empties the handle. Every walk unlinks the empty nodes that it passes. When the
   * removals since the last sweep outnumber the elements, the remover walks the whole list: those
   * removals pay for the walk, and empty nodes never much outnumber full ones.
   *
   * Linearization points
   * - An append: its compare-and-set on the last link. A removal: when it empties the handle.
   * - A search: its read of the element, or of the null link at the end.
   *
   * Races
   * - Append: two threads extend the last node. The loser moves on and tries again.
   * - Take: two removals want one element. Emptying the handle decides.
   * - Last: the last node is emptied and swept as it is appended to. It stays linked until it has a
   *   successor, so the new node is not lost.
   * - Unlink: neighbours are unlinked together. See LockFreeListNode.
   */

  private static final VarHandle TAIL =
      VarHandles.field(MethodHandles.lookup(), "tail", LockFreeListNode.class);
  private static final VarHandle COUNT =
      VarHandles.field(MethodHandles.lookup(), "count", long.class);
  private static final VarHandle UNSWEPT =
      VarHandles.field(MethodHandles.lookup(), "unswept", long.class);

  /** Spares a short list from being swept at every removal. */
  private static final int SLACK = 16;

  private final int slack;
  private final LockFreeListNode<E> header;

  /** At or near the last node. It may have been unlinked, if it lags. */
  private volatile LockFreeListNode<E> tail;

  private volatile long count;

  /** What a stack overflow kept out of the count. An atomic update would need a call. */
  private volatile long uncounted;

  @SuppressWarnings("UnusedVariable") // Used through UNSWEPT.
  private volatile long unswept;

  /** Creates an empty list. */
  public LockFreeList() {
    this(SLACK);
  }

  /**
   * Creates a list with the elements of a collection, in the order of its iterator.
   *
   * @throws NullPointerException if an element is null
   */
  public LockFreeList(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Tests allow no slack, to reach the sweep. */
  LockFreeList(int slack) {
    this.slack = slack;
    header = new LockFreeListNode<>(new Handle<>(this, null));
    tail = header;
  }

  /**
   * Adds an element at the end.
   *
   * @param element the new last element
   * @return the handle of this one occurrence of the element
   * @throws NullPointerException if the element is null
   */
  public Handle<E> insertLast(E element) {
    Handle<E> handle = new Handle<>(this, Objects.requireNonNull(element, "element"));
    LockFreeListNode<E> node = new LockFreeListNode<>(handle);
    append(node);
    try {
      COUNT.getAndAdd(this, 1L);
    } catch (StackOverflowError noRoom) {
      uncounted++;
    }
    try {
      advanceTail(node);
    } catch (StackOverflowError onlyAHint) {
      // The caller must get its handle.
    }
    return handle;
  }

  private void append(LockFreeListNode<E> node) {
    LockFreeListNode<E> last = tail;
    boolean lost = false;
    while (true) {
      LockFreeListNode<E> next = last.next();
      if (next == null) {
        if (last.append(node)) {
          return;
        }
        lost = Contention.afterLoss(lost);
        last = tail;
      } else {
        last = next != last ? next : resumeAfter(last);
      }
    }
  }

  /** Returns where to look for the end, on meeting a node that has been unlinked. */
  private LockFreeListNode<E> resumeAfter(LockFreeListNode<E> gone) {
    LockFreeListNode<E> hint = tail;
    return hint.position() > gone.position() ? hint : header;
  }

  private void advanceTail(LockFreeListNode<E> node) {
    LockFreeListNode<E> hint = tail;
    while (hint.position() < node.position() && !TAIL.compareAndSet(this, hint, node)) {
      hint = tail;
    }
  }

  /**
   * Appends an element, for a caller that needs no handle.
   *
   * @return true
   */
  @Override
  public boolean add(E element) {
    insertLast(element);
    return true;
  }

  /**
   * Removes a handle's element. Threads may race to do so, and exactly one gets it.
   *
   * @param handle what {@link #insertLast} returned
   * @return the element, or null if it had already been removed
   * @throws IllegalArgumentException if the handle belongs to another list
   */
  public @Nullable E remove(Handle<E> handle) {
    if (handle.owner != this) {
      throw new IllegalArgumentException("the handle belongs to another list");
    }
    return take(handle);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return walk().removeFirst(target);
  }

  private @Nullable E take(Handle<E> handle) {
    E element = handle.take();
    if (element == null) {
      return null;
    }
    try {
      COUNT.getAndAdd(this, -1L);
    } catch (StackOverflowError noRoom) {
      uncounted--;
    }
    try {
      sweepIfDue();
    } catch (StackOverflowError sweepLater) {
      // The caller must get its element.
    }
    return element;
  }

  private void sweepIfDue() {
    long removals = (long) UNSWEPT.getAndAdd(this, 1L) + 1;
    if (removals > size() + (long) slack && UNSWEPT.compareAndSet(this, removals, 0L)) {
      for (LockFreeListNode<E> node = header; node != null; ) {
        LockFreeListNode<E> next = node.unlinkEmptyAfter();
        node = next != node ? next : header;
      }
    }
  }

  @Override
  public boolean isEmpty() {
    LockFreeListNode<E> first = header.unlinkEmptyAfter();
    return first == null || (first.element() == null && !walk().hasNext());
  }

  /**
   * Returns the number of elements in constant time. It is an estimate while calls are under way.
   */
  @Override
  public int size() {
    return WeaklyConsistentIterator.toSize(count + uncounted);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return walk().removeAll(filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(Predicate.not(wanted::contains));
  }

  @Override
  public boolean contains(@Nullable Object target) {
    return walk().finds(target);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    walk().visitAll(action);
  }

  @Override
  public Object[] toArray() {
    return walk().toArray(size());
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return walk().toArray(size(), array);
  }

  @Override
  public Iterator<E> iterator() {
    return walk();
  }

  @Override
  public Spliterator<E> spliterator() {
    return new WeaklyConsistentSpliterator<>(this);
  }

  private WeaklyConsistentIterator<E> walk() {
    return new ChainIterator<>(header) {
      @Override
      ChainNode<E> header() {
        return header;
      }

      @Override
      boolean remove(ChainNode<E> node) {
        return take(((LockFreeListNode<E>) node).handle) != null;
      }
    };
  }

  /**
   * One occurrence of an element in a {@link LockFreeList}.
   *
   * <p><b>Thread safety:</b> Thread-safe.
   *
   * @param <E> the type of element
   */
  public static final class Handle<E> {
    private static final VarHandle ELEMENT =
        VarHandles.field(MethodHandles.lookup(), "element", Object.class);

    private final LockFreeList<E> owner;
    private volatile @Nullable E element;

    private Handle(LockFreeList<E> owner, @Nullable E element) {
      this.owner = owner;
      // Plain: the compare-and-set that links the node publishes its handle.
      ELEMENT.set(this, element);
    }

    /**
     * Returns the element.
     *
     * @return the element, or null once it has been removed by any means
     */
    public @Nullable E get() {
      return element;
    }

    @SuppressWarnings("unchecked")
    @Nullable E take() {
      return (E) ELEMENT.getAndSet(this, (Object) null);
    }
  }
}
