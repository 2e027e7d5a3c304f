package dev.latchwork.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.tree.Visitor.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Search and placement, on strings that belong below their prefixes. */
class TreePlacementTest {
  private int measured;
  private int failAt = -1;

  private int distance(String node, String sought) {
    if (measured++ == failAt) {
      throw new ArithmeticException();
    }
    return sought.startsWith(node) ? sought.length() - node.length() : -1;
  }

  private Tree<String> treeOf(String... elements) {
    Tree<String> tree = new Tree<>(this::distance, null);
    tree.insertAll(List.of(elements));
    return tree;
  }

  private static List<String> outline(Tree<String> tree) {
    tree.checkStructure();
    List<String> lines = new ArrayList<>();
    tree.walkDepthFirst(
        (node, depth) -> {
          lines.add(depth + tree.get(node));
          return Step.CONTINUE;
        });
    return lines;
  }

  @Test
  void everyElementEndsUpBelowItsLongestPrefixWhateverTheLookAround() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<String> words = new ArrayList<>();
      Tree<String> tree = treeOf("/");
      for (int i = 0; i < 30; i++) {
        words.add("/" + Integer.toString(random.nextInt(1 << random.nextInt(7)), 2).substring(1));
        tree.insert(words.get(i));
      }
      for (String word : words) {
        String prefix = word.substring(0, word.length() - 1);
        while (prefix.length() > 1 && !words.contains(prefix)) {
          prefix = prefix.substring(0, prefix.length() - 1);
        }
        TreeNode<String> parent = tree.parent(tree.find(word));
        assertThat(parent == null ? "" : tree.get(parent)).isEqualTo(prefix);
      }
      Tree<String> bulk = treeOf("/");
      bulk.insertAll(words, round % 5);
      assertThat(outline(bulk)).hasSize(31).isEqualTo(outline(tree));
    }
  }

  @Test
  void aDuplicateBecomesASiblingOrTheRootsChild() {
    assertThat(outline(treeOf("/", "/a", "/ab", "/a", "/")))
        .containsExactly("0/", "1/a", "2/ab", "1/a", "1/");
  }

  @Test
  void aSearchKeepsToItsSubtreeAndDepth() {
    Tree<String> tree = treeOf("/", "/a", "/ab", "/abc", "/x");
    TreeNode<String> a = tree.find("/a");
    assertThat(tree.find("/abz")).isNull();
    assertThat(tree.get(tree.closest("/abz"))).isEqualTo("/ab");
    assertThat(tree.closest("elsewhere")).isNull();
    assertThat(tree.find(a, 9, e -> distance(e, "/x"))).isNull();
    assertThat(tree.find(a, 1, e -> distance(e, "/abc"))).isNull();
    assertThat(tree.get(tree.find(a, 2, e -> distance(e, "/abc")))).isEqualTo("/abc");
    assertThat(tree.closest(a, 0, e -> distance(e, "/abc"))).isSameAs(a);
    assertThat(treeOf().find("/")).isNull();
    assertThat(treeOf().closest("/")).isNull();
  }

  @Test
  void aSearchLooksBelowEveryNodeThatMightHoldAMatch() {
    Tree<Integer> tree = new Tree<>();
    TreeNode<Integer> root = tree.addRoot(5);
    tree.addChild(root, 1);
    tree.addChild(tree.addChild(root, -1), 0);
    TreeNode<Integer> match = tree.addChild(tree.addChild(root, 9), 0);
    assertThat(tree.find(root, Integer.MAX_VALUE, element -> element)).isSameAs(match);
  }

  @Test
  void lookAroundSavesSearchingFromTheRoot() {
    List<String> words = new ArrayList<>();
    for (int depth = 1; depth <= 100; depth++) {
      words.add("a".repeat(depth));
      words.add("a".repeat(depth) + "leaf");
    }
    treeOf("").insertAll(words, 1);
    assertThat(measured).isLessThan(5 * words.size());
    measured = 0;
    treeOf("").insertAll(words, 0);
    assertThat(measured).isGreaterThan(25 * words.size());
  }

  @Test
  void anElementWithNoPlaceIsRefusedWithItsWholeBatch() {
    Tree<String> tree = treeOf("/", "/a");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tree.insert("stray"))
        .withMessageContaining("stray");
    assertThatIllegalArgumentException().isThrownBy(() -> tree.insert(tree.find("/a"), "/b"));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.insertAll(List.of("/b", "stray")));
    assertThatIllegalArgumentException().isThrownBy(() -> tree.insertAll(List.of("/b"), -1));
    assertThat(tree).containsExactly("/", "/a");

    Tree<String> empty = treeOf();
    assertThatIllegalArgumentException().isThrownBy(() -> empty.insertAll(List.of("/", "stray")));
    assertThat(empty).isEmpty();
  }

  @Test
  void aDistanceThatThrowsAtAnyPointLeavesTheTreeUnchanged() {
    Tree<String> tree = treeOf("/", "/aa", "/b", "/ab");
    List<String> before = outline(tree);
    // The search measures four nodes, and the adoption three.
    for (failAt = 0; failAt < 7; failAt++) {
      measured = 0;
      assertThatThrownBy(() -> tree.insert("/a")).isInstanceOf(ArithmeticException.class);
      assertThat(outline(tree)).isEqualTo(before);
    }
    measured = 0;
    tree.insert("/a");
    assertThat(outline(tree)).containsExactly("0/", "1/b", "1/a", "2/aa", "2/ab");
  }

  @Test
  void aTreeCanBeInsertedIntoItself() {
    Tree<String> tree = treeOf("/", "/a");
    tree.insertAll(tree);
    assertThat(tree).containsExactly("/", "/a", "/", "/a");
  }
}
