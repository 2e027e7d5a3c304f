package dev.latchwork.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.latchwork.core.tree.Visitor.Step;
import dev.latchwork.testing.Custody;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class BinaryTreeTest {
  /** The model maps each node's path from the root, such as "LRL", to its element. */
  @Test
  void matchesTheModelAndAccountsForEveryElement() {
    Random random = new Random(1);
    Custody custody = new Custody();
    BinaryTree<Integer> tree = new BinaryTree<>(custody);
    SortedMap<String, Integer> model = new TreeMap<>(Map.of("", custody.issue()));
    tree.addRoot(model.get(""));
    for (int step = 0; step < 1500; step++) {
      String path = List.copyOf(model.keySet()).get(random.nextInt(model.size()));
      TreeNode<Integer> node = follow(tree, path);
      boolean left = random.nextBoolean();
      String child = path + (left ? "L" : "R");
      Consumer<Integer> add = left ? e -> tree.addLeft(node, e) : e -> tree.addRight(node, e);
      assertThat(follow(tree, child) != null).isEqualTo(model.containsKey(child));
      if (random.nextInt(4) == 0) {
        Map<String, Integer> subtree = model.subMap(child, child + "Z");
        custody.expectDisposal(
            Set.copyOf(subtree.values()),
            () ->
                assertThat(left ? tree.deleteLeft(node) : tree.deleteRight(node))
                    .isEqualTo(!subtree.isEmpty()));
        subtree.clear();
      } else if (model.containsKey(child)) {
        assertThatIllegalStateException().isThrownBy(() -> add.accept(-1));
      } else {
        model.put(child, custody.issue());
        add.accept(model.get(child));
      }
      custody.assertHolds(tree);
      compare(step % 2 == 0 ? tree : tree.copy(), model);
    }
    custody.expectDisposal(Set.copyOf(model.values()), tree::clear);
  }

  private static TreeNode<Integer> follow(BinaryTree<Integer> tree, String path) {
    TreeNode<Integer> node = tree.root();
    for (int i = 0; i < path.length(); i++) {
      node = path.charAt(i) == 'L' ? tree.left(node) : tree.right(node);
    }
    return node;
  }

  private static void compare(BinaryTree<Integer> tree, SortedMap<String, Integer> model) {
    tree.checkStructure();
    List<Integer> seen = new ArrayList<>();
    tree.forEach(seen::add);
    assertThat(seen).isEqualTo(List.copyOf(model.values()));

    seen.clear();
    tree.forEachInOrder(seen::add);
    assertThat(seen).isEqualTo(ordered(model, Comparator.comparing(path -> path + "M")));

    seen.clear();
    tree.walkBreadthFirst(
        (node, depth) -> {
          seen.add(tree.get(node));
          return Step.CONTINUE;
        });
    assertThat(seen).isEqualTo(ordered(model, Comparator.comparing(String::length)));
  }

  private static List<Integer> ordered(Map<String, Integer> model, Comparator<String> order) {
    return model.keySet().stream().sorted(order).map(model::get).toList();
  }

  @Test
  void staleAndForeignNodesAreRefused() {
    BinaryTree<String> tree = new BinaryTree<>();
    TreeNode<String> stale = tree.addLeft(tree.addRoot("root"), "left");
    tree.deleteSubtree(stale);
    for (TreeNode<String> node : List.of(stale, new Tree<String>().addRoot("foreign"))) {
      assertThatIllegalArgumentException().isThrownBy(() -> tree.addLeft(node, "x"));
      assertThatIllegalArgumentException().isThrownBy(() -> tree.addRight(node, "x"));
      assertThatIllegalArgumentException().isThrownBy(() -> tree.deleteLeft(node));
      assertThatIllegalArgumentException().isThrownBy(() -> tree.deleteRight(node));
    }
    assertThat(tree).containsExactly("root");
  }

  @Test
  void aDeepCopyKeepsSidesAndTheDisposer() {
    List<String> disposed = new ArrayList<>();
    BinaryTree<String> tree = new BinaryTree<>(disposed::add);
    tree.addRight(tree.addRoot("root"), "right");
    BinaryTree<String> copy = tree.copy(element -> element + "'");
    assertThat(copy.deleteLeft(copy.root())).isFalse();
    assertThat(copy.deleteRight(copy.root())).isTrue();
    assertThat(disposed).containsExactly("right'");
  }
}
