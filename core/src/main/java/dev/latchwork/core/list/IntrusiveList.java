package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Rebuild;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A doubly linked list whose links live in its elements, so that adding one allocates nothing.
 * Nulls are refused.
 *
 * <pre>{@code
 * class Task {
 *   final Link inQueue = new Link();
 *   final Link inOwner = new Link();
 * }
 * IntrusiveList<Task> queue = new IntrusiveList<>(task -> task.inQueue);
 * }</pre>
 *
 * <p>An element can be on as many lists as it has links. A link serves one place in one list at a
 * time: adding an element whose link is in use throws {@link IllegalArgumentException}. So {@code
 * Collections.swap} and {@code shuffle} are refused, and there is no shallow copy. Give a disposer
 * to at most one of an element's lists.
 *
 * <p>Both ends, and inserting and unlinking by element, take constant time. Methods declared here
 * go by identity, and those of {@code List} by {@code equals}.
 *
 * <p>The list is serializable if its link function is. The disposer is not serialized.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 * Threads that move a link between two lists need both locks.
 *
 * @param <E> the type of element
 */
public final class IntrusiveList<E> extends OwningLinkedList<E> implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(IntrusiveList.class, list -> list.traits(Traits.Reads.SHARED));
  }

  /**
   * An element's place in one list. Its serial form is empty: it is read back unlinked.
   *
   * <p><b>Thread safety:</b> Not thread-safe. It is part of the list that it is in, and under that
   * list's lock.
   */
  public static final class Link extends ListNode implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient @Nullable IntrusiveList<?> owner;

    /** Creates a link that is in no list. */
    public Link() {}
  }

  private transient Function<? super E, Link> linkOf;

  /**
   * Creates an empty list with no disposer.
   *
   * @param linkOf returns the same link of an element each time
   */
  public IntrusiveList(Function<? super E, Link> linkOf) {
    this(linkOf, null);
  }

  /** Creates an empty list that disposes of what it drops, unless {@code disposer} is null. */
  public IntrusiveList(Function<? super E, Link> linkOf, @Nullable Disposer<? super E> disposer) {
    super(disposer);
    this.linkOf = Objects.requireNonNull(linkOf, "linkOf");
    SerialForms.freeze();
  }

  private Link link(E element) {
    Objects.requireNonNull(element, "element");
    return Objects.requireNonNull(linkOf.apply(element), "the element's link");
  }

  @SuppressWarnings("ReferenceEquality") // An equal list is another list.
  private @Nullable Link linkHere(E element) {
    Link link = link(element);
    return link.owner == this && link.item == element ? link : null;
  }

  private Link member(E element) {
    Link link = linkHere(element);
    if (link == null) {
      throw new IllegalArgumentException("the element is not in this list");
    }
    return link;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // An equal list is another list.
  ListNode claim(E element) {
    Link link = link(element);
    if (link.owner != null) {
      String where = link.owner == this ? "this" : "another";
      throw new IllegalArgumentException(
          "the element's link is already used by " + where + " list; unlink it first");
    }
    link.owner = this;
    link.item = element;
    return link;
  }

  @Override
  boolean refusesNull() {
    return true;
  }

  @Override
  void release(ListNode node) {
    super.release(node);
    ((Link) node).owner = null;
  }

  @Override
  ListNode store(ListNode node, E element) {
    if (node.item == element) {
      return node;
    }
    ListNode replacement = claim(element);
    link(replacement, node);
    detach(node);
    release(node);
    nodeSwaps++;
    return replacement;
  }

  /** Tells in constant time whether this very element is in this list. */
  public boolean containsInstance(E element) {
    return linkHere(element) != null;
  }

  /** Returns the index of this very element, in linear time, or -1. */
  public int indexOfInstance(E element) {
    Link link = linkHere(element);
    return link == null ? -1 : link.distanceToEnd(false);
  }

  /**
   * Returns the element after this one, or null at the tail.
   *
   * @throws IllegalArgumentException if the element is not in this list
   */
  public @Nullable E next(E element) {
    ListNode node = member(element).next;
    return node == null ? null : element(node);
  }

  /**
   * Returns the element before this one, or null at the head.
   *
   * @throws IllegalArgumentException if the element is not in this list
   */
  public @Nullable E previous(E element) {
    ListNode node = member(element).previous;
    return node == null ? null : element(node);
  }

  /**
   * Adds an element just before another.
   *
   * @throws IllegalArgumentException if the anchor is not in this list
   */
  public void insertBefore(E anchor, E element) {
    insert(element, member(anchor));
  }

  /**
   * Adds an element just after another.
   *
   * @throws IllegalArgumentException if the anchor is not in this list
   */
  public void insertAfter(E anchor, E element) {
    insert(element, member(anchor).next);
  }

  /** Removes an element and leaves it to the caller. Tells whether it was in this list. */
  public boolean unlink(E element) {
    checkWritable();
    Link link = linkHere(element);
    if (link != null) {
      take(link);
    }
    return link != null;
  }

  /** Removes an element and disposes of it. Tells whether it was in this list. */
  public boolean delete(E element) {
    checkWritable();
    reserveDrops(1);
    boolean present = unlink(element);
    if (present) {
      queue(element);
      flush();
    }
    return present;
  }

  /**
   * Writes this container.
   *
   * @serialData the link function, the size (int), then each element
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(linkOf);
    SerialForms.writeElements(out, this);
  }

  @SuppressWarnings("unchecked") // The function was written with these elements.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(
        in,
        () -> {
          linkOf = Objects.requireNonNull((Function<? super E, Link>) in.readObject(), "linkOf");
          List<E> elements = SerialForms.readElements(in);
          Rebuild.whenPossible(in, () -> refill(elements));
        });
  }

  private void refill(List<E> elements) {
    clear();
    addAll(elements);
  }

  /** What older streams hold in place of the list. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class Form extends ListForm {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // It came from a stream.
    private @Nullable Function<Object, Link> linkOf;

    private Object readResolve() throws InvalidObjectException {
      if (linkOf == null) {
        throw new InvalidObjectException("the stream holds no link function");
      }
      return filled(new IntrusiveList<>(linkOf));
    }
  }
}
