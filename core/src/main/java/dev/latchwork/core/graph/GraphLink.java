package dev.latchwork.core.graph;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An opaque handle on one link of a {@link Graph}, valid until it is unlinked or either of its
 * nodes leaves the graph. Handles are equal only to themselves.
 *
 * <p><b>Thread safety:</b> Any thread may hold a handle. Using it is a call on its graph, which is
 * not thread-safe.
 *
 * @param <E> the type of element in the graph's nodes
 */
public final class GraphLink<E extends @Nullable Object> {
  // Both are null once the link is removed, so that a handle kept by the user holds on to nothing.
  @Nullable GraphNode<E> source;
  @Nullable GraphNode<E> target;
  double weight;
  boolean attached;

  // A link is on one ring at each end, so either node can leave without searching the other.
  GraphLink<E> nextOut = this;
  GraphLink<E> previousOut = this;
  GraphLink<E> nextIn = this;
  GraphLink<E> previousIn = this;

  GraphLink(GraphNode<E> source, GraphNode<E> target, double weight) {
    this.source = source;
    this.target = target;
    this.weight = weight;
  }

  GraphNode<E> source() {
    return requireNonNull(source);
  }

  GraphNode<E> target() {
    return requireNonNull(target);
  }

  /** Makes this the newest link of both its nodes. */
  void attach() {
    GraphNode<E> source = source();
    GraphNode<E> target = target();
    if (source.firstOut == null) {
      source.firstOut = this;
    } else {
      nextOut = source.firstOut;
      previousOut = nextOut.previousOut;
      previousOut.nextOut = this;
      nextOut.previousOut = this;
    }
    if (target.firstIn == null) {
      target.firstIn = this;
    } else {
      nextIn = target.firstIn;
      previousIn = nextIn.previousIn;
      previousIn.nextIn = this;
      nextIn.previousIn = this;
    }
    source.outCount++;
    attached = true;
  }

  /** Takes this off both rings, and lets go of its nodes and of its neighbours there. */
  void detach() {
    GraphNode<E> source = source();
    GraphNode<E> target = target();
    if (source.firstOut == this) {
      source.firstOut = source.outAfter(this);
    }
    if (target.firstIn == this) {
      target.firstIn = target.inAfter(this);
    }
    previousOut.nextOut = nextOut;
    nextOut.previousOut = previousOut;
    previousIn.nextIn = nextIn;
    nextIn.previousIn = previousIn;
    nextOut = this;
    previousOut = this;
    nextIn = this;
    previousIn = this;
    source.outCount--;
    attached = false;
    this.source = null;
    this.target = null;
  }
}
