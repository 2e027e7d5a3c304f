package dev.latchwork.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.tree.Visitor.Step;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class TreeTest {
  private final List<String> disposed = new ArrayList<>();
  private final Tree<String> tree = new Tree<>(disposed::add);
  private final TreeNode<String> root = tree.addRoot("root");
  private final TreeNode<String> a = tree.addChild(root, "a");
  private final TreeNode<String> a1 = tree.addChild(a, "a1");
  private final TreeNode<String> b = tree.addChild(root, "b");

  private void assertUnchanged() {
    tree.checkStructure();
    assertThat(tree).containsExactly("root", "a", "a1", "b");
  }

  @Test
  void childrenAreDisposedOfBeforeTheirParentAndNullsNever() {
    tree.addChild(a, null);
    tree.addChild(a, "a2");
    tree.clear();
    assertThat(disposed).containsExactly("a1", "a2", "a", "b", "root");
    assertThat(tree.isEmpty()).isTrue();
    assertThat(tree.root()).isNull();
    assertThat(tree.height()).isZero();
    assertThat(tree.walkDepthFirst((node, depth) -> Step.STOP)).isNull();
    assertThat(tree.walkBreadthFirst((node, depth) -> Step.STOP)).isNull();
  }

  @Test
  void aDisposerSeesAWholeTreeAndMayCallBackIn() {
    List<Tree<String>> self = new ArrayList<>();
    self.add(
        new Tree<>(
            element -> {
              self.get(0).checkStructure();
              disposed.add(element + self.get(0).size());
              self.get(0).clear();
            }));
    Tree<String> reentered = self.get(0);
    TreeNode<String> branch = reentered.addChild(reentered.addRoot("root"), "branch");
    reentered.addChild(branch, "leaf");
    reentered.deleteSubtree(branch);
    assertThat(disposed).containsExactly("leaf1", "root0", "branch0");
  }

  @Test
  void everyMethodRefusesStaleForeignAndNullNodes() {
    TreeNode<String> stale = tree.addChild(b, "stale");
    tree.remove(stale);
    TreeNode<String> foreign = new BinaryTree<String>().addRoot("foreign");
    Tree<String> donor = new Tree<>();
    donor.addRoot("donor");
    List<Consumer<TreeNode<String>>> calls =
        List.of(
            tree::get,
            tree::parent,
            tree::size,
            tree::depth,
            tree::height,
            tree::childCount,
            tree::children,
            tree::nextSibling,
            tree::previousSibling,
            tree::remove,
            tree::delete,
            tree::removeSubtree,
            tree::deleteSubtree,
            node -> tree.childAt(node, 0),
            node -> tree.set(node, "x"),
            node -> tree.overwrite(node, "x"),
            node -> tree.addChild(node, "x"),
            node -> tree.setParent(node, b),
            node -> tree.setParent(b, node),
            node -> tree.graft(node, donor),
            node -> tree.remove(node, (child, from, to) -> {}),
            node -> tree.lowestCommonAncestor(node, b),
            node -> tree.lowestCommonAncestor(b, node),
            node -> tree.find(node, 1, element -> 0),
            node -> tree.walkDepthFirst(node, (n, depth) -> Step.STOP),
            node -> tree.walkBreadthFirst(node, (n, depth) -> Step.STOP));
    for (Consumer<TreeNode<String>> call : calls) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> call.accept(stale))
          .withMessageContaining("removed");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> call.accept(foreign))
          .withMessageContaining("another tree");
      assertThatNullPointerException().isThrownBy(() -> call.accept(null));
    }
    assertUnchanged();
    assertThat(donor).containsExactly("donor");
    assertThat(disposed).isEmpty();
  }

  @Test
  void otherMisuseChangesNothing() {
    assertThatIllegalStateException().isThrownBy(() -> tree.addRoot("second"));
    assertThatIllegalStateException().isThrownBy(() -> tree.insert("no distance"));
    assertThatIllegalStateException().isThrownBy(() -> new Tree<String>().insert("no distance"));
    assertThatIllegalStateException().isThrownBy(() -> tree.find("no distance"));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.graft(a, tree));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.setParent(a, a));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.setParent(root, a1));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.delete(root));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.find(root, -1, element -> 0));
    assertThatNullPointerException().isThrownBy(() -> tree.walkDepthFirst((node, depth) -> null));
    for (int index : new int[] {-1, 2}) {
      assertThatThrownBy(() -> tree.childAt(root, index))
          .isInstanceOf(IndexOutOfBoundsException.class)
          .hasMessageContaining("length 2");
    }
    tree.graft(a, new Tree<>());
    assertUnchanged();
  }

  @Test
  void aWalkReturnsTheNodeWhereItStopped() {
    Visitor<TreeNode<String>> firstLeaf =
        (node, depth) -> tree.childCount(node) == 0 ? Step.STOP : Step.CONTINUE;
    assertThat(tree.walkDepthFirst(firstLeaf)).isSameAs(a1);
    assertThat(tree.walkBreadthFirst(firstLeaf)).isSameAs(b);
  }

  @Test
  void aChangeOfShapeEndsWalksAndLeavesTheTreeWhole() {
    Visitor<TreeNode<String>> grower =
        (node, depth) -> {
          tree.addChild(b, "new");
          return Step.CONTINUE;
        };
    Iterator<String> iterator = tree.iterator();
    List<Runnable> walks =
        List.of(
            () -> tree.walkDepthFirst(grower),
            () -> tree.walkBreadthFirst(grower),
            () -> tree.delete(a, (child, from, to) -> tree.setParent(child, b)),
            iterator::next);
    for (Runnable walk : walks) {
      assertThatThrownBy(walk::run).isInstanceOf(ConcurrentModificationException.class);
      tree.checkStructure();
    }
    assertThat(disposed).isEmpty();
    assertThatThrownBy(new Tree<String>().iterator()::next)
        .isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aShallowCopyDisposesOfNothingAndADeepOneOfItsOwn() {
    tree.addChild(b, null);
    Tree<String> shallow = tree.copy();
    Tree<String> deep = tree.copy(element -> element + "'");
    assertThat(shallow).containsExactly("root", "a", "a1", "b", null);
    assertThat(deep.childCount(deep.root())).isEqualTo(2);
    assertThat(deep.owns(a)).isFalse();
    shallow.clear();
    deep.clear();
    assertThat(disposed).containsExactly("a1'", "a'", "b'", "root'");
  }

  @Test
  void aFailedCopyDisposesOfWhatItMadeAndNotOfWhatItShared() {
    tree.addChild(b, "");
    assertThatThrownBy(() -> tree.copy(e -> e.charAt(0) == 'a' ? e : e + "'"))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(disposed).containsExactly("root'", "b'");
  }

  @Test
  void theStructureCheckFindsCycles() {
    b.next = a;
    assertThatIllegalStateException().isThrownBy(tree::checkStructure);
    b.next = null;
    a1.firstChild = root;
    assertThatIllegalStateException().isThrownBy(tree::checkStructure);
  }

  @Test
  void changesThatCancelOutStillEndAnIteration() {
    Tree<String> other = new Tree<>();
    List<Runnable> changes =
        List.of(
            () -> tree.remove(tree.addChild(b, "c")),
            () -> tree.graft(b, tree.removeSubtree(a1)),
            () -> tree.setParent(tree.addChild(a, "c"), b));
    for (Runnable change : changes) {
      Iterator<String> walk = tree.iterator();
      change.run();
      assertThatThrownBy(walk::next).isInstanceOf(ConcurrentModificationException.class);
    }
    Iterator<String> walk = other.iterator();
    other.addRoot("other");
    tree.graft(b, other);
    assertThatThrownBy(walk::next).isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void anExitThatChangesTheTreeIsNoticed() {
    Visitor<TreeNode<String>> addingOnExit =
        new Visitor<>() {
          @Override
          public Step enter(TreeNode<String> node, int depth) {
            return Step.SKIP;
          }

          @Override
          public void exit(TreeNode<String> node, int depth) {
            tree.addChild(b, "c");
          }
        };
    assertThatThrownBy(() -> tree.walkDepthFirst(addingOnExit))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void aDistanceThatChangesTheTreeAtAnyPointIsNoticed() {
    // Inserting 1 measures from 0 and from 2, then to 2. Finding 0 measures once, and stops.
    for (int[] soughtAndCall : new int[][] {{1, 1}, {1, 2}, {1, 3}, {0, 1}}) {
      int[] calls = {0};
      List<Tree<Integer>> self = new ArrayList<>();
      self.add(
          new Tree<>(
              (node, sought) -> {
                if (++calls[0] == soughtAndCall[1]) {
                  self.get(0).addChild(self.get(0).root(), 9);
                }
                return sought - node;
              },
              null));
      Tree<Integer> numbers = self.get(0);
      numbers.addChild(numbers.addRoot(0), 2);

      assertThatThrownBy(() -> numbers.insert(soughtAndCall[0]))
          .isInstanceOf(ConcurrentModificationException.class);
      assertThat(numbers).containsExactly(0, 2, 9);
    }
  }

  @Test
  void describesItselfWithoutItsElements() {
    assertThat(tree).hasToString("Tree[size=4]");
    assertThat(tree.isEmpty()).isFalse();
  }
}
