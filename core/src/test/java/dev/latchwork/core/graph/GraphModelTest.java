package dev.latchwork.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.tree.Visitor;
import dev.latchwork.testing.Custody;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random operations on a graph, and on a model that is one list of all its links. */
class GraphModelTest {
  private record Edge(
      GraphLink<Integer> link, GraphNode<Integer> from, GraphNode<Integer> to, double weight) {}

  private final Custody custody = new Custody();
  private final Graph<Integer> graph = new Graph<>(custody);
  private final Map<GraphNode<Integer>, Integer> elements = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void matchesTheModelAndAccountsForEveryElement(long seed) {
    Random random = new Random(seed);
    for (int step = 0; step < 1200; step++) {
      if (random.nextInt(15) >= elements.size()) {
        Integer element = custody.issue();
        elements.put(graph.add(element), element);
      }
      List<GraphNode<Integer>> nodes = List.copyOf(elements.keySet());
      assertThat(graph.nodes()).isEqualTo(nodes);
      GraphNode<Integer> node = nodes.get(random.nextInt(nodes.size()));
      compareLinks(node);
      compareWalks(node);

      List<Edge> before = List.copyOf(edges);
      change(random, node, nodes.get(random.nextInt(nodes.size())));
      graph.checkStructure();
      custody.assertHolds(graph);
      assertThat(graph.linkCount()).isEqualTo(edges.size());
      Set<GraphLink<Integer>> live = Set.copyOf(edges.stream().map(Edge::link).toList());
      assertThat(before).allMatch(edge -> graph.owns(edge.link) == live.contains(edge.link));
    }
    custody.expectDisposal(Set.copyOf(elements.values()), graph::clear);
    graph.checkStructure();
    assertThat(graph.isEmpty()).isTrue();
    assertThat(elements.keySet()).noneMatch(node -> graph.owns(node));
    assertThat(edges).noneMatch(edge -> graph.owns(edge.link));
  }

  private void change(Random random, GraphNode<Integer> node, GraphNode<Integer> other) {
    Integer element = elements.get(node);
    double weight = random.nextInt(100) - 50;
    int index = edges.isEmpty() ? -1 : random.nextInt(edges.size());
    int choice = random.nextInt(18);
    if (choice == 0) {
      custody.handedBack(graph.remove(node));
      forget(node);
    } else if (choice == 1) {
      custody.expectDisposal(Set.of(element), () -> graph.delete(node));
      forget(node);
    } else if (choice == 2) {
      elements.put(node, custody.issue());
      custody.handedBack(graph.set(node, elements.get(node)));
    } else if (choice == 3) {
      elements.put(node, custody.issue());
      custody.expectDisposal(Set.of(element), () -> graph.overwrite(node, elements.get(node)));
      custody.expectDisposal(Set.of(), () -> graph.overwrite(node, elements.get(node)));
    } else if (choice < 6 && index >= 0) {
      graph.unlink(edges.remove(index).link);
    } else if (choice == 6 && index >= 0) {
      Edge edge = edges.get(index);
      graph.setWeight(edge.link, weight);
      edges.set(index, new Edge(edge.link, edge.from, edge.to, weight));
    } else {
      edges.add(new Edge(graph.link(node, other, weight), node, other, weight));
    }
  }

  private void forget(GraphNode<Integer> node) {
    elements.remove(node);
    edges.removeIf(edge -> edge.from == node || edge.to == node);
  }

  private List<Edge> from(GraphNode<Integer> node) {
    return edges.stream().filter(edge -> edge.from == node).toList();
  }

  private Edge describe(GraphLink<Integer> link) {
    return new Edge(link, graph.source(link), graph.target(link), graph.weight(link));
  }

  private void compareLinks(GraphNode<Integer> node) {
    List<Edge> leaving = from(node);
    assertThat(graph.get(node)).isEqualTo(elements.get(node));
    assertThat(graph.linkCount(node)).isEqualTo(leaving.size());
    assertThat(graph.linksFrom(node).stream().map(this::describe).toList()).isEqualTo(leaving);
    assertThat(graph.linksTo(node).stream().map(this::describe).toList())
        .isEqualTo(edges.stream().filter(edge -> edge.to == node).toList());
    for (int i = 0; i < leaving.size(); i++) {
      assertThat(graph.linkAt(node, i)).isSameAs(leaving.get(i).link);
    }
  }

  private boolean skips(GraphNode<Integer> node) {
    return elements.get(node) % 5 == 0;
  }

  private List<GraphNode<Integer>> onwardFrom(GraphNode<Integer> node) {
    return skips(node) ? List.of() : from(node).stream().map(Edge::to).toList();
  }

  private void compareWalks(GraphNode<Integer> start) {
    List<Object> events = new ArrayList<>();
    Visitor<GraphNode<Integer>> recorder =
        new Visitor<>() {
          @Override
          public Step enter(GraphNode<Integer> node, int depth) {
            events.add(List.of("enter", node, depth));
            return skips(node) ? Step.SKIP : Step.CONTINUE;
          }

          @Override
          public void exit(GraphNode<Integer> node, int depth) {
            events.add(List.of("exit", node, depth));
          }
        };
    List<Object> expected = new ArrayList<>();
    trace(start, 0, new HashSet<>(), expected);
    assertThat(graph.walkDepthFirst(start, recorder)).isNull();
    assertThat(events).isEqualTo(expected);

    events.clear();
    expected.clear();
    Set<GraphNode<Integer>> seen = new HashSet<>(Set.of(start));
    List<GraphNode<Integer>> level = List.of(start);
    for (int depth = 0; !level.isEmpty(); depth++) {
      for (GraphNode<Integer> node : level) {
        expected.add(List.of("enter", node, depth));
      }
      level = level.stream().flatMap(node -> onwardFrom(node).stream()).filter(seen::add).toList();
    }
    assertThat(graph.walkBreadthFirst(start, recorder)).isNull();
    assertThat(events).isEqualTo(expected);
  }

  private void trace(GraphNode<Integer> node, int depth, Set<Object> seen, List<Object> events) {
    if (seen.add(node)) {
      events.add(List.of("enter", node, depth));
      onwardFrom(node).forEach(next -> trace(next, depth + 1, seen, events));
      events.add(List.of("exit", node, depth));
    }
  }
}
