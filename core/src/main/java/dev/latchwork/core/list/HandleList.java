package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A doubly linked list whose items have stable handles. Nulls are allowed.
 *
 * <pre>{@code
 * HandleList<Session> recent = new HandleList<>(Session::close);
 * Handle<Session> item = recent.insertLast(session);
 * recent.moveToHead(item);
 * recent.truncate(1000); // closes the sessions that it drops
 * }</pre>
 *
 * <p>Both ends, and inserting, moving and removing by handle, take constant time. An index is
 * reached from the nearer end. An item takes as much memory as one of {@code LinkedList}.
 *
 * <p>A handle stays with its item through moves, sorting, reversal and splicing. One whose item was
 * removed, or is in another list, is refused with {@link IllegalArgumentException}. Checking a
 * handle that is older than a splice takes a few more steps, at most the logarithm of the number of
 * splices.
 *
 * <p>An item may carry a {@link Disposer} of its own, which is used instead of the list's. No
 * disposer is serialized. Item disposers follow their elements through {@link #sort}, {@link
 * #reverse} and {@link #exchange}. {@code Collections.shuffle} and its like only call {@code set},
 * which leaves them where they are.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <E> the type of element
 */
public final class HandleList<E extends @Nullable Object> extends OwningLinkedList<E>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(HandleList.class, list -> list.traits(Traits.Reads.SHARED));
  }

  /**
   * The way that a walk goes.
   *
   * <p><b>Thread safety:</b> Immutable.
   */
  public enum Direction {
    /** From later items to earlier ones. */
    TO_HEAD,
    /** From earlier items to later ones. */
    TO_TAIL
  }

  /**
   * Names one item. Only its list can say anything about the item.
   *
   * <p>Compare handles with {@code equals}, not {@code ==}: a list makes them on demand, so that
   * items do not pay for them.
   *
   * <p><b>Thread safety:</b> Immutable.
   *
   * @param <E> the type of element
   */
  @SuppressWarnings("UnusedTypeParameter") // It keeps apart the handles of unlike lists.
  public static final class Handle<E extends @Nullable Object> {
    private final ListNode node;
    private final Owner owner;

    private Handle(ListNode node, Owner owner) {
      this.node = node;
      this.owner = owner;
    }

    /** Tells whether both handles name the same item. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Handle<?> handle && node == handle.node;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(node);
    }
  }

  private transient Owner owner = new Owner();

  /** Creates an empty list with no list-wide disposer. */
  public HandleList() {
    super(null, new Disposal());
  }

  /** Creates an empty list that disposes of what it drops, unless {@code disposer} is null. */
  public HandleList(@Nullable Disposer<? super E> disposer) {
    super(disposer, new Disposal());
  }

  /** Creates a list of the given elements, with no list-wide disposer. */
  public HandleList(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  private @Nullable Handle<E> handle(@Nullable ListNode node) {
    return node == null ? null : new Handle<>(node, owner);
  }

  // The owner comes first: the node of a foreign handle is not ours to read.
  private ListNode node(Handle<E> item) {
    if (Objects.requireNonNull(item, "handle").owner.root() != owner) {
      throw new IllegalArgumentException("the handle belongs to another list");
    }
    if (!stillHolds(item.node)) {
      throw new IllegalArgumentException("the handle is stale: its item was removed");
    }
    return item.node;
  }

  private @Nullable ListNode start(@Nullable Handle<E> item, boolean towardsTail) {
    if (item != null) {
      return node(item);
    }
    return towardsTail ? head : tail;
  }

  private static boolean towardsTail(Direction direction) {
    return Objects.requireNonNull(direction, "direction") == Direction.TO_TAIL;
  }

  /** Tells whether the handle's item is in this list now. */
  public boolean owns(Handle<E> item) {
    return item.owner.root() == owner && stillHolds(item.node);
  }

  /** Returns the first item, or null if the list is empty. */
  public @Nullable Handle<E> head() {
    return handle(head);
  }

  /** Returns the last item, or null if the list is empty. */
  public @Nullable Handle<E> tail() {
    return handle(tail);
  }

  /** Returns the item after this one, or null at the tail. */
  public @Nullable Handle<E> next(Handle<E> item) {
    return handle(node(item).next);
  }

  /** Returns the item before this one, or null at the head. */
  public @Nullable Handle<E> previous(Handle<E> item) {
    return handle(node(item).previous);
  }

  /** Tells whether the item is the first. */
  public boolean isHead(Handle<E> item) {
    return node(item) == head;
  }

  /** Tells whether the item is the last. */
  public boolean isTail(Handle<E> item) {
    return node(item) == tail;
  }

  /**
   * Returns the item {@code offset} steps from another, or null if the list ends first.
   *
   * @param from the item at offset 0, or null for the end that the walk leads away from
   * @param offset the number of steps; a negative one reverses {@code direction} first
   */
  public @Nullable Handle<E> nth(@Nullable Handle<E> from, Direction direction, int offset) {
    boolean forwards = towardsTail(direction) == (offset >= 0);
    long steps = Math.abs((long) offset);
    if (from != null) {
      return handle(ListNode.step(node(from), forwards, steps));
    }
    return steps >= size() ? null : handle(at((int) (forwards ? steps : size() - 1 - steps)));
  }

  /** Counts the items beyond this one, in linear time. Towards the head, that is its index. */
  public int offset(Handle<E> item, Direction direction) {
    return node(item).distanceToEnd(towardsTail(direction));
  }

  /**
   * Visits items until the visitor returns false or the list ends. The next item is chosen before
   * each visit, so the visitor may delete or move the one that it is given.
   *
   * @param from the first item to visit, or null for the end that the walk leads away from
   * @return the last item visited, stale if the visitor removed it, or null if the list is empty
   * @throws ConcurrentModificationException if the visitor removes the next item and goes on
   */
  public @Nullable Handle<E> iterate(
      @Nullable Handle<E> from, Direction direction, Predicate<? super Handle<E>> visitor) {
    Objects.requireNonNull(visitor, "visitor");
    boolean forwards = towardsTail(direction);
    Handle<E> item = handle(start(from, forwards));
    while (item != null) {
      Handle<E> following = handle(item.node.neighbour(forwards));
      if (!visitor.test(item) || following == null) {
        break;
      }
      if (!owns(following)) {
        throw new ConcurrentModificationException(
            "the visitor removed the next item; it may remove only the item that it is given");
      }
      item = following;
    }
    return item;
  }

  /**
   * Returns the nearest item whose element matches, or null if none does.
   *
   * @param from the first item to test, or null for the end that the walk leads away from
   */
  public @Nullable Handle<E> find(
      @Nullable Handle<E> from, Direction direction, Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    boolean forwards = towardsTail(direction);
    int version = version();
    for (ListNode node = start(from, forwards); node != null; node = node.neighbour(forwards)) {
      boolean found = filter.test(element(node));
      checkVersion(version);
      if (found) {
        return handle(node);
      }
    }
    return null;
  }

  /** Tells whether this very instance is in the list, whatever {@code equals} says. */
  public boolean containsInstance(@Nullable Object element) {
    return find(null, Direction.TO_TAIL, candidate -> candidate == element) != null;
  }

  @Override
  void visitRange(int from, int to, Consumer<? super E> action) {
    int version = version();
    ListNode node = atOrEnd(from);
    for (int i = from; i < to && node != null && version() == version; i++, node = node.next) {
      action.accept(element(node));
    }
  }

  @Override
  void markRange(int from, int to, Predicate<? super E> filter, BitSet marks) {
    int version = version();
    ListNode node = atOrEnd(from);
    for (int i = 0; i < to - from && node != null && version() == version; i++, node = node.next) {
      if (passes(filter, element(node))) {
        marks.set(i);
      }
    }
  }

  /** Returns the item's element. */
  public E get(Handle<E> item) {
    return element(node(item));
  }

  /** Replaces the item's element and hands the old one back. The item keeps its disposer. */
  public E set(Handle<E> item, E element) {
    return replace(node(item), element);
  }

  /** Replaces the item's element and disposes of the old one. The item keeps its disposer. */
  public void overwrite(Handle<E> item, E element) {
    checkWritable();
    displace(node(item), element);
    flush();
  }

  @Override
  public boolean add(E element) {
    checkWritable();
    append(element);
    return true;
  }

  /** Adds an element at the head, and returns its item. */
  public Handle<E> insertFirst(E element) {
    return insertBefore(null, element, null);
  }

  /** Adds an element at the tail, and returns its item. */
  public Handle<E> insertLast(E element) {
    return insertAfter(null, element, null);
  }

  /** Adds an element before an item, or at the head if that is null, and returns its item. */
  public Handle<E> insertBefore(@Nullable Handle<E> anchor, E element) {
    return insertBefore(anchor, element, null);
  }

  /** As {@link #insertBefore(Handle, Object)}, with a disposer for this item unless it is null. */
  public Handle<E> insertBefore(
      @Nullable Handle<E> anchor, E element, @Nullable Disposer<? super E> itemDisposer) {
    return insertItem(element, itemDisposer, start(anchor, true));
  }

  /** Adds an element after an item, or at the tail if that is null, and returns its item. */
  public Handle<E> insertAfter(@Nullable Handle<E> anchor, E element) {
    return insertAfter(anchor, element, null);
  }

  /** As {@link #insertAfter(Handle, Object)}, with a disposer for this item unless it is null. */
  public Handle<E> insertAfter(
      @Nullable Handle<E> anchor, E element, @Nullable Disposer<? super E> itemDisposer) {
    return insertItem(element, itemDisposer, anchor == null ? null : node(anchor).next);
  }

  private Handle<E> insertItem(
      E element, @Nullable Disposer<? super E> itemDisposer, @Nullable ListNode successor) {
    checkWritable();
    checkRoom(1);
    ListNode node = new ListNode(itemDisposer == null ? element : new Owned(element, itemDisposer));
    // Before the link, so that an element is never added by a call that then runs out of memory.
    Handle<E> item = new Handle<>(node, owner);
    if (itemDisposer != null) {
      hasItemDisposers = true;
    }
    link(node, successor);
    return item;
  }

  /** Removes an item and disposes of its element. Returns the next item, or null at the tail. */
  public @Nullable Handle<E> delete(Handle<E> item) {
    checkWritable();
    Handle<E> following = next(item);
    drop(item.node);
    flush();
    return following;
  }

  /**
   * Removes an item and leaves its element to the caller. Returns the next item, or null at the
   * tail.
   */
  public @Nullable Handle<E> unlink(Handle<E> item) {
    checkWritable();
    Handle<E> following = next(item);
    take(item.node);
    return following;
  }

  /**
   * Removes an item and hands its element back. To remove a null element instead, write {@code
   * remove((Object) null)}.
   */
  public E remove(Handle<E> item) {
    checkWritable();
    return take(node(item));
  }

  /** Swaps the elements of two items, and their disposers. The items stay where they are. */
  public void exchange(Handle<E> first, Handle<E> second) {
    checkWritable();
    ListNode one = node(first);
    ListNode other = node(second);
    Object item = one.item;
    one.item = other.item;
    other.item = item;
  }

  /** Makes the item the first. */
  public void moveToHead(Handle<E> item) {
    move(node(item), head);
  }

  /** Makes the item the last. */
  public void moveToTail(Handle<E> item) {
    move(node(item), null);
  }

  /** Moves an item to just before another. An item that is its own anchor stays. */
  public void moveBefore(Handle<E> anchor, Handle<E> item) {
    move(node(item), node(anchor));
  }

  /** Moves an item to just after another. An item that is its own anchor stays. */
  public void moveAfter(Handle<E> anchor, Handle<E> item) {
    move(node(item), node(anchor).next);
  }

  private void move(ListNode node, @Nullable ListNode successor) {
    checkWritable();
    if (node != successor && node.next != successor) {
      detach(node);
      link(node, successor);
      modCount++;
    }
  }

  /**
   * Moves all of another list's items to the end of this one, in constant time. Their handles now
   * work here, and not there. Items keep their own disposers, and the rest come under this list's.
   *
   * @throws IllegalArgumentException if {@code source} is this list
   */
  @SuppressWarnings("ReferenceEquality") // An equal list is fine.
  public void splice(HandleList<E> source) {
    if (source == this) {
      throw new IllegalArgumentException("cannot splice a list into itself");
    }
    checkWritable();
    source.checkWritable();
    checkRoom(source.size());
    if (!source.isEmpty()) {
      Owner fresh = new Owner();
      source.countRemovals(source.size());
      appendAllOf(source);
      owner = owner.merge(source.owner);
      source.owner = fresh;
      hasItemDisposers |= source.hasItemDisposers;
    }
  }

  /** As {@link #get(int)}, where -1 is the last index and {@code -size()} the first. */
  public E getWrapped(int index) {
    return get(unwrap(index));
  }

  /** As {@link #add(int, Object)}, where -1 adds before the last element. */
  public void addWrapped(int index, E element) {
    add(unwrap(index), element);
  }

  /** As {@link #overwrite(int, Object)}, where -1 is the last index. */
  public void overwriteWrapped(int index, E element) {
    overwrite(unwrap(index), element);
  }

  /** As {@link #deleteAt}, where -1 is the last index. */
  public void deleteWrapped(int index) {
    deleteAt(unwrap(index));
  }

  private int unwrap(int index) {
    if (index < -size()) {
      throw new IndexOutOfBoundsException("index " + index + " is below " + -size());
    }
    return index < 0 ? index + size() : index;
  }

  /** Returns a live view of this list as a deque, whose front is the head. */
  public Deque<E> asDeque() {
    return new DequeView<>(this);
  }

  /** Returns a new cursor, which stands before the head. */
  public Cursor<E> cursor() {
    return new HandleCursor<>(this);
  }

  /** Returns an empty list with this one's list-wide disposer. */
  public HandleList<E> emptyCopy() {
    return new HandleList<>(disposer);
  }

  /** Returns a list of the same elements. It has no disposers, since this list still owns them. */
  public HandleList<E> copy() {
    return new HandleList<>(this);
  }

  /**
   * Returns a list of copies, with the same disposers. Nulls stay null. If the copier throws, the
   * copies made so far are disposed of.
   */
  public HandleList<E> copy(UnaryOperator<E> copier) {
    return DeepCopy.build(copier, this::copyWith);
  }

  private HandleList<E> copyWith(DeepCopy<E> copies) {
    HandleList<E> copy = emptyCopy();
    int version = version();
    for (ListNode node = head; node != null; node = node.next) {
      Disposer<? super E> itemDisposer = disposerOf(node);
      E element = copies.of(element(node), itemDisposer);
      checkVersion(version);
      copy.insertItem(element, owned(node) == null ? null : itemDisposer, null);
    }
    return copy;
  }

  /** As {@link #copy()}, of the elements that match. */
  public HandleList<E> copyIf(Predicate<? super E> filter) {
    HandleList<E> copy = new HandleList<>();
    stream().filter(filter).forEachOrdered(copy::add);
    return copy;
  }

  /**
   * Writes this container.
   *
   * @serialData the size (int), then each element
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForms.writeElements(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    owner = new Owner();
    SerialForms.read(in, () -> addAll(SerialForms.<E>readElements(in)));
  }

  /** What older streams hold in place of the list. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class Form extends ListForm {
    private static final long serialVersionUID = 1L;

    private Object readResolve() throws InvalidObjectException {
      return filled(new HandleList<>());
    }
  }
}
