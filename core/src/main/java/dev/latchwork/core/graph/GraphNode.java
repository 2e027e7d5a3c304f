package dev.latchwork.core.graph;

import dev.latchwork.core.list.IntrusiveList;
import org.jspecify.annotations.Nullable;

/**
 * An opaque handle on one node of a {@link Graph}, valid until the node is removed or deleted.
 *
 * <p>It has no methods, so that every access goes through the graph, and through the graph's lock
 * if it has one. Handles are equal only to themselves.
 *
 * <p><b>Thread safety:</b> Any thread may hold a handle. Using it is a call on its graph, which is
 * not thread-safe.
 *
 * @param <E> the type of element
 */
public final class GraphNode<E extends @Nullable Object> {
  final IntrusiveList.Link place = new IntrusiveList.Link();

  @Nullable Graph<E> owner;
  @Nullable E element;

  /** The oldest link that leaves this node. The rest follow it in a ring. */
  @Nullable GraphLink<E> firstOut;

  /** The oldest link that arrives here. The rest follow it in a ring. */
  @Nullable GraphLink<E> firstIn;

  int outCount;

  GraphNode(Graph<E> owner, E element) {
    this.owner = owner;
    this.element = element;
  }

  @SuppressWarnings("NullAway") // Null only if E allows it, while the node is in a graph.
  E element() {
    return element;
  }

  /** Returns the outgoing link after {@code link}, or null if it is the newest. */
  @Nullable GraphLink<E> outAfter(GraphLink<E> link) {
    return link.nextOut == firstOut ? null : link.nextOut;
  }

  /** Returns the incoming link after {@code link}, or null if it is the newest. */
  @Nullable GraphLink<E> inAfter(GraphLink<E> link) {
    return link.nextIn == firstIn ? null : link.nextIn;
  }
}
