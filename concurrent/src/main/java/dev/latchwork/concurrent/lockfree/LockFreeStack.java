package dev.latchwork.concurrent.lockfree;

import static dev.latchwork.concurrent.lockfree.StackNode.height;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.concurrent.internal.spin.VarHandles;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentSpliterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded last-in-first-out queue for any number of threads. {@code offer} pushes, and {@code
 * poll} pops.
 *
 * <p>{@code push}, {@code pop}, {@code popAll}, {@code offer}, {@code poll}, {@code peek}, {@code
 * isEmpty}, {@code clear}, {@code contains} and {@code remove(Object)} are linearizable and
 * lock-free. Those that work at the top take amortized constant time for each element. {@code size}
 * takes constant time, and is exact when no other call is under way. Iteration is weakly
 * consistent, newest first. The {@linkplain dev.latchwork.concurrent.lockfree package} defines
 * these terms. Nulls are refused, and a removed element can be collected at once.
 *
 * <p>A JSON mapper refills a collection with {@code add}, which turns a stack upside down. Store a
 * list of the elements, and pass that to {@link #LockFreeStack(Collection)}.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * @param <E> the type of element
 */
public final class LockFreeStack<E> extends AbstractQueue<E> {
  /*
   * Treiber's stack, with back-off. Nodes are never reused, so there is no ABA problem.
   *
   * An element belongs to whoever empties its node. A removal from the middle does only that. A pop
   * first moves `top`, then empties the node, and starts again if a removal got there first.
   *
   * Each node's height is one more than that of the node it was pushed on, so pushes and pops keep
   * no count. Between calls, `holes` is the number of heights up to the top's that have no element.
   *
   * Linearization points
   * - A push, pop or popAll: its change of `top`. A peek: its read of `top`.
   * - A removal: when it empties the node, or earlier, just before that node was popped or an equal
   *   element was pushed over it.
   *
   * Races
   * - Top: pushes and pops compete for `top`. The loser backs off.
   * - Take: a pop or popAll and a removal want one element. Emptying the node decides.
   * - Unlink: a pop reads a link as a removal redirects it. It accounts for exactly the heights
   *   that it jumped, whichever link it read.
   */

  private static final VarHandle TOP =
      VarHandles.field(MethodHandles.lookup(), "top", StackNode.class);
  private static final VarHandle HOLES =
      VarHandles.field(MethodHandles.lookup(), "holes", long.class);

  private volatile @Nullable StackNode<E> top;
  private volatile long holes;

  /** Creates an empty stack. */
  public LockFreeStack() {}

  /**
   * Creates a stack that pops a collection's elements in the order of its iterator, as an {@link
   * java.util.ArrayDeque} made from it would. So a copy of a stack has the same top, whereas {@link
   * #addAll} pushes each element in turn.
   *
   * @throws NullPointerException if an element is null
   */
  public LockFreeStack(Collection<? extends E> elements) {
    List<E> topFirst = new ArrayList<>(elements);
    for (int i = topFirst.size() - 1; i >= 0; i--) {
      push(topFirst.get(i));
    }
  }

  /**
   * Puts an element on top.
   *
   * @param element the new top
   * @throws NullPointerException if the element is null
   */
  public void push(E element) {
    StackNode<E> node = new StackNode<>(Objects.requireNonNull(element, "element"));
    for (boolean lost = false; ; lost = Contention.afterLoss(lost)) {
      StackNode<E> below = top;
      node.placeOn(below);
      if (TOP.compareAndSet(this, below, node)) {
        return;
      }
    }
  }

  /**
   * Removes the top element. {@link #poll} does the same, but returns null if there is none.
   *
   * @return the newest element
   * @throws NoSuchElementException if the stack is empty
   */
  public E pop() {
    return remove();
  }

  /**
   * Removes every element in one step.
   *
   * @return a new list of the elements, newest first
   */
  public List<E> popAll() {
    ArrayList<E> elements = new ArrayList<>();
    boolean lost = false;
    for (StackNode<E> first = top; first != null; first = top) {
      // Room comes first, so that a full heap leaves the elements here. The height is always
      // enough. Where it is mostly holes, twice the estimated size has to do.
      elements.ensureCapacity(
          WeaklyConsistentIterator.toSize(
              Math.min(height(first), 2 * (height(first) - holes) + 1)));
      StackRoom.require();
      if (TOP.compareAndSet(this, first, (StackNode<E>) null)) {
        empty(first, elements);
        break;
      }
      lost = Contention.afterLoss(lost);
    }
    return elements;
  }

  /** Takes the elements of a chain that has left the stack, into a list if there is one. */
  private void empty(@Nullable StackNode<E> first, @Nullable List<E> elements) {
    long taken = 0;
    StackNode<E> below;
    for (StackNode<E> node = first; node != null; node = below) {
      below = node.next();
      E element = node.take();
      node.retire();
      if (element != null) {
        taken++;
        if (elements != null) {
          elements.add(element);
        }
      }
    }
    forgetHoles(height(first) - taken);
  }

  @SuppressWarnings("unchecked")
  private @Nullable StackNode<E> detachAll() {
    if (top == null) {
      return null;
    }
    StackRoom.require();
    return (StackNode<E>) TOP.getAndSet(this, (StackNode<E>) null);
  }

  /**
   * Pushes an element.
   *
   * @return true, since the stack has no bound
   */
  @Override
  public boolean offer(E element) {
    push(element);
    return true;
  }

  @Override
  public @Nullable E poll() {
    boolean lost = false;
    for (StackNode<E> node = top; node != null; node = top) {
      E element = tryPop(node);
      if (element != null) {
        return element;
      }
      lost = Contention.afterLoss(lost);
    }
    return null;
  }

  /** Returns null if the node is no longer the top, or if it was popped and found empty. */
  private @Nullable E tryPop(StackNode<E> node) {
    StackNode<E> below = node.next();
    if (holes != 0 && (node.element() == null || height(node) - height(below) > 1)) {
      StackRoom.require(); // For the count of holes.
    }
    if (!TOP.compareAndSet(this, node, below)) {
      return null;
    }
    E element = node.take();
    forgetHoles(height(node) - height(below) - (element == null ? 0 : 1));
    node.retire();
    return element;
  }

  private void forgetHoles(long count) {
    if (count != 0) {
      HOLES.getAndAdd(this, -count);
    }
  }

  @Override
  public @Nullable E peek() {
    for (StackNode<E> node = top; node != null; node = top) {
      E element = node.element();
      if (element != null) {
        return element;
      }
      tryPop(node);
    }
    return null;
  }

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  /**
   * Returns the number of elements in constant time. It is an estimate while calls are under way.
   */
  @Override
  public int size() {
    return WeaklyConsistentIterator.toSize(height(top) - holes);
  }

  /** Removes every element in one step. */
  @Override
  public void clear() {
    empty(detachAll(), null);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return walk().removeFirst(target);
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
    return new ChainIterator<>(aboveTop()) {
      @Override
      ChainNode<E> header() {
        return aboveTop();
      }

      @Override
      boolean remove(ChainNode<E> node) {
        return makeHole((StackNode<E>) node);
      }
    };
  }

  private StackNode<E> aboveTop() {
    StackNode<E> header = new StackNode<>(null);
    header.placeOn(top);
    return header;
  }

  private boolean makeHole(StackNode<E> node) {
    StackRoom.require();
    if (node.take() == null) {
      return false;
    }
    HOLES.getAndAdd(this, 1L);
    // A walk cannot unlink the top node, but a peek pops it if it is empty.
    peek();
    return true;
  }
}
