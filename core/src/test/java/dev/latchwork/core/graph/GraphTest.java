package dev.latchwork.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.tree.Visitor;
import dev.latchwork.core.tree.Visitor.Step;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GraphTest {
  private final List<String> disposed = new ArrayList<>();
  private final Graph<String> graph = new Graph<>(disposed::add);
  private final GraphNode<String> a = graph.add("a");
  private final GraphNode<String> b = graph.add("b");
  private final GraphLink<String> ab = graph.link(a, b);
  private final GraphLink<String> ba = graph.link(b, a, 2.5);

  @Test
  @Tag("slow")
  void aRingOfAMillionNodesCanBeWalkedAndDestroyed() {
    int length = 1_000_000;
    GraphNode<String> last = b;
    while (graph.size() < length) {
      last = graph.target(graph.link(last, graph.add("")));
    }
    graph.link(last, a);
    int[] deepest = {0};
    Visitor<GraphNode<String>> visitor =
        (node, depth) -> {
          deepest[0] = depth;
          return Step.CONTINUE;
        };
    graph.walkBreadthFirst(a, visitor);
    assertThat(deepest).containsExactly(length - 1);
    graph.walkDepthFirst(last, visitor);
    assertThat(deepest).containsExactly(length - 1);
    graph.checkStructure();
    graph.clear();
    assertThat(disposed.size()).isEqualTo(length);
    assertThat(graph.linkCount()).isZero();
  }

  @Test
  void misuseIsRefusedAndChangesNothing() {
    GraphNode<String> stale = graph.add("stale");
    GraphLink<String> staleLink = graph.link(a, stale);
    graph.remove(stale);
    Graph<String> other = graph.copy();
    GraphNode<String> foreign = other.nodes().get(0);

    assertRefused(
        stale,
        foreign,
        List.of(
            graph::get,
            graph::remove,
            graph::delete,
            graph::linkCount,
            graph::linksFrom,
            graph::linksTo,
            node -> graph.linkAt(node, 0),
            node -> graph.set(node, "x"),
            node -> graph.overwrite(node, "x"),
            node -> graph.link(node, a),
            node -> graph.link(a, node),
            node -> graph.walkBreadthFirst(node, (n, depth) -> Step.STOP),
            node -> graph.walkDepthFirst(node, (n, depth) -> Step.STOP)));
    assertRefused(
        staleLink,
        other.linkAt(foreign, 0),
        List.of(
            graph::source,
            graph::target,
            graph::weight,
            graph::unlink,
            link -> graph.setWeight(link, 0)));
    assertThatIllegalArgumentException().isThrownBy(() -> graph.link(a, b, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> graph.setWeight(ab, Double.NaN));
    assertThatThrownBy(() -> graph.linkAt(a, 1)).isInstanceOf(IndexOutOfBoundsException.class);

    graph.checkStructure();
    assertThat(graph).containsExactly("a", "b").hasToString("Graph[size=2, links=2]");
    assertThat(graph.weight(ab)).isEqualTo(1);
    assertThat(disposed).isEmpty();
  }

  private static <H> void assertRefused(H stale, H foreign, List<Consumer<H>> calls) {
    for (Consumer<H> call : calls) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> call.accept(stale))
          .withMessageContaining("removed");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> call.accept(foreign))
          .withMessageContaining("another graph");
      assertThatNullPointerException().isThrownBy(() -> call.accept(null));
    }
  }

  @Test
  void aWalkReturnsWhereItStoppedAndNoticesChanges() {
    Visitor<GraphNode<String>> stopper = (node, depth) -> depth == 1 ? Step.STOP : Step.CONTINUE;
    assertThat(graph.walkBreadthFirst(a, stopper)).isSameAs(b);
    assertThat(graph.walkDepthFirst(b, stopper)).isSameAs(a);

    Visitor<GraphNode<String>> linker =
        (node, depth) -> {
          graph.link(node, node);
          return Step.CONTINUE;
        };
    assertThatThrownBy(() -> graph.walkBreadthFirst(a, linker))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> graph.walkDepthFirst(a, linker))
        .isInstanceOf(ConcurrentModificationException.class);
    graph.checkStructure();
  }

  @Test
  void copiesKeepCyclesAndWeightsAndDisposeOnlyOfTheirOwn() {
    graph.add(null);
    Graph<String> deep = graph.copy(element -> element + "'");
    deep.checkStructure();
    GraphLink<String> back = deep.linkAt(deep.nodes().get(1), 0);
    assertThat(deep.weight(back)).isEqualTo(graph.weight(ba));
    assertThat(deep.get(deep.target(back))).isEqualTo("a'");
    graph.copy().clear();
    deep.clear();
    assertThat(disposed).containsExactly("a'", "b'");
  }

  @Test
  void aFailedCopyDisposesOfWhatItMadeAndNotOfWhatItShared() {
    graph.add("");
    assertThatThrownBy(() -> graph.copy(e -> e.charAt(0) == 'a' ? e : e + "'"))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(disposed).containsExactly("b'");
  }

  @Test
  void theStructureCheckFindsALinkOnTheWrongRing() {
    ab.nextOut = ba;
    assertThatIllegalStateException().isThrownBy(graph::checkStructure);
  }

  @Test
  void anExitOrACopierThatChangesTheGraphIsNoticed() {
    Visitor<GraphNode<String>> linkingOnTheLastExit =
        new Visitor<>() {
          @Override
          public Step enter(GraphNode<String> node, int depth) {
            return Step.SKIP;
          }

          @Override
          public void exit(GraphNode<String> node, int depth) {
            graph.link(a, a);
          }
        };
    assertThatThrownBy(() -> graph.walkDepthFirst(a, linkingOnTheLastExit))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> graph.copy(e -> graph.get(graph.target(graph.link(a, b))) + "'"))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThat(disposed).containsExactly("b'");
  }

  @Test
  void changesThatCancelOutAreNoticed() {
    for (Runnable change :
        List.<Runnable>of(
            () -> graph.unlink(graph.link(a, b)), () -> graph.remove(graph.add("c")))) {
      Visitor<GraphNode<String>> changing =
          (node, depth) -> {
            change.run();
            return Step.SKIP;
          };
      assertThatThrownBy(() -> graph.walkBreadthFirst(a, changing))
          .isInstanceOf(ConcurrentModificationException.class);
    }
    assertThat(graph.isEmpty()).isFalse();
  }
}
