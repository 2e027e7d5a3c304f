package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@link HandleList}, {@link IntrusiveList} and {@link KeyedList} share: a doubly linked list
 * that can be reversed in place and made read-only.
 *
 * <p>Both ends take constant time, and an index is reached from the nearer end.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <E> the type of element
 */
public abstract sealed class OwningLinkedList<E extends @Nullable Object> extends OwningList<E>
    permits HandleList, IntrusiveList, KeyedList {
  // The links are here and not in an object of their own, which measurably slows every add. The
  // ends are null, not a sentinel: pointing an old node at a distant sentinel would dirty a card
  // for the collector on every pop.
  @Nullable ListNode head;
  @Nullable ListNode tail;
  int size;

  /**
   * Whether any node may hold an {@link Owned}. Testing this first spares a walk the cache miss of
   * looking at each element's class.
   */
  boolean hasItemDisposers;

  /** Counts the times that an element was replaced along with its node, which is not structural. */
  int nodeSwaps;

  private boolean readOnly;

  /** Stands in a node for an element that has its own disposer. */
  record Owned(@Nullable Object element, Disposer<?> disposer) {}

  /** For deserialization. */
  OwningLinkedList() {}

  OwningLinkedList(@Nullable Disposer<? super E> disposer) {
    this(disposer, disposer == null ? null : new Disposal());
  }

  OwningLinkedList(@Nullable Disposer<? super E> disposer, @Nullable Disposal disposal) {
    super(disposer, disposal);
  }

  /** Returns the node at a valid index, walking from the nearer end. */
  final ListNode at(int index) {
    boolean forwards = index < size >> 1;
    ListNode node =
        forwards ? ListNode.step(head, true, index) : ListNode.step(tail, false, size - 1L - index);
    return Objects.requireNonNull(node);
  }

  /** Returns the node at a valid position, or null for the one after the tail. */
  final @Nullable ListNode atOrEnd(int position) {
    return position == size ? null : at(position);
  }

  final void checkRoom(int count) {
    if (size > Integer.MAX_VALUE - count) {
      throw new OutOfMemoryError(
          "cannot hold " + ((long) size + count) + " elements; the limit is " + Integer.MAX_VALUE);
    }
  }

  /** Tells whether a node that was once in this list has not been unlinked since. */
  final boolean stillHolds(ListNode node) {
    return node.previous != null || node == head;
  }

  /** Links a new node last. This order of loads and stores measures fastest. */
  final void append(@Nullable Object item) {
    ListNode last = tail;
    ListNode node = new ListNode(item);
    node.previous = last;
    checkRoom(1);
    size++;
    tail = node;
    if (last == null) {
      head = node;
    } else {
      last.next = node;
    }
  }

  /** Links a node before another, or last if that is null. */
  final void link(ListNode node, @Nullable ListNode successor) {
    ListNode predecessor = successor == null ? tail : successor.previous;
    join(predecessor, node);
    join(node, successor);
    size++;
  }

  /** Takes a node out, and clears its links so that it keeps no other alive. */
  final void detach(ListNode node) {
    join(node.previous, node.next);
    node.previous = null;
    node.next = null;
    size--;
  }

  /** As {@link #detach}, for the tail, with fewer stores. */
  final void detachLast(ListNode last) {
    ListNode left = last.previous;
    last.previous = null;
    tail = left;
    if (left == null) {
      head = null;
    } else {
      left.next = null;
    }
    size--;
  }

  /** Moves all of another list to the end of this one. */
  final void appendAllOf(OwningLinkedList<?> other) {
    if (other.size != 0) {
      join(tail, other.head);
      tail = other.tail;
      size += other.size;
      other.head = null;
      other.tail = null;
      other.size = 0;
    }
  }

  /** Makes two nodes adjacent. Null stands for that end of the list. */
  final void join(@Nullable ListNode left, @Nullable ListNode right) {
    if (left == null) {
      head = right;
    } else {
      left.next = right;
    }
    if (right == null) {
      tail = left;
    } else {
      right.previous = left;
    }
  }

  /** Returns a node that holds the element and is about to be linked. */
  ListNode claim(E element) {
    return new ListNode(element);
  }

  /** Undoes {@link #claim} for a node that is leaving. If it throws, nothing has changed. */
  void release(ListNode node) {
    node.item = null;
  }

  /** Puts an element in a node's place, and returns the node that now holds it. */
  ListNode store(ListNode node, E element) {
    Owned owned = owned(node);
    node.item = owned == null ? element : new Owned(element, owned.disposer());
    return node;
  }

  final @Nullable Owned owned(ListNode node) {
    return hasItemDisposers && node.item instanceof Owned owned ? owned : null;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A linked node holds an E, which may be null.
  final E element(ListNode node) {
    Owned owned = owned(node);
    return (E) (owned == null ? node.item : owned.element());
  }

  @SuppressWarnings("unchecked") // It was given along with an E.
  final @Nullable Disposer<? super E> disposerOf(ListNode node) {
    Owned owned = owned(node);
    return owned == null ? disposer : (Disposer<? super E>) owned.disposer();
  }

  final ListNode nodeAt(int index) {
    return at(Objects.checkIndex(index, size));
  }

  /** Adds an element before a node, or last if that is null. */
  final ListNode insert(E element, @Nullable ListNode successor) {
    checkWritable();
    checkRoom(1);
    ListNode node = claim(element);
    link(node, successor);
    return node;
  }

  /** Unlinks a node and hands its element back. */
  final E take(ListNode node) {
    E element = element(node);
    release(node); // First, because it is the one step that may throw.
    detach(node);
    countRemovals(1);
    return element;
  }

  final void drop(ListNode node) {
    reserveDrops(1);
    Disposer<? super E> itemDisposer = disposerOf(node);
    E element = take(node);
    if (disposal != null) {
      disposal.drop(itemDisposer, element);
    }
  }

  /** As {@link #store}, and queues the disposer of the element displaced. */
  final ListNode displace(ListNode node, E element) {
    E old = element(node);
    if (old == element) {
      return node;
    }
    reserveDrops(1);
    Disposer<? super E> itemDisposer = disposerOf(node);
    ListNode holder = store(node, element);
    if (disposal != null) {
      disposal.drop(itemDisposer, old);
    }
    return holder;
  }

  final E replace(ListNode node, E element) {
    checkWritable();
    E old = element(node);
    store(node, element);
    return old;
  }

  // The size is part of the version, so that an insertion has one counter to update, not two.
  @Override
  final int version() {
    return modCount + size;
  }

  /** Makes the version rise by one for each item removed, although the size has fallen. */
  final void countRemovals(int count) {
    modCount += 2 * count;
  }

  @Override
  final void reserveDrops(int count) {
    if ((hasItemDisposers || disposer != null) && disposal != null) {
      disposal.reserve(count);
    }
  }

  @Override
  final void checkWritable() {
    if (readOnly) {
      throw new UnsupportedOperationException("the list is read-only; see setReadOnly(false)");
    }
  }

  @Override
  final OwningIterator<E> walk(int index) {
    return new NodeIterator<>(this, index);
  }

  @Override
  final void dropRange(int from, int to) {
    reserveDrops(to - from);
    ListNode node = from == to ? null : at(from);
    for (int i = from; i < to && node != null; i++) {
      ListNode following = node.next;
      drop(node);
      node = following;
    }
  }

  @Override
  @SuppressWarnings("NullAway") // The marks are within the list.
  final void dropMarked(int from, BitSet marks) {
    reserveDrops(marks.cardinality());
    int index = marks.nextSetBit(0);
    ListNode node = at(from + index);
    for (int mark = index; mark >= 0; mark = marks.nextSetBit(index)) {
      ListNode dropped = ListNode.step(node, /* towardsTail= */ true, mark - index);
      node = dropped.next;
      index = mark + 1;
      drop(dropped);
    }
  }

  @Override
  final void sortRange(int from, int to, Comparator<? super E> order) {
    if (from == to) {
      return;
    }
    int version = version() + nodeSwaps;
    ListNode[] nodes = new ListNode[to - from];
    nodes[0] = at(from);
    for (int i = 1; i < nodes.length; i++) {
      nodes[i] = Objects.requireNonNull(nodes[i - 1].next);
    }
    ListNode left = nodes[0].previous;
    ListNode after = nodes[nodes.length - 1].next;
    Arrays.sort(nodes, (a, b) -> order.compare(element(a), element(b)));
    checkVersion(version - nodeSwaps); // The comparator must have left these nodes in place.
    for (ListNode node : nodes) {
      join(left, node);
      left = node;
    }
    join(left, after);
    modCount++;
  }

  @Override
  @SuppressWarnings("NullAway") // The range is within the list.
  final void copyRange(int from, int to, @Nullable Object[] target) {
    ListNode node = atOrEnd(from);
    for (int i = 0; i < to - from; i++, node = node.next) {
      target[i] = element(node);
    }
  }

  @Override
  final int searchRange(int from, int to, @Nullable Object element, boolean forwards) {
    int version = version() + nodeSwaps;
    ListNode node = from == to ? null : at(forwards ? from : to - 1);
    int passed = 0;
    for (; passed < to - from && node != null && !holds(node, element); passed++) {
      node = node.neighbour(forwards);
    }
    checkVersion(version - nodeSwaps); // The elements' equals must have left the nodes in place.
    return passed == to - from ? -1 : forwards ? from + passed : to - 1 - passed;
  }

  @Override
  final boolean isRandomAccess() {
    return false;
  }

  // Not Objects.equals, where the compiler sees every class in the program, and inlines none.
  private boolean holds(ListNode node, @Nullable Object element) {
    E held = element(node);
    return element == held || (element != null && element.equals(held));
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return removeOccurrence(element, /* first= */ true);
  }

  /** Drops the first or the last equal element. */
  final boolean removeOccurrence(@Nullable Object element, boolean first) {
    checkWritable();
    int version = version() + nodeSwaps;
    ListNode node = first ? head : tail;
    for (int left = size; left > 0 && node != null && !holds(node, element); left--) {
      node = node.neighbour(first);
    }
    checkVersion(version - nodeSwaps);
    if (node != null) {
      drop(node);
      flush();
    }
    return node != null;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public E get(int index) {
    return element(nodeAt(index));
  }

  @Override
  public E set(int index, E element) {
    return replace(nodeAt(index), element);
  }

  /**
   * Replaces the element at an index, and disposes of the old one.
   *
   * @throws IndexOutOfBoundsException if there is no such element
   */
  public void overwrite(int index, E element) {
    checkWritable();
    displace(nodeAt(index), element);
    flush();
  }

  @Override
  public boolean add(E element) {
    insert(element, null);
    return true;
  }

  @Override
  public void add(int index, E element) {
    checkPosition(index);
    insert(element, atOrEnd(index));
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size, elements);
  }

  @Override
  @SuppressWarnings("unchecked") // The array came from a collection of E.
  public boolean addAll(int index, Collection<? extends E> elements) {
    checkWritable();
    Object[] array = elements.toArray();
    checkPosition(index);
    checkRoom(array.length);
    ListNode[] added = new ListNode[array.length];
    int claimed = 0;
    try {
      for (; claimed < array.length; claimed++) {
        added[claimed] = claim((E) array[claimed]);
      }
    } catch (Throwable failure) {
      while (claimed > 0) {
        release(added[--claimed]);
      }
      throw failure;
    }
    ListNode successor = atOrEnd(index);
    for (ListNode node : added) {
      link(node, successor);
    }
    return array.length != 0;
  }

  @Override
  public E remove(int index) {
    checkWritable();
    return take(nodeAt(index));
  }

  /** Adds an element at the head. */
  public void addFirst(E element) {
    insert(element, head);
  }

  /** Adds an element at the tail. */
  public void addLast(E element) {
    add(element);
  }

  @Override
  public E getFirst() {
    return element(present(head));
  }

  @Override
  public E getLast() {
    return element(present(tail));
  }

  @Override
  public E removeFirst() {
    checkWritable();
    return take(present(head));
  }

  @Override
  public E removeLast() {
    checkWritable();
    ListNode last = present(tail);
    E element = element(last);
    release(last);
    detachLast(last);
    countRemovals(1);
    return element;
  }

  private static ListNode present(@Nullable ListNode end) {
    if (end == null) {
      throw empty();
    }
    return end;
  }

  /** Reverses the list in linear time by relinking it. No element moves between items. */
  public void reverse() {
    checkWritable();
    ListNode node = head;
    head = tail;
    tail = node;
    while (node != null) {
      ListNode following = node.next;
      node.next = node.previous;
      node.previous = following;
      node = following;
    }
    modCount++;
  }

  /**
   * Sets whether the list and its views refuse every change with {@link
   * UnsupportedOperationException}. Copies and the serial form do not carry the flag.
   */
  public void setReadOnly(boolean readOnly) {
    this.readOnly = readOnly;
  }

  /** Tells whether the list refuses changes. */
  public boolean isReadOnly() {
    return readOnly;
  }

  /**
   * Returns a count that rises whenever items are added, removed or reordered. Replacing an element
   * does not count. It wraps around, so compare two counts only for equality.
   */
  public int modificationCount() {
    return version();
  }

  /**
   * Checks the links in linear time, for instance after unguarded use by several threads.
   *
   * @throws IllegalStateException if they form a cycle, or disagree with each other or the size
   */
  public void checkStructure() {
    ListNode last = null;
    int count = 0;
    for (ListNode node = head; node != null; node = node.next) {
      if (count == size) {
        throw new IllegalStateException("the links form a cycle or run past the size of " + size);
      }
      if (node.previous != last) {
        throw new IllegalStateException(
            "item " + count + " does not link back: the links are broken or form a cycle");
      }
      last = node;
      count++;
    }
    if (count != size || last != tail) {
      throw new IllegalStateException(
          "the links end after " + count + " items, not at the tail after " + size);
    }
  }
}
