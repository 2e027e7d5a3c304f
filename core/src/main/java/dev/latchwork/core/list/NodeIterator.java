package dev.latchwork.core.list;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The iterator of the linked lists. */
final class NodeIterator<E extends @Nullable Object> extends OwningIterator<E> {
  private final OwningLinkedList<E> list;

  /** The node before the iterator, or null at the start. */
  private @Nullable ListNode behind;

  private @Nullable ListNode current;
  private int index;
  private int version;
  private int nodeSwaps;

  NodeIterator(OwningLinkedList<E> list, int index) {
    this.list = list;
    this.index = index;
    behind = index == 0 ? null : list.at(index - 1);
    nodeSwaps = list.nodeSwaps;
    version = list.version();
  }

  @Override
  OwningList<E> list() {
    return list;
  }

  @Override
  public int nextIndex() {
    return index;
  }

  @Override
  public boolean hasNext() {
    return index != list.size;
  }

  /** Fails on a structural change, and finds its place again if its nodes may have been swapped. */
  private void catchUp() {
    list.checkVersion(version);
    if (nodeSwaps != list.nodeSwaps) {
      nodeSwaps = list.nodeSwaps;
      if (current != null) {
        current = list.at(current == behind ? index - 1 : index);
      }
      behind = index == 0 ? null : list.at(index - 1);
    }
  }

  private @Nullable ListNode ahead() {
    catchUp();
    return behind == null ? list.head : behind.next;
  }

  @Override
  public E next() {
    ListNode node = ahead();
    if (node == null) {
      throw new NoSuchElementException();
    }
    behind = node;
    current = node;
    index++;
    return list.element(node);
  }

  @Override
  public E previous() {
    ListNode ahead = ahead();
    ListNode node = ahead == null ? list.tail : ahead.previous;
    if (node == null) {
      throw new NoSuchElementException();
    }
    behind = node.previous;
    current = node;
    index--;
    return list.element(node);
  }

  @Override
  public void add(E element) {
    behind = list.insert(element, ahead());
    current = null;
    index++;
    version = list.version();
  }

  private ListNode current() {
    catchUp();
    if (current == null) {
      throw noCurrent();
    }
    return current;
  }

  @Override
  void dropCurrent() {
    ListNode node = current();
    ListNode before = node.previous;
    list.drop(node);
    if (node == behind) {
      behind = before;
      index--;
    }
    current = null;
    version = list.version();
  }

  @Override
  void replaceCurrent(E element, boolean dropOld) {
    ListNode node = current();
    current = dropOld ? list.displace(node, element) : list.store(node, element);
    if (node == behind) {
      behind = current;
    }
    nodeSwaps = list.nodeSwaps;
  }
}
