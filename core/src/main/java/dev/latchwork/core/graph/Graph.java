package dev.latchwork.core.graph;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.HalvingSpliterator;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.tree.Visitor;
import dev.latchwork.core.tree.Visitor.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A directed graph with an element in each node and a weight on each link.
 *
 * <p>Cycles, links from a node to itself and parallel links are allowed. Nodes, and each node's
 * links, keep the order in which they were added. The graph holds every node until it is removed,
 * whether or not anything links to it.
 *
 * <p>Methods take constant time unless they say otherwise, and none recurses. A {@link GraphNode}
 * or {@link GraphLink} that was removed or belongs to another graph is refused with an {@link
 * IllegalArgumentException}. Null elements are allowed. Dropped elements go to the {@link
 * Disposer}, if there is one.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, not even a walk, so {@code
 * Locked.guard} lets readers share it.
 *
 * @param <E> the type of element
 */
public final class Graph<E extends @Nullable Object> implements Iterable<E> {
  static {
    Traits.register(
        Graph.class, graph -> new Traits(Traits.Reads.SHARED, graph.disposal, graph::clear));
  }

  private final @Nullable Disposer<? super E> disposer;
  private final @Nullable Disposal disposal;
  // Not a LinkedHashSet, whose add may run out of memory after it has added the element.
  private final IntrusiveList<GraphNode<E>> nodes = new IntrusiveList<>(node -> node.place);
  private int linkCount;
  private int modCount;

  /** Creates an empty graph with no disposer. */
  public Graph() {
    this(null);
  }

  /** Creates an empty graph. The disposer may be null. */
  public Graph(@Nullable Disposer<? super E> disposer) {
    this.disposer = disposer;
    this.disposal = disposer == null ? null : new Disposal();
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** Tells whether there are no nodes. */
  public boolean isEmpty() {
    return nodes.isEmpty();
  }

  /** Tells whether a node's handle is valid for this graph. */
  public boolean owns(GraphNode<?> node) {
    return node.owner == this;
  }

  /** Tells whether a link's handle is valid for this graph. */
  public boolean owns(GraphLink<?> link) {
    GraphNode<?> source = link.source; // Once, since another graph may be removing its link.
    return link.attached && source != null && owns(source);
  }

  /** Returns an unmodifiable copy of the list of nodes. */
  public List<GraphNode<E>> nodes() {
    return List.copyOf(nodes);
  }

  /** Adds a node with no links, and returns it. */
  public GraphNode<E> add(E element) {
    GraphNode<E> node = new GraphNode<>(this, element);
    nodes.add(node);
    modCount++;
    return node;
  }

  /** Returns a node's element. */
  public E get(GraphNode<E> node) {
    return own(node).element();
  }

  /** Replaces a node's element, and hands back the old one. */
  public E set(GraphNode<E> node, E element) {
    E old = get(node);
    node.element = element;
    return old;
  }

  /** Replaces a node's element, and disposes of the old one unless it is the same instance. */
  public void overwrite(GraphNode<E> node, E element) {
    if (get(node) != element && disposal != null) {
      disposal.drop(disposer, node.element);
    }
    node.element = element;
    flush();
  }

  /**
   * Removes a node with its links both ways, in time proportional to their number, and hands back
   * its element.
   */
  public E remove(GraphNode<E> node) {
    E element = get(node);
    nodes.unlink(node);
    retire(node);
    return element;
  }

  /** As {@link #remove}, but disposes of the element. */
  public void delete(GraphNode<E> node) {
    E element = get(node);
    if (disposal != null) {
      disposal.drop(disposer, element);
    }
    remove(node);
    flush();
  }

  /** Deletes every node and link, and disposes of the elements in the order of their nodes. */
  public void clear() {
    if (disposal != null) {
      disposal.reserve(size());
    }
    while (!nodes.isEmpty()) {
      E element = remove(nodes.getFirst());
      if (disposal != null) {
        disposal.drop(disposer, element);
      }
    }
    flush();
  }

  private void retire(GraphNode<E> node) {
    while (node.firstOut != null) {
      unlink(node.firstOut);
    }
    while (node.firstIn != null) {
      unlink(node.firstIn);
    }
    node.owner = null;
    node.element = null;
    modCount++;
  }

  private void flush() {
    if (disposal != null) {
      disposal.flush();
    }
  }

  /** Adds a link of weight 1, and returns it. */
  public GraphLink<E> link(GraphNode<E> source, GraphNode<E> target) {
    return link(source, target, 1);
  }

  /**
   * Adds a link, and returns it.
   *
   * @throws IllegalArgumentException if the weight is NaN
   */
  public GraphLink<E> link(GraphNode<E> source, GraphNode<E> target, double weight) {
    GraphLink<E> link = new GraphLink<>(own(source), own(target), checkWeight(weight));
    link.attach();
    linkCount++;
    modCount++;
    return link;
  }

  /** Removes a link. Its nodes stay. */
  public void unlink(GraphLink<E> link) {
    own(link).detach();
    linkCount--;
    modCount++;
  }

  /** Returns the node that a link leaves. */
  public GraphNode<E> source(GraphLink<E> link) {
    return own(link).source();
  }

  /** Returns the node that a link arrives at. */
  public GraphNode<E> target(GraphLink<E> link) {
    return own(link).target();
  }

  /** Returns a link's weight. */
  public double weight(GraphLink<E> link) {
    return own(link).weight;
  }

  /**
   * Changes a link's weight.
   *
   * @throws IllegalArgumentException if the weight is NaN
   */
  public void setWeight(GraphLink<E> link, double weight) {
    own(link).weight = checkWeight(weight);
  }

  /** Returns the number of links in the graph. */
  public int linkCount() {
    return linkCount;
  }

  /** Returns the number of links that leave a node. */
  public int linkCount(GraphNode<E> source) {
    return own(source).outCount;
  }

  /**
   * Returns one of the links that leave a node, in time proportional to the index.
   *
   * @throws IndexOutOfBoundsException if there is no such link
   */
  public GraphLink<E> linkAt(GraphNode<E> source, int index) {
    Objects.checkIndex(index, linkCount(source));
    GraphLink<E> link = requireNonNull(source.firstOut);
    for (int i = 0; i < index; i++) {
      link = link.nextOut;
    }
    return link;
  }

  /** Returns an unmodifiable copy of the list of links that leave a node. */
  public List<GraphLink<E>> linksFrom(GraphNode<E> source) {
    List<GraphLink<E>> links = new ArrayList<>(linkCount(source));
    for (GraphLink<E> link = source.firstOut; link != null; link = source.outAfter(link)) {
      links.add(link);
    }
    return Collections.unmodifiableList(links);
  }

  /** Returns an unmodifiable copy of the list of links that arrive at a node. */
  public List<GraphLink<E>> linksTo(GraphNode<E> target) {
    List<GraphLink<E>> links = new ArrayList<>();
    for (GraphLink<E> link = own(target).firstIn; link != null; link = target.inAfter(link)) {
      links.add(link);
    }
    return Collections.unmodifiableList(links);
  }

  /**
   * Visits once each node that can be reached from {@code start}, fewest links first. Time and
   * space are proportional to the part of the graph reached.
   *
   * @return the node at which the visitor stopped the walk, or null if it did not
   */
  public @Nullable GraphNode<E> walkBreadthFirst(
      GraphNode<E> start, Visitor<? super GraphNode<E>> visitor) {
    int expected = modCount;
    Set<GraphNode<E>> seen = new HashSet<>(List.of(own(start)));
    Queue<GraphNode<E>> waiting = new ArrayDeque<>(seen);
    for (int depth = 0; !waiting.isEmpty(); depth++) {
      for (int left = waiting.size(); left > 0; left--) {
        GraphNode<E> node = waiting.remove();
        Step step = visitor.enter(node, depth);
        if (step == Step.STOP) {
          return node;
        }
        GraphLink<E> link = firstToFollow(node, step, expected);
        for (; link != null; link = node.outAfter(link)) {
          if (seen.add(link.target())) {
            waiting.add(link.target());
          }
        }
      }
    }
    return null;
  }

  /**
   * Enters and exits once each node that can be reached from {@code start}, following each link as
   * far as it leads before the next. Time and space are proportional to the part reached.
   *
   * @return the node at which the visitor stopped the walk, or null if it did not
   */
  public @Nullable GraphNode<E> walkDepthFirst(
      GraphNode<E> start, Visitor<? super GraphNode<E>> visitor) {
    int expected = modCount;
    Set<GraphNode<E>> seen = new HashSet<>(List.of(own(start)));
    Deque<GraphLink<E>> path = new ArrayDeque<>();
    GraphNode<E> node = start;
    while (true) {
      Step step = visitor.enter(node, path.size());
      if (step == Step.STOP) {
        return node;
      }
      GraphLink<E> link = firstToFollow(node, step, expected);
      while (link == null || !seen.add(link.target())) {
        if (link == null) {
          visitor.exit(node, path.size());
          checkUnchanged(expected);
          if (path.isEmpty()) {
            return null;
          }
          link = path.pop();
          node = link.source();
        }
        link = node.outAfter(link);
      }
      path.push(link);
      node = link.target();
    }
  }

  private @Nullable GraphLink<E> firstToFollow(GraphNode<E> node, Step step, int expected) {
    checkUnchanged(expected);
    return requireNonNull(step, "the visitor returned no step") == Step.SKIP ? null : node.firstOut;
  }

  /** Returns the elements in the order of their nodes. It is fail-fast, and cannot remove. */
  @Override
  public Iterator<E> iterator() {
    Iterator<GraphNode<E>> each = nodes.iterator();
    return new Iterator<E>() {
      @Override
      public boolean hasNext() {
        return each.hasNext();
      }

      @Override
      public E next() {
        return each.next().element();
      }
    };
  }

  /** Returns the elements in the order of their nodes. It is sized, binds late and fails fast. */
  @Override
  public Spliterator<E> spliterator() {
    return new HalvingSpliterator<>(this, this::size, 0);
  }

  /** Returns a graph with the same links and elements but no disposer, in linear time. */
  public Graph<E> copy() {
    return DeepCopy.build(UnaryOperator.<E>identity(), copies -> copyInto(new Graph<E>(), copies));
  }

  /**
   * Returns a graph with the same links and disposer, and a copy of each element. Nulls stay null.
   * If {@code copier} throws, the copies made so far are disposed of. In both kinds of copy, {@link
   * #linksTo} lists links in the order of their sources.
   */
  public Graph<E> copy(UnaryOperator<E> copier) {
    return DeepCopy.build(copier, copies -> copyInto(new Graph<E>(disposer), copies));
  }

  private Graph<E> copyInto(Graph<E> copy, DeepCopy<E> copies) {
    int expected = modCount;
    IdentityHashMap<GraphNode<E>, GraphNode<E>> twins = new IdentityHashMap<>(size());
    for (GraphNode<E> node : nodes) {
      twins.put(node, copy.add(copies.of(node.element(), copy.disposer)));
      checkUnchanged(expected);
    }

    for (GraphNode<E> node : nodes) {
      GraphNode<E> source = requireNonNull(twins.get(node));
      for (GraphLink<E> link = node.firstOut; link != null; link = node.outAfter(link)) {
        copy.link(source, requireNonNull(twins.get(link.target())), link.weight);
      }
    }
    return copy;
  }

  /**
   * Verifies every link and count, in linear time.
   *
   * @throws IllegalStateException if the graph is corrupt, as unsynchronized use can make it
   */
  public void checkStructure() {
    nodes.checkStructure();
    int leaving = 0;
    int arriving = 0;
    for (GraphNode<E> node : nodes) {
      verify(owns(node), "a node was removed");
      int before = leaving;
      for (GraphLink<E> link = node.firstOut; link != null; link = node.outAfter(link)) {
        verify(++leaving <= linkCount, "there are more links than the count says");
        verify(owns(link) && owns(link.target()), "a link or its target was removed");
        verify(link.source == node && link.nextOut.previousOut == link, "a link is astray");
      }
      verify(leaving - before == node.outCount, "a node miscounts its links");
      for (GraphLink<E> link = node.firstIn; link != null; link = node.inAfter(link)) {
        verify(++arriving <= linkCount, "there are more links than the count says");
        verify(link.target == node && link.nextIn.previousIn == link, "a link is astray");
      }
    }
    verify(leaving == linkCount && arriving == linkCount, "a link is missing");
  }

  /** Returns the class name and the counts, because the elements may be very many. */
  @Override
  public String toString() {
    return "Graph[size=" + size() + ", links=" + linkCount + "]";
  }

  private static void verify(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException("the graph is corrupt: " + otherwise);
    }
  }

  private GraphNode<E> own(GraphNode<E> node) {
    if (!owns(requireNonNull(node, "node"))) {
      throw new IllegalArgumentException(
          node.owner == null ? "the node was removed" : "the node belongs to another graph");
    }
    return node;
  }

  private GraphLink<E> own(GraphLink<E> link) {
    if (!owns(requireNonNull(link, "link"))) {
      throw new IllegalArgumentException(
          link.attached ? "the link belongs to another graph" : "the link was removed");
    }
    return link;
  }

  private static double checkWeight(double weight) {
    if (Double.isNaN(weight)) {
      throw new IllegalArgumentException("a weight must be a number, but is NaN");
    }
    return weight;
  }

  private void checkUnchanged(int expected) {
    if (modCount != expected) {
      throw new ConcurrentModificationException("nodes or links changed during a walk");
    }
  }

  /** Jackson writes nothing but {@code isEmpty}, and would otherwise read it back as empty. */
  @SuppressWarnings("UnusedMethod")
  private void setEmpty(boolean empty) {
    if (!empty) {
      throw new UnsupportedOperationException(
          "JSON does not hold the contents of a graph; store its nodes and links instead");
    }
  }
}
