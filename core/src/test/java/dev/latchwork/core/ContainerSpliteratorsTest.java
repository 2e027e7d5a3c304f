package dev.latchwork.core;

import static dev.latchwork.testing.SpliteratorContract.check;
import static java.util.Spliterator.CONCURRENT;
import static java.util.Spliterator.IMMUTABLE;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SORTED;
import static java.util.Spliterator.SUBSIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.graph.Graph;
import dev.latchwork.core.graph.GraphNode;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import dev.latchwork.testing.SpliteratorContract;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The spliterators of the lists, vectors, trees and graph, and of their views. */
@ParameterizedClass
@ValueSource(ints = {0, 3, ContainerSpliteratorsTest.LARGE})
class ContainerSpliteratorsTest {
  static final int LARGE = 10_100;
  private static final int EXACT = ORDERED | SIZED | SUBSIZED;

  private final Random random = new Random(1);
  @Parameter int size;

  private record Task(IntrusiveList.Link link) {}

  private void fill(IntConsumer add) {
    IntStream.range(0, size).forEach(add);
  }

  private void verify(String name, Iterable<?> subject, int claims, Runnable grow) {
    SpliteratorContract<?> contract =
        check(name, subject)
            .reports(EXACT | claims)
            .lacks((SORTED | NONNULL | IMMUTABLE | CONCURRENT) & ~claims)
            .bindsLate(grow);
    if (size == LARGE) {
      contract.splitsEvenly().startsWithoutCopying().failsFast(grow);
    }
  }

  private <E> void verifyList(String name, List<E> list, int claims, Supplier<E> elements) {
    fill(i -> list.add(elements.get()));
    verify(name, list, claims, () -> list.add(elements.get()));
    if (size != 0) {
      List<E> part = list.subList(1, list.size()).subList(0, list.size() - 2);
      verify(name + ".subList", part, claims, () -> part.remove(0));
    }
    Spliterator<E> walk = list.spliterator();
    int[] left = {list.size()};
    assertThatThrownBy(
            () ->
                walk.forEachRemaining(
                    unused -> {
                      if (--left[0] == 0) {
                        list.add(elements.get());
                      }
                    }))
        .as("%s: a change by the last action", name)
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void linkedLists() {
    verifyList("HandleList", new HandleList<>(), 0, random::nextInt);
    verifyList("KeyedList", new KeyedList<String, Integer>(), 0, random::nextInt);
    Supplier<Task> tasks = () -> new Task(new IntrusiveList.Link());
    verifyList("IntrusiveList", new IntrusiveList<>(Task::link), NONNULL, tasks);
  }

  @Test
  void indexedLists() {
    verifyList("ArrayVector", new ArrayVector<>(), 0, random::nextInt);
    verifyList("IntVector.asList", new IntVector().asList(), NONNULL, random::nextInt);
    verifyList("LongVector.asList", new LongVector().asList(), NONNULL, random::nextLong);
  }

  @Test
  void sortedLists() {
    SortedList<Integer> natural = new SortedList<>();
    verifyList("natural", natural, SORTED | NONNULL, () -> random.nextInt(999));
    assertThat(natural.spliterator().getComparator()).isNull();

    Comparator<Integer> order = Comparator.reverseOrder();
    SortedList<Integer> descending = new SortedList<>(order);
    verifyList("descending", descending, SORTED | NONNULL, () -> random.nextInt(999));
    assertThat(descending.spliterator().getComparator()).isSameAs(order);
    assertThat(descending.stream().sorted().toList()).isSorted();
  }

  @Test
  void dequeView() {
    HandleList<Integer> list = new HandleList<>();
    fill(list::add);
    verify("asDeque", list.asDeque(), 0, () -> list.add(null));
  }

  @Test
  void mapViewOfAKeyedList() {
    KeyedList<Integer, Integer> list = new KeyedList<>();
    fill(
        i -> {
          list.put(-i, i % 7);
          list.add(i);
        });
    Runnable grow = () -> list.put(list.size() + 1, null);
    verify("keySet", list.asMap().keySet(), NONNULL, grow);
    verify("values", list.asMap().values(), 0, grow);
    verify("entrySet", list.asMap().entrySet(), NONNULL, grow);
  }

  @Test
  void primitiveStreams() {
    IntVector ints = new IntVector();
    fill(ints::add);
    verifyStream("IntVector", streamed(ints.asList(), ints::stream));
    LongVector longs = new LongVector();
    fill(longs::add);
    verifyStream("LongVector", streamed(longs.asList(), longs::stream));
  }

  private void verifyStream(String name, Iterable<?> stream) {
    var contract = check(name, stream).reports(EXACT).lacks(IMMUTABLE | SORTED);
    if (size == LARGE) {
      contract.splitsEvenly().startsWithoutCopying();
    }
  }

  @Test
  void aPrimitiveStreamBindsWhenItRuns() {
    IntVector ints = new IntVector();
    LongVector longs = new LongVector();
    var intStream = ints.stream();
    var longStream = longs.stream();
    fill(ints::add);
    fill(longs::add);
    assertThat(intStream.toArray()).isEqualTo(ints.toArray());
    assertThat(longStream.toArray()).isEqualTo(longs.toArray());
  }

  private static <E> Iterable<E> streamed(List<E> values, Supplier<BaseStream<E, ?>> streams) {
    return new Iterable<>() {
      @Override
      public Iterator<E> iterator() {
        return values.iterator();
      }

      @Override
      public Spliterator<E> spliterator() {
        return streams.get().spliterator();
      }
    };
  }

  @Test
  void trees() {
    Tree<Integer> tree = new Tree<>();
    fill(i -> grow(tree));
    verify("Tree", tree, 0, () -> grow(tree));
    check("children", tree.children(tree.root())).reports(EXACT);

    BinaryTree<Integer> binary = new BinaryTree<>();
    var spine = new ArrayList<>(List.of(binary.addRoot(0)));
    fill(i -> spine.add(binary.addLeft(spine.get(i), i)));
    verify("BinaryTree", binary, 0, () -> binary.addRight(spine.remove(0), -1));
  }

  private void grow(Tree<Integer> tree) {
    if (tree.isEmpty()) {
      tree.addRoot(0);
    } else {
      tree.addChild(tree.root(), random.nextInt());
    }
  }

  @Test
  void graph() {
    Graph<Integer> graph = new Graph<>();
    fill(graph::add);
    verify("Graph", graph, 0, () -> graph.add(null));
    GraphNode<Integer> hub = graph.add(-1);
    graph.nodes().forEach(node -> graph.link(hub, node));
    check("nodes", graph.nodes()).reports(EXACT);
    check("linksFrom", graph.linksFrom(hub)).reports(EXACT);
    check("linksTo", graph.linksTo(hub)).reports(EXACT);
  }
}
