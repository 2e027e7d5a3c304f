package dev.latchwork.core;

import static dev.latchwork.testing.SerialStreams.copy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.testing.SerialCycles;
import dev.latchwork.testing.SerialCycles.Member;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What a container holds may refer back to it. */
class SerialCyclesTest {
  @Test
  void elementsMayKnowTheirList() throws Exception {
    SerialCycles.checkElements(new ArrayVector<>());
    SerialCycles.checkElements(new HandleList<>());
    SerialCycles.checkElements(new HandleList<Member>().asDeque());
    SerialCycles.checkElements(new KeyedList<String, Member>());
    SerialCycles.checkElements(new SortedList<>());
  }

  @Test
  void aListMayHoldItself() throws Exception {
    for (List<Object> list :
        List.<List<Object>>of(new ArrayVector<>(), new HandleList<>(), new KeyedList<>())) {
      list.add(list);
      List<Object> read = copy(list);
      assertThat(read.get(0) == read).isTrue();
    }
  }

  @Test
  void valuesMayKnowTheirMap() throws Exception {
    SerialCycles.checkValues(new OpenHashMap<>());
    SerialCycles.checkValues(new BTreeMap<>());
    SerialCycles.checkValues(new BTreeMap<String, Object>().tailMap("a", true));
    SerialCycles.checkValues(new RadixTrie<>());
    SerialCycles.checkValues(new RadixTrie<>().prefixMap("m"));
  }

  @Test
  void keysMayKnowTheirMap() throws Exception {
    SerialCycles.checkKeys(new OpenHashMap<>());
    SerialCycles.checkKeys(new BTreeMap<>());
    SerialCycles.checkRange(new BTreeMap<>());
  }

  @Test
  void keysMayKnowTheirKeyedList() throws Exception {
    for (boolean quiet : new boolean[] {false, true}) {
      KeyedList<Member, String> list = new KeyedList<>();
      List<Member> keys = SerialCycles.members(quiet);
      for (Member key : keys) {
        key.collection = list;
        list.put(key, key.name);
      }

      KeyedList<?, ?> read = (KeyedList<?, ?>) copy(keys.get(5)).collection;

      read.checkStructure();
      assertThat(read).isEqualTo(list);
      assertThat(keys).allMatch(key -> key.name.equals(read.asMap().get(key)));
    }
  }

  private static final class Task implements Serializable {
    private static final long serialVersionUID = 1;

    final IntrusiveList.Link link = new IntrusiveList.Link();
    final IntrusiveList<Task> list;

    Task(IntrusiveList<Task> list) {
      this.list = list;
    }
  }

  @Test
  void aStreamMayBeginAtAnElementOfAnIntrusiveList() throws Exception {
    IntrusiveList<Task> list =
        new IntrusiveList<>((Function<Task, IntrusiveList.Link> & Serializable) task -> task.link);
    list.addAll(List.of(new Task(list), new Task(list), new Task(list)));

    Task middle = copy(list.get(1));

    assertThat(middle.list).hasSize(3);
    assertThat(middle.list.indexOfInstance(middle)).isEqualTo(1);
  }

  /** The order of its own map, which it cannot give until it has been read. */
  private static final class Ranking implements Comparator<String>, Serializable {
    private static final long serialVersionUID = 1;

    final String alphabet = String.valueOf("cab");
    final BTreeMap<String, Integer> scores = new BTreeMap<>(this);

    @Override
    public int compare(String a, String b) {
      return alphabet.indexOf(a) - alphabet.indexOf(b);
    }
  }

  @Test
  void aComparatorMayKnowItsMap() throws Exception {
    Ranking ranking = new Ranking();
    ranking.scores.putAll(Map.of("a", 1, "b", 2, "c", 3));

    assertThat(copy(ranking).scores.keySet()).containsExactly("c", "a", "b");
    assertThat(copy(ranking.scores).keySet()).containsExactly("c", "a", "b");
  }

  @Test
  void aPrefixViewStaysAViewOfWhatIsWrittenWithIt() throws Exception {
    RadixTrie<Integer> trie = new RadixTrie<>(Map.of("ab", 1, "b", 2));
    RadixTrie<Integer> view = trie.prefixMap("a");

    for (int at = 0; at < 2; at++) {
      List<RadixTrie<Integer>> read = copy(at == 0 ? List.of(view, trie) : List.of(trie, view));
      RadixTrie<Integer> readView = read.get(at);
      readView.put("ac", 3);
      assertThat(readView).containsOnlyKeys("ab", "ac");
      assertThat(read.get(1 - at)).containsOnlyKeys("ab", "ac", "b");
      assertThatIllegalArgumentException().isThrownBy(() -> readView.put("z", 0));
    }
    RadixTrie<Integer> alone = copy(view);
    alone.put("z", 0);
    assertThat(alone).containsOnlyKeys("ab", "z");
  }

  @Test
  void aHandleListThatWasReadTakesItemsWithDisposers() throws Exception {
    List<String> disposed = new ArrayList<>();
    HandleList<String> read = copy(new HandleList<>(List.of("a")));

    read.insertAfter(read.head(), "b", disposed::add);
    read.clear();

    assertThat(disposed).containsExactly("b");
  }
}
