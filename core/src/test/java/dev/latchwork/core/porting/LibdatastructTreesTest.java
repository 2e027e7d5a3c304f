package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.graph.Graph;
import dev.latchwork.core.graph.GraphNode;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import dev.latchwork.core.tree.TreeNode;
import dev.latchwork.core.tree.Visitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The binary tree, tree, graph and string examples of libdatastruct. */
class LibdatastructTreesTest {
  private final List<Integer> printed = new ArrayList<>();

  private <N> Visitor<N> printing(Function<N, Integer> get) {
    return (node, depth) -> {
      printed.add(get.apply(node));
      return Visitor.Step.CONTINUE;
    };
  }

  @Test
  void binaryTree() {
    BinaryTree<Integer> tree = new BinaryTree<>();
    TreeNode<Integer> root = tree.addRoot(null);
    TreeNode<Integer> left = tree.addLeft(root, 1);
    TreeNode<Integer> right = tree.addRight(root, 2);
    tree.addLeft(left, 3);
    tree.addRight(left, 4);
    tree.addLeft(right, 5);
    tree.addRight(right, 6);
    tree.overwrite(root, 10);
    assertThat(List.of(tree.left(root), tree.right(root))).containsExactly(left, right);
    tree.walkBreadthFirst(root, printing(tree::get));
    assertThat(printed).containsExactly(10, 1, 2, 3, 4, 5, 6);

    tree.deleteLeft(root);
    assertThat(tree.left(root)).isNull();
    tree.deleteRight(root);
    assertThat(tree).containsExactly(10);
  }

  @Test
  void tree() {
    Tree<Integer> tree = new Tree<>();
    TreeNode<Integer> root = tree.addRoot(null);
    TreeNode<Integer> first = tree.addChild(root, 1);
    TreeNode<Integer> second = tree.addChild(root, 2);
    tree.addChild(first, 3);
    tree.addChild(first, 4);
    tree.addChild(second, 5);
    TreeNode<Integer> last = tree.addChild(second, 6);
    tree.overwrite(root, 10);

    assertThat(tree.childCount(root)).isEqualTo(2);
    assertThat(tree.childAt(root, 0)).isSameAs(first);
    assertThat(List.of(tree.depth(root), tree.depth(last))).containsExactly(0, 2);
    assertThat(tree.lowestCommonAncestor(first, second)).isSameAs(root);
    tree.walkBreadthFirst(root, printing(tree::get));
    assertThat(printed).containsExactly(10, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void graph() {
    Graph<Integer> graph = new Graph<>();
    GraphNode<Integer> start = graph.add(0);
    GraphNode<Integer> first = graph.add(1);
    graph.link(start, first);
    graph.link(start, graph.add(2));
    graph.link(start, graph.add(3), 10);
    graph.overwrite(first, 4);
    graph.setWeight(graph.linkAt(start, 0), 50);
    graph.link(first, start, 100);

    assertThat(graph.linksFrom(start).stream().map(graph::weight)).containsExactly(50.0, 1.0, 10.0);
    assertThat(graph.linkCount(start)).isEqualTo(3);
    assertThat(graph.get(graph.target(graph.linkAt(start, 1)))).isEqualTo(2);
    graph.walkBreadthFirst(start, printing(graph::get));
    assertThat(printed).containsExactly(0, 4, 2, 3);
  }

  @Test
  void strings() {
    StringBuilder text = new StringBuilder().append("42").insert(0, "The meaning of life: ");
    assertThat(text.toString()).isEqualTo("The meaning of life: 42");
    assertThat(text.length()).isEqualTo(23);

    text.replace(0, text.length(), "A string");
    assertThat(text.compareTo(new StringBuilder("A string"))).isZero();
    assertThat(text.indexOf("str")).isEqualTo(2);
    assertThat(text.toString().toLowerCase(Locale.ROOT)).isEqualTo("a string");
    assertThat(text.toString().toUpperCase(Locale.ROOT)).isEqualTo("A STRING");
    assertThat(text.toString().split(Pattern.quote(" "), -1)).containsExactly("A", "string");
    assertThat(text.reverse().toString()).isEqualTo("gnirts A");
  }
}
