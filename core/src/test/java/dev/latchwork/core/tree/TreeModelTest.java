package dev.latchwork.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.tree.Visitor.Step;
import dev.latchwork.testing.Custody;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random operations on a tree, and on a recursive model made of lists. */
class TreeModelTest {
  private static final class Model {
    final TreeNode<Integer> node;
    final List<Model> children = new ArrayList<>();
    Integer element;
    Model parent;

    Model(TreeNode<Integer> node, Integer element) {
      this.node = node;
      this.element = element;
    }

    void moveTo(Model newParent) {
      if (parent != null) {
        parent.children.remove(this);
      }
      parent = newParent;
      if (parent != null) {
        parent.children.add(this);
      }
    }

    List<Model> preOrder() {
      List<Model> all = new ArrayList<>(List.of(this));
      children.forEach(child -> all.addAll(child.preOrder()));
      return all;
    }

    List<Integer> elements() {
      return preOrder().stream().map(model -> model.element).toList();
    }

    int depth() {
      return parent == null ? 0 : parent.depth() + 1;
    }

    int height() {
      return 1 + children.stream().mapToInt(Model::height).max().orElse(0);
    }

    void trace(int depth, List<String> events) {
      events.add("+" + element + "@" + depth);
      if (element % 5 != 0) {
        children.forEach(child -> child.trace(depth + 1, events));
      }
      events.add("-" + element + "@" + depth);
    }
  }

  private final Custody custody = new Custody();
  private final Tree<Integer> tree = new Tree<>(custody);
  private Model root;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void matchesTheModelAndAccountsForEveryElement(long seed) {
    Random random = new Random(seed);
    for (int step = 0; step < 1200; step++) {
      if (root == null) {
        Integer element = custody.issue();
        root = new Model(tree.addRoot(element), element);
      }
      List<Model> all = root.preOrder();
      Model some = all.get(random.nextInt(all.size()));
      Model other = all.get(random.nextInt(all.size()));
      compareQueries(some, other);
      compareWalks(some);
      change(random, some, other);

      tree.checkStructure();
      custody.assertHolds(tree);
      List<Integer> elements = new ArrayList<>();
      tree.forEach(elements::add);
      assertThat(elements).isEqualTo(root == null ? List.of() : root.elements());
      Set<Model> left = new HashSet<>(root == null ? List.of() : root.preOrder());
      assertThat(all).allMatch(model -> tree.owns(model.node) == left.contains(model));
    }
    custody.expectDisposal(root == null ? Set.of() : Set.copyOf(root.elements()), tree::clear);
    custody.assertHolds(tree);
  }

  private void change(Random random, Model some, Model other) {
    switch (random.nextInt(16)) {
      case 0, 1 -> move(some, other);
      case 2 -> takeOutOne(some, random.nextBoolean(), random.nextInt(3));
      case 3 -> {
        custody.expectDisposal(Set.copyOf(some.elements()), () -> tree.deleteSubtree(some.node));
        detach(some);
      }
      case 4, 5 -> cutAndGraft(some, other);
      case 6 -> {
        Integer old = some.element;
        some.element = custody.issue();
        assertThat(tree.set(some.node, some.element)).isEqualTo(old);
        custody.handedBack(old);
      }
      case 7 -> {
        Integer old = some.element;
        some.element = custody.issue();
        custody.expectDisposal(Set.of(old), () -> tree.overwrite(some.node, some.element));
        custody.expectDisposal(Set.of(), () -> tree.overwrite(some.node, some.element));
      }
      default -> {
        Integer element = custody.issue();
        new Model(tree.addChild(some.node, element), element).moveTo(some);
      }
    }
  }

  private void detach(Model model) {
    model.moveTo(null);
    if (model == root) {
      root = null;
    }
  }

  private void move(Model child, Model parent) {
    if (child.preOrder().contains(parent)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> tree.setParent(child.node, parent.node))
          .withMessageContaining("cycle");
    } else {
      tree.setParent(child.node, parent.node);
      child.moveTo(parent);
    }
  }

  private void cutAndGraft(Model top, Model parent) {
    Tree<Integer> cut = tree.removeSubtree(top.node);
    detach(top);
    cut.checkStructure();
    tree.checkStructure();
    assertThat(cut).containsExactlyElementsOf(top.elements());
    if (top.preOrder().contains(parent)) {
      custody.expectDisposal(Set.copyOf(top.elements()), cut::clear);
    } else {
      tree.graft(parent.node, cut);
      top.moveTo(parent);
    }
    assertThat(cut.size()).isZero();
    assertThat(cut.owns(top.node) || cut.owns(parent.node)).isFalse();
    assertThat(tree.owns(cut.addRoot(null))).isFalse();
  }

  private void takeOutOne(Model model, boolean dispose, int failingChild) {
    List<TreeNode<Integer>> heard = new ArrayList<>();
    Tree.Relinker<Integer> relinker =
        (child, oldParent, newParent) -> {
          assertThat(tree.get(oldParent)).isEqualTo(model.element);
          assertThat(newParent).isSameAs(model.parent.node);
          if (failingChild > 0 && heard.size() == failingChild) {
            throw new ArithmeticException();
          }
          heard.add(child);
        };
    Runnable action =
        dispose
            ? () -> tree.delete(model.node, relinker)
            : () -> custody.handedBack(tree.remove(model.node, relinker));
    if (model == root && !model.children.isEmpty()) {
      assertThatIllegalArgumentException().isThrownBy(action::run);
    } else if (failingChild > 0 && failingChild < model.children.size()) {
      assertThatThrownBy(action::run).isInstanceOf(ArithmeticException.class);
    } else {
      custody.expectDisposal(dispose ? Set.of(model.element) : Set.of(), action);
      assertThat(heard).isEqualTo(model.children.stream().map(child -> child.node).toList());
      if (model != root) {
        model.parent.children.addAll(model.parent.children.indexOf(model), model.children);
        model.children.forEach(child -> child.parent = model.parent);
      }
      detach(model);
    }
  }

  private void compareQueries(Model some, Model other) {
    assertThat(tree.size(some.node)).isEqualTo(some.preOrder().size());
    assertThat(tree.depth(some.node)).isEqualTo(some.depth());
    assertThat(tree.height(some.node)).isEqualTo(some.height());
    assertThat(tree.parent(some.node)).isSameAs(some == root ? null : some.parent.node);

    List<TreeNode<Integer>> children = some.children.stream().map(child -> child.node).toList();
    assertThat(tree.children(some.node)).isEqualTo(children);
    for (int i = 0; i < children.size(); i++) {
      TreeNode<Integer> child = tree.childAt(some.node, i);
      assertThat(child).isSameAs(children.get(i));
      assertThat(tree.previousSibling(child)).isSameAs(i == 0 ? null : children.get(i - 1));
      assertThat(tree.nextSibling(child))
          .isSameAs(i + 1 == children.size() ? null : children.get(i + 1));
    }

    Model ancestor = some;
    while (!ancestor.preOrder().contains(other)) {
      ancestor = ancestor.parent;
    }
    assertThat(tree.lowestCommonAncestor(some.node, other.node)).isSameAs(ancestor.node);
  }

  private void compareWalks(Model top) {
    List<String> events = new ArrayList<>();
    Visitor<TreeNode<Integer>> recorder =
        new Visitor<>() {
          @Override
          public Step enter(TreeNode<Integer> node, int depth) {
            events.add("+" + tree.get(node) + "@" + depth);
            return tree.get(node) % 5 == 0 ? Step.SKIP : Step.CONTINUE;
          }

          @Override
          public void exit(TreeNode<Integer> node, int depth) {
            events.add("-" + tree.get(node) + "@" + depth);
          }
        };
    List<String> expected = new ArrayList<>();
    top.trace(0, expected);
    assertThat(tree.walkDepthFirst(top.node, recorder)).isNull();
    assertThat(events).isEqualTo(expected);

    // Level order is pre-order, stably sorted by depth.
    expected.removeIf(event -> event.startsWith("-"));
    expected.sort((a, b) -> Integer.compare(depthOf(a), depthOf(b)));
    events.clear();
    assertThat(tree.walkBreadthFirst(top.node, recorder)).isNull();
    assertThat(events).isEqualTo(expected);
  }

  private static int depthOf(String event) {
    return Integer.parseInt(event.substring(event.indexOf('@') + 1));
  }
}
