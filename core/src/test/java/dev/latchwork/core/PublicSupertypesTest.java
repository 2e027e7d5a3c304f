package dev.latchwork.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import java.lang.reflect.Modifier;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code in another package can name, and call through, the type that two containers share. */
class PublicSupertypesTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        ArrayVector.class, SortedList.class, HandleList.class, KeyedList.class, IntrusiveList.class,
        IntrusiveList.Link.class, IntVector.class, LongVector.class, Tree.class, BinaryTree.class
      })
  void everySuperclassIsPublicAndSealedWithNoWayIn(Class<?> container) {
    Class<?> type = container.getSuperclass();
    for (; type.getName().startsWith("dev.latchwork."); type = type.getSuperclass()) {
      assertThat(type).isPublic().matches(Class::isSealed, "sealed");
      assertThat(type.getInterfaces()).allMatch(face -> Modifier.isPublic(face.getModifiers()));
      assertThat(type.getConstructors()).isEmpty();
      assertThat(type.getFields()).isEmpty();
    }
  }

  @Test
  void mixedContainersNeedNoTypeArgument() {
    var lists = List.of(new HandleList<>(List.of(1, 2)), new ArrayVector<>(List.of(3, 4)));
    lists.forEach(list -> list.truncate(1));
    assertThat(lists.toString()).isEqualTo("[[1], [3]]");

    var vectors = List.of(IntVector.of(1, 2), LongVector.of(3, 4));
    vectors.forEach(vector -> vector.truncate(1));
    assertThat(vectors.toString()).isEqualTo("[[1], [3]]");

    var trees = List.of(new Tree<String>(), new BinaryTree<String>());
    trees.forEach(tree -> tree.addRoot("root"));
    assertThat(trees).allMatch(tree -> tree.height() == 1);
  }
}
