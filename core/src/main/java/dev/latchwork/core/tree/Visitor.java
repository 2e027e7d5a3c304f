package dev.latchwork.core.tree;

/**
 * Sees the nodes of a tree or graph during a walk, and steers it.
 *
 * <p>A visitor may query the container and replace elements. If it adds, moves or removes anything,
 * the walk ends with a {@link java.util.ConcurrentModificationException}, unless that same call
 * returns {@link Step#STOP}.
 *
 * <p><b>Thread safety:</b> It is called only by the thread that passed it, before that call
 * returns.
 *
 * @param <N> the type of node
 */
@FunctionalInterface
public interface Visitor<N> {
  /**
   * Where a walk goes from a node.
   *
   * <p><b>Thread safety:</b> Immutable.
   */
  enum Step {
    /** Go on, to this node's children too. */
    CONTINUE,
    /** Go on, but not through this node to its children. */
    SKIP,
    /** End the walk at once, and return this node from it. */
    STOP
  }

  /**
   * Visits a node before any of its children.
   *
   * @param node the node reached
   * @param depth how many links the walk followed from its start to this node
   * @return where to go next
   */
  Step enter(N node, int depth);

  /**
   * Visits a node again after its children, or straight after they were skipped. Only depth-first
   * walks call this.
   *
   * @param node the node left
   * @param depth as for {@link #enter}
   */
  default void exit(N node, int depth) {}
}
