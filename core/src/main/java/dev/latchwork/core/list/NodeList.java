package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the doubly linked lists share: everything that goes by index or by end. */
abstract class NodeList<E extends @Nullable Object> extends Chain<E> {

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

  NodeList(@Nullable Disposer<? super E> disposer) {
    this(disposer, disposer == null ? null : new Disposal());
  }

  NodeList(@Nullable Disposer<? super E> disposer, @Nullable Disposal disposal) {
    super(disposer, disposal);
  }

  /** Returns a node that holds the element and is about to be linked. */
  Node claim(E element) {
    return new Node(element);
  }

  /** Undoes {@link #claim} for a node that is leaving. If it throws, nothing has changed. */
  void release(Node node) {
    node.item = null;
  }

  /** Puts an element in a node's place, and returns the node that now holds it. */
  Node store(Node node, E element) {
    Owned owned = owned(node);
    node.item = owned == null ? element : new Owned(element, owned.disposer());
    return node;
  }

  final @Nullable Owned owned(Node node) {
    return hasItemDisposers && node.item instanceof Owned owned ? owned : null;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A linked node holds an E, which may be null.
  final E element(Node node) {
    Owned owned = owned(node);
    return (E) (owned == null ? node.item : owned.element());
  }

  @SuppressWarnings("unchecked") // It was given along with an E.
  final @Nullable Disposer<? super E> disposerOf(Node node) {
    Owned owned = owned(node);
    return owned == null ? disposer : (Disposer<? super E>) owned.disposer();
  }

  final Node nodeAt(int index) {
    return at(Objects.checkIndex(index, size));
  }

  /** Adds an element before a node, or last if that is null. */
  final Node insert(E element, @Nullable Node successor) {
    checkWritable();
    checkRoom(1);
    Node node = claim(element);
    link(node, successor);
    return node;
  }

  /** Unlinks a node and hands its element back. */
  final E take(Node node) {
    E element = element(node);
    release(node); // First, because it is the one step that may throw.
    detach(node);
    countRemovals(1);
    return element;
  }

  final void drop(Node node) {
    reserveDrops(1);
    Disposer<? super E> itemDisposer = disposerOf(node);
    E element = take(node);
    if (disposal != null) {
      disposal.drop(itemDisposer, element);
    }
  }

  /** As {@link #store}, and queues the disposer of the element displaced. */
  final Node displace(Node node, E element) {
    E old = element(node);
    if (old == element) {
      return node;
    }
    reserveDrops(1);
    Disposer<? super E> itemDisposer = disposerOf(node);
    Node holder = store(node, element);
    if (disposal != null) {
      disposal.drop(itemDisposer, old);
    }
    return holder;
  }

  final E replace(Node node, E element) {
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
    Node node = from == to ? null : at(from);
    for (int i = from; i < to && node != null; i++) {
      Node following = node.next;
      drop(node);
      node = following;
    }
  }

  @Override
  final void sortRange(int from, int to, Comparator<? super E> order) {
    if (from == to) {
      return;
    }
    int version = version() + nodeSwaps;
    Node[] nodes = new Node[to - from];
    nodes[0] = at(from);
    for (int i = 1; i < nodes.length; i++) {
      nodes[i] = Objects.requireNonNull(nodes[i - 1].next);
    }
    Node left = nodes[0].previous;
    Node after = nodes[nodes.length - 1].next;
    Arrays.sort(nodes, (a, b) -> order.compare(element(a), element(b)));
    checkVersion(version - nodeSwaps); // The comparator must have left these nodes in place.
    for (Node node : nodes) {
      join(left, node);
      left = node;
    }
    join(left, after);
    modCount++;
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
    Node[] added = new Node[array.length];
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
    Node successor = atOrEnd(index);
    for (Node node : added) {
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
    Node last = present(tail);
    E element = element(last);
    release(last);
    detachLast(last);
    countRemovals(1);
    return element;
  }

  private static Node present(@Nullable Node end) {
    if (end == null) {
      throw empty();
    }
    return end;
  }

  /** Reverses the list in linear time by relinking it. No element moves between items. */
  public void reverse() {
    checkWritable();
    reverseLinks();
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
    checkLinks();
  }
}
