package dev.latchwork.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.graph.Graph;
import dev.latchwork.core.graph.GraphLink;
import dev.latchwork.core.graph.GraphNode;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.memory.StackAllocator;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import dev.latchwork.core.tree.TreeNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A node that has left refers to no other. Otherwise one stale handle, or one dead node that the
 * collector has promoted, keeps a chain of nodes alive.
 */
class DeadNodeTest {
  private record Task(IntrusiveList.Link link) {}

  private static List<Object> nodesOf(Object root) {
    return new ObjectGraph(root)
        .objects().stream()
            .filter(object -> object.getClass().getSimpleName().matches(".*(Node|Link|Frame)"))
            .toList();
  }

  private static void assertNoneChains(Object container, Runnable removal) {
    List<Object> dead = new ArrayList<>(nodesOf(container));
    removal.run();
    dead.removeAll(nodesOf(container));
    assertThat(dead).isNotEmpty();
    for (Object node : dead) {
      // A graph's node has a link of its own, for its place in the list of nodes.
      assertThat(nodesOf(node)).hasSize(node instanceof GraphNode ? 2 : 1);
      assertThat(new ObjectGraph(node).objects()).noneMatch(String.class::isInstance);
    }
  }

  private static <E> void checkList(List<E> list, Supplier<E> elements, Consumer<E> add) {
    Stream.generate(elements).limit(20).forEach(add);
    assertNoneChains(list, () -> list.remove(0));
    assertNoneChains(list, () -> list.remove(7));
    assertNoneChains(list, () -> list.remove(list.size() - 1));
    assertNoneChains(list, () -> list.subList(3, 6).clear());
    assertNoneChains(list, () -> list.removeIf(list.subList(1, 4)::contains));
    assertNoneChains(list, list::clear);
  }

  @Test
  void inLists() {
    int[] count = {0};
    Supplier<String> names = () -> "n" + count[0]++;
    HandleList<String> handles = new HandleList<>();
    checkList(handles, names, name -> handles.insertAfter(null, name, unused -> {}));
    handles.addAll(List.of("a", "b"));
    assertNoneChains(handles, handles::removeLast);

    KeyedList<String, String> keyed = new KeyedList<>();
    checkList(keyed, names, name -> keyed.put(name, name));

    IntrusiveList<Task> tasks = new IntrusiveList<>(Task::link);
    checkList(tasks, () -> new Task(new IntrusiveList.Link()), tasks::add);
    Stream.generate(() -> new Task(new IntrusiveList.Link())).limit(3).forEach(tasks::add);
    assertNoneChains(tasks, () -> tasks.set(1, new Task(new IntrusiveList.Link())));
  }

  @Test
  void inTrees() {
    Tree<String> tree = new Tree<>();
    List<TreeNode<String>> nodes = new ArrayList<>(List.of(tree.addRoot("root")));
    for (int i = 0; i < 30; i++) {
      nodes.add(tree.addChild(nodes.get(i / 3), "n" + i));
    }
    assertNoneChains(tree, () -> tree.remove(nodes.get(2)));
    assertNoneChains(tree, () -> tree.deleteSubtree(nodes.get(1)));
    assertNoneChains(tree, tree::clear);

    BinaryTree<String> binary = new BinaryTree<>();
    binary.addRight(binary.addLeft(binary.addRoot("root"), "left"), "leaf");
    binary.addRight(binary.root(), "right");
    assertNoneChains(binary, () -> binary.deleteLeft(binary.root()));
    assertNoneChains(binary, binary::clear);
  }

  @Test
  void inAGraph() {
    Graph<String> graph = new Graph<>();
    List<GraphNode<String>> nodes = Stream.of("a", "b", "c", "d").map(graph::add).toList();
    nodes.forEach(source -> nodes.forEach(target -> graph.link(source, target)));
    GraphLink<String> link = graph.linkAt(nodes.get(0), 2);
    assertNoneChains(graph, () -> graph.unlink(link));
    assertNoneChains(graph, () -> graph.remove(nodes.get(1)));
    assertNoneChains(graph, graph::clear);
  }

  @Test
  void inAStackAllocator() {
    StackAllocator stack = new StackAllocator(64);
    List<ByteBuffer> buffers = Stream.of(1, 2, 3, 4, 5).map(stack::allocate).toList();
    assertNoneChains(stack, () -> stack.free(buffers.get(0)));
    assertNoneChains(stack, () -> stack.free(buffers.get(2)));
    assertNoneChains(stack, stack::clear);
  }
}
