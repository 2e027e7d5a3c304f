package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.tree.Tree;
import dev.latchwork.core.tree.TreeNode;
import dev.latchwork.core.tree.Visitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The tree of file paths with which UCX explains its search functions. */
class UcxTreeTest {
  private static int distance(Path node, Path path) {
    return path.startsWith(node) ? path.getNameCount() - node.getNameCount() : -1;
  }

  @Test
  void keepsATreeOfPaths() {
    List<Path> destroyed = new ArrayList<>();
    Tree<Path> tree = new Tree<>(UcxTreeTest::distance, destroyed::add);
    tree.insertAll(
        Stream.of("/", "/usr/lib", "/usr/bin", "/home", "/home/a").map(Path::of).toList());
    TreeNode<Path> usr = tree.insert(Path.of("/usr"));
    TreeNode<Path> home = tree.find(Path.of("/home"));
    assertThat(tree.size(usr)).isEqualTo(3);
    assertThat(tree.height()).isEqualTo(3);
    assertThat(tree.closest(Path.of("/usr/share"))).isSameAs(usr);
    assertThat(tree.find(tree.root(), 1, node -> distance(node, Path.of("/usr/lib")))).isNull();

    StringBuilder xml = new StringBuilder();
    tree.walkDepthFirst(
        new Visitor<>() {
          @Override
          public Step enter(TreeNode<Path> node, int depth) {
            xml.append('<').append(depth == 0 ? "root" : tree.get(node).getFileName()).append('>');
            return node == home ? Step.SKIP : Step.CONTINUE;
          }

          @Override
          public void exit(TreeNode<Path> node, int depth) {
            xml.append("</>");
          }
        });
    assertThat(xml).hasToString("<root><home></><usr><lib></><bin></></></>");

    tree.delete(
        usr,
        (child, oldParent, newParent) ->
            tree.set(child, tree.get(newParent).resolve(tree.get(child).getFileName())));
    TreeNode<Path> lib = tree.find(Path.of("/lib"));
    assertThat(tree.parent(lib)).isSameAs(tree.root());

    tree.setParent(lib, home);
    Tree<Path> detached = tree.removeSubtree(home);
    assertThat(tree).containsExactly(Path.of("/"), Path.of("/bin"));
    tree.graft(tree.root(), detached);
    tree.deleteSubtree(home);
    assertThat(destroyed)
        .containsExactly(Path.of("/usr"), Path.of("/home/a"), Path.of("/lib"), Path.of("/home"));
  }
}
