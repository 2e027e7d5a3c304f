package dev.latchwork.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.graph.Graph;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.KeyEquality;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import dev.latchwork.testing.Starvation;
import dev.latchwork.testing.Starvation.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Run in a small heap: each way that a container grows either happens whole or not at all. */
final class StarvedContainers {
  /** Boxed beforehand, so that the memory that runs out is the container's. */
  private static final Integer[] N = IntStream.range(0, 4100).boxed().toArray(Integer[]::new);

  private static final Integer NEW = N[N.length - 1];

  private StarvedContainers() {}

  public static void main(String[] arguments) {
    vectors();
    linkedLists();
    collidingKeys();
    sortedList();
    hashMap();
    orderedMaps();
    treesAndGraph();
  }

  private static void vectors() {
    Kind<ArrayVector<Integer>> vector =
        new Kind<>(ArrayVector::new, ArrayVector::add, List::copyOf, v -> {}, List::clear);
    List<Integer> longer = List.of(N).subList(20, 30);
    vector.grows("ArrayVector.add", 8, v -> v.add(3, NEW));
    vector.grows("ArrayVector.overwriteAll", 8, v -> v.overwriteAll(4, longer));
    vector.grows("ArrayVector.truncate", 8, v -> v.truncate(2));

    new Kind<IntVector>(d -> new IntVector(), IntVector::add, v -> v.copy(), v -> {}, v -> {})
        .grows("IntVector.add", 8, v -> v.add(1));
    new Kind<LongVector>(d -> new LongVector(), LongVector::add, v -> v.copy(), v -> {}, v -> {})
        .grows("LongVector.add", 8, v -> v.add(2, 1));
  }

  private static void linkedLists() {
    Kind<HandleList<Integer>> handles =
        new Kind<>(
            HandleList::new, List::add, List::copyOf, HandleList::checkStructure, List::clear);
    List<Integer> more = List.of(N[20], N[21], N[22]);
    handles.grows("HandleList.insertLast", 3, list -> list.insertLast(NEW));
    handles.grows("HandleList.addAll", 3, list -> list.addAll(1, more));

    new Kind<KeyedList<Integer, Integer>>(
            KeyedList::new,
            (list, n) -> list.put(n, n),
            list -> List.of(List.copyOf(list), Map.copyOf(list.asMap())),
            KeyedList::checkStructure,
            List::clear)
        .grows("KeyedList.put", 10, list -> list.put(NEW, NEW));
  }

  /** A key with the hash of every other. */
  private record Colliding(int id) implements Comparable<Colliding> {
    @Override
    public int hashCode() {
      return 0;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding key && id == key.id;
    }

    @Override
    public int compareTo(Colliding other) {
      return Integer.compare(id, other.id);
    }
  }

  private static void collidingKeys() {
    Colliding fresh = new Colliding(-1);
    Kind<KeyedList<Colliding, Integer>> keyed =
        new Kind<>(
            KeyedList::new,
            (list, n) -> list.put(new Colliding(n), n),
            list -> List.of(List.copyOf(list.asMap().entrySet()), list.containsKey(fresh)),
            KeyedList::checkStructure,
            List::clear);
    keyed.grows("KeyedList.setKey among colliding keys", 40, list -> list.setKey(39, fresh));
    keyed.grows("KeyedList.setKey that rehashes", 42, list -> list.setKey(41, fresh));
  }

  private static void sortedList() {
    Kind<SortedList<Integer>> sorted =
        new Kind<>(
            disposer -> new SortedList<>(null, disposer),
            List::add,
            List::copyOf,
            SortedList::checkStructure,
            List::clear);
    List<Integer> few = List.of(N[600], N[601], N[602]);
    sorted.grows("SortedList.add that splits", 512, list -> list.add(NEW));
    sorted.grows("SortedList.addAll that splits", 511, list -> list.addAll(few));
    sorted.grows("SortedList.addAll that rebuilds", 10, list -> list.addAll(few));
    sorted.grows("SortedList.truncate that rebuilds", 40, list -> list.truncate(10));
    Starvation.needsNoMemory(
        "SortedList.remove that merges",
        sorted.trials(
            1100,
            list -> {
              while (list.size() > 10) {
                list.remove(0);
              }
            }));
  }

  private static void hashMap() {
    Kind<OpenHashMap<Integer, Integer>> plain = map(OpenHashMap::new, OpenHashMap::checkStructure);
    plain.grows("OpenHashMap.put that rehashes", 21, map -> map.put(NEW, NEW));

    KeyEquality<Integer> oneHash = KeyEquality.ordered(key -> 0, Comparator.naturalOrder());
    Kind<OpenHashMap<Integer, Integer>> colliding =
        map(disposer -> new OpenHashMap<>(oneHash, disposer), OpenHashMap::checkStructure);
    colliding.grows("OpenHashMap.put that first overflows", 7, map -> map.put(NEW, NEW));
    colliding.grows("OpenHashMap.put that rehashes an overflow", 21, map -> map.put(NEW, NEW));
    colliding.grows("OpenHashMap.delete from an overflow", 9, map -> map.delete(N[8]));
    // Seven keys stay in their group, and a list takes 64 more.
    colliding.grows("OpenHashMap.put that orders its colliding keys", 71, map -> map.put(NEW, NEW));
    colliding.grows("OpenHashMap.put that splits their tree's leaf", 135, m -> m.put(NEW, NEW));
    colliding.grows("OpenHashMap.delete from their tree", 80, map -> map.delete(N[79]));
  }

  private static void orderedMaps() {
    Kind<BTreeMap<Integer, Integer>> tree =
        map(disposer -> new BTreeMap<>(null, disposer), BTreeMap::checkStructure);
    tree.grows("BTreeMap.put that widens a leaf", 4, map -> map.put(NEW, NEW));
    tree.grows("BTreeMap.put that splits a leaf", 64, map -> map.put(NEW, NEW));
    tree.grows("BTreeMap.put that splits two levels", 64 * 63 + 1, map -> map.put(NEW, NEW));
    tree.grows("BTreeMap.clear", 5, Map::clear);

    Kind<RadixTrie<Integer>> trie =
        new Kind<>(
            RadixTrie::new,
            (map, n) -> map.put("key" + n, n),
            Map::copyOf,
            RadixTrie::checkStructure,
            Map::clear);
    trie.grows("RadixTrie.put that forks", 4, map -> map.put("kex", NEW));
    trie.grows("RadixTrie.put that widens a node", 4, map -> map.put("key9", NEW));
  }

  private static void treesAndGraph() {
    // Each number goes below the greatest that is less, so an odd one adopts the next even one.
    new Kind<Tree<Integer>>(
            disposer -> new Tree<>((node, n) -> n - node, disposer),
            (tree, n) -> tree.insert(2 * n),
            StarvedContainers::elements,
            Tree::checkStructure,
            Tree::clear)
        .grows("Tree.insert that adopts", 3, tree -> tree.insert(N[1]));
    new Kind<BinaryTree<Integer>>(
            BinaryTree::new,
            BinaryTree::addRoot,
            StarvedContainers::elements,
            BinaryTree::checkStructure,
            BinaryTree::clear)
        .grows("BinaryTree.addRight", 1, tree -> tree.addRight(tree.root(), NEW));

    Kind<Graph<Integer>> graph =
        new Kind<>(
            Graph::new,
            Graph::add,
            g -> List.of(elements(g), g.linkCount()),
            Graph::checkStructure,
            Graph::clear);
    graph.grows("Graph.add", 12, g -> g.add(NEW));
    graph.grows("Graph.link", 2, g -> g.link(g.nodes().get(0), g.nodes().get(1)));
    graph.grows("Graph.clear", 5, Graph::clear);
  }

  private static List<Integer> elements(Iterable<Integer> container) {
    List<Integer> elements = new ArrayList<>();
    container.forEach(elements::add);
    return elements;
  }

  private static <M extends Map<Integer, Integer>> Kind<M> map(
      Function<Disposer<Integer>, M> empty, Consumer<M> checkStructure) {
    return new Kind<>(empty, (map, n) -> map.put(n, n), Map::copyOf, checkStructure, Map::clear);
  }

  /** How to build, read and destroy one class of container. */
  private record Kind<C>(
      Function<Disposer<Integer>, C> empty,
      BiConsumer<C, Integer> add,
      Function<C, Object> contents,
      Consumer<C> checkStructure,
      Consumer<C> clear) {

    void grows(String name, int size, Consumer<C> change) {
      Starvation.starve(name, trials(size, change));
    }

    /** Compares the starved container, at each stage, with a twin that had all it needed. */
    Supplier<Trial> trials(int size, Consumer<C> change) {
      return () -> {
        int[] disposals = new int[N.length];
        C starved = filled(size, disposals);
        return new Trial(
            () -> change.accept(starved),
            completed -> {
              int[] expected = new int[N.length];
              C twin = filled(size, expected);
              if (!completed) {
                assertAlike(starved, twin);
                assertThat(disposals).as("disposals by a failed change").isEqualTo(expected);
                change.accept(starved);
              }
              change.accept(twin);
              assertAlike(starved, twin);
              assertThat(disposals).as("disposals by the change").isEqualTo(expected);
              clear.accept(starved);
              clear.accept(twin);
              assertThat(disposals).as("disposals in all").isEqualTo(expected);
            });
      };
    }

    private C filled(int size, int[] disposals) {
      C container = empty.apply(n -> disposals[n]++);
      for (int i = 0; i < size; i++) {
        add.accept(container, N[i]);
      }
      return container;
    }

    private void assertAlike(C starved, C twin) {
      checkStructure.accept(starved);
      assertThat(contents.apply(starved)).isEqualTo(contents.apply(twin));
    }
  }
}
