package dev.latchwork.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchwork.core.tree.Visitor.Step;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A million levels: recursion would overflow the stack, and quadratic work would never end. */
@Tag("slow")
class DeepTreeTest {
  private static final int LEVELS = 1_000_000;

  @Test
  void canBeWalkedMeasuredCopiedAndDestroyed() {
    AtomicInteger next = new AtomicInteger(LEVELS);
    Tree<Integer> tree = new Tree<>(element -> next.compareAndSet(element, element - 1));
    TreeNode<Integer> root = tree.addRoot(1);
    TreeNode<Integer> tip = root;
    for (int level = 2; level <= LEVELS; level++) {
      tip = tree.addChild(tip, level);
    }
    TreeNode<Integer> leaf = tip;
    TreeNode<Integer> second = tree.childAt(root, 0);

    tree.checkStructure();
    assertThat(tree.height()).isEqualTo(LEVELS);
    assertThat(tree.depth(leaf)).isEqualTo(LEVELS - 1);
    assertThat(tree.size(second)).isEqualTo(LEVELS - 1);
    assertThat(tree.lowestCommonAncestor(leaf, second)).isSameAs(second);
    assertThat(tree.find(root, Integer.MAX_VALUE, level -> LEVELS - level)).isSameAs(leaf);
    assertThat(tree.walkBreadthFirst((n, depth) -> depth < LEVELS - 1 ? Step.CONTINUE : Step.STOP))
        .isSameAs(leaf);
    assertThatIllegalArgumentException().isThrownBy(() -> tree.setParent(second, leaf));
    assertThat(tree.copy().height()).isEqualTo(LEVELS);
    tree.removeSubtree(second).clear();
    tree.clear();
    assertThat(next).as("the level due next, going from the leaf up").hasValue(0);
  }

  @Test
  void canBeBuiltByMovesInEitherDirection() {
    Tree<String> tree = new Tree<>();
    TreeNode<String> root = tree.addRoot("");
    TreeNode<String> top = tree.addChild(root, "");
    TreeNode<String> tip = top;
    for (int level = 2; level < LEVELS; level += 2) {
      TreeNode<String> below = tree.addChild(root, "");
      tree.setParent(below, tip);
      tip = below;
      TreeNode<String> above = tree.addChild(root, "");
      tree.setParent(top, above);
      top = above;
    }
    assertThat(tree.height()).isEqualTo(LEVELS);
  }

  @Test
  void canBeBuiltByGraftsFromTheLeafUp() {
    Tree<String> tree = new Tree<>();
    for (int level = 0; level < LEVELS; level++) {
      Tree<String> taller = new Tree<>();
      taller.graft(taller.addRoot(""), tree);
      tree = taller;
    }
    tree.checkStructure();
    assertThat(tree.height()).isEqualTo(LEVELS);
  }

  @Test
  void canBeBuiltByPlacement() {
    Tree<Integer> tree = new Tree<>((node, sought) -> sought - node, null);
    tree.insertAll(IntStream.range(0, LEVELS).boxed().toList());
    assertThat(tree.height()).isEqualTo(LEVELS);
  }

  @Test
  void aMillionChildrenCanMoveUpAndLeaveOneByOne() {
    Tree<String> tree = new Tree<>();
    TreeNode<String> root = tree.addRoot("");
    TreeNode<String> hub = tree.addChild(root, "");
    Collections.nCopies(LEVELS, "").forEach(element -> tree.addChild(hub, element));
    tree.delete(hub);
    assertThat(tree.childCount(root)).isEqualTo(LEVELS);
    tree.children(root).forEach(tree::delete);
    assertThat(tree.size()).isOne();
  }

  @Test
  void aBinaryTreeCanBeWalkedMeasuredAndDestroyed() {
    AtomicInteger seen = new AtomicInteger();
    BinaryTree<String> tree = new BinaryTree<>(element -> seen.decrementAndGet());
    TreeNode<String> tip = tree.addRoot("");
    for (int level = 1; level < LEVELS; level++) {
      tip = level % 2 == 0 ? tree.addLeft(tip, "") : tree.addRight(tip, "");
    }
    assertThat(tree.height()).isEqualTo(LEVELS);
    tree.forEachInOrder(element -> seen.incrementAndGet());
    assertThat(seen).hasValue(LEVELS);
    tree.clear();
    assertThat(seen).hasValue(0);
  }
}
