package dev.latchwork.core.tree;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

/** Each kind of damage that unguarded threads could do is found, and named. */
class TreeCorruptionTest {
  private final BinaryTree<String> tree = new BinaryTree<>();
  private final TreeNode<String> root = tree.addRoot("root");
  private final TreeNode<String> left = tree.addLeft(root, "left");
  private final TreeNode<String> right = tree.addRight(root, "right");

  private void assertFound(String fault) {
    assertThatIllegalStateException().isThrownBy(tree::checkStructure).withMessageContaining(fault);
  }

  @Test
  void aRootWithAParent() {
    root.parent = left;
    assertFound("the root has a parent");
  }

  @Test
  void aWrongSize() {
    tree.size = 2;
    assertFound("more nodes");
    tree.size = 4;
    assertFound("fewer nodes");
  }

  @Test
  void aForeignNode() {
    left.owner = new Object();
    assertFound("another tree");
  }

  @Test
  void aMissingLinkBack() {
    right.previous = null;
    assertFound("no link back");
  }

  @Test
  void aWrongCount() {
    root.childCount++;
    assertFound("miscounts its children");
  }

  @Test
  void twoLeftChildren() {
    right.right = false;
    assertFound("two children on one side");
  }
}
