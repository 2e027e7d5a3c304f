package dev.latchwork.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.graph.Graph;
import dev.latchwork.core.internal.Traits.Reads;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.core.memory.MemoryPool;
import dev.latchwork.core.memory.StackAllocator;
import dev.latchwork.core.memory.StreamBuffer;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraitsTest {
  private static void assertReads(Reads reads, Object... containers) {
    assertThat(containers).allSatisfy(c -> assertThat(Traits.of(c).reads()).isEqualTo(reads));
  }

  @Test
  void everyContainerSaysHowItMayBeRead() {
    assertReads(Reads.OPTIMISTIC, new ArrayVector<>(), new OpenHashMap<>(), new BTreeMap<>());
    assertReads(Reads.EXCLUSIVE, new StreamBuffer());
    assertReads(
        Reads.SHARED,
        new HandleList<>(),
        new KeyedList<>(),
        new SortedList<>(),
        new IntrusiveList<>(element -> new IntrusiveList.Link()),
        new IntVector(),
        new LongVector(),
        new RadixTrie<>(),
        new Tree<>(),
        new BinaryTree<>(),
        new Graph<>(),
        new MemoryPool(),
        new StackAllocator(0));
    assertThat(Traits.of(new ArrayList<>())).isNull();
  }

  @Test
  void viewsAreSharedAndNeverOptimistic() {
    assertReads(
        Reads.SHARED,
        new ArrayVector<>().subList(0, 0),
        new HandleList<>().subList(0, 0),
        new HandleList<>().asDeque(),
        new IntVector().asList(),
        new OpenHashMap<>().keySet(),
        new OpenHashMap<>().values(),
        new OpenHashMap<>().entrySet(),
        new BTreeMap<>().keySet(),
        new BTreeMap<>().descendingMap());
  }

  @Test
  void aWrapperCanDestroyAListAndDisposeAfterwards() {
    List<String> disposed = new ArrayList<>();
    ArrayVector<String> vector = new ArrayVector<>(disposed::add);
    vector.add("a");
    Traits traits = Traits.of(vector);

    traits.disposal().hold();
    traits.dropAll().run();

    assertThat(vector).isEmpty();
    assertThat(disposed).isEmpty();
    traits.disposal().release().run(null);
    assertThat(disposed).containsExactly("a");
  }
}
