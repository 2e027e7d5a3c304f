package dev.latchwork.core.graph;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

/** Each kind of damage that unguarded threads could do is found, and named. */
class GraphCorruptionTest {
  private final Graph<String> graph = new Graph<>();
  private final GraphNode<String> a = graph.add("a");
  private final GraphNode<String> b = graph.add("b");
  private final GraphLink<String> ab = graph.link(a, b);
  private final GraphLink<String> ba = graph.link(b, a);

  private void assertFound(String fault) {
    assertThatIllegalStateException()
        .isThrownBy(graph::checkStructure)
        .withMessageEndingWith(fault);
  }

  @Test
  void aRemovedNode() {
    a.owner = null;
    assertFound("a node was removed");
  }

  @Test
  void aRemovedLink() {
    ab.attached = false;
    assertFound("a link or its target was removed");
  }

  @Test
  void anUncountedLinkOut() {
    new GraphLink<>(a, b, 1).attach();
    new GraphLink<>(a, b, 1).attach();
    b.firstIn = null;
    assertFound("more links than the count says");
  }

  @Test
  void anUncountedLinkIn() {
    new GraphLink<>(new Graph<String>().add("elsewhere"), b, 1).attach();
    assertFound("more links than the count says");
  }

  @Test
  void aBrokenRingOut() {
    ab.previousOut = ba;
    assertFound("a link is astray");
  }

  @Test
  void aBrokenRingIn() {
    ab.previousIn = ba;
    assertFound("a link is astray");
  }

  @Test
  void aWrongCount() {
    a.outCount++;
    assertFound("miscounts its links");
  }

  @Test
  void aLinkThatNeverArrives() {
    b.firstIn = null;
    assertFound("a link is missing");
  }
}
