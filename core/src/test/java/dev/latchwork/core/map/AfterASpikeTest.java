package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A map that was once large costs what its present size does, and its dead nodes hold nothing. */
class AfterASpikeTest {
  private static final int SPIKE = 40_000;
  private static final int LEFT = 5;

  /** More than the slots near the keys that are left, and far fewer than all. */
  private static final int FEW_SLOTS = 100 * LEFT;

  private static final Object TRIPWIRE = new Object();

  @ParameterizedTest
  @ValueSource(ints = {SPIKE, 100})
  void clearingATableTouchesOnlyTheGroupsInUse(int hashCodes) {
    HashTable table = emptiedByRemoval(hashCodes);
    for (int round = 0; round < 3; round++) {
      // In the values' places, which nothing reads while the slot is free.
      for (int slot = 0; slot < table.slots.length; slot += 2) {
        table.slots[slot + 1] = TRIPWIRE;
      }
      table.clear();

      assertThat(Arrays.stream(table.slots).filter(Objects::nonNull).count())
          .isGreaterThan(table.slots.length / 2 - FEW_SLOTS);
      Arrays.setAll(table.slots, i -> table.slots[i] == TRIPWIRE ? null : table.slots[i]);
      table.check(0);
      table.add(round, table.hash(round), round);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {SPIKE, 100})
  void walkingATableSkipsTheGroupsThatAreNotInUse(int hashCodes) {
    HashTable table = emptiedByRemoval(hashCodes);
    // One in every few groups, where any scan of the slots would take it for a key.
    for (int slot = 0; slot < table.slots.length; slot += 102) {
      table.slots[slot] = Objects.requireNonNullElse(table.slots[slot], TRIPWIRE);
    }

    List<Object> seen = new ArrayList<>();
    for (int slot = table.nextOccupied(0); slot < table.slots.length; ) {
      seen.add(table.slots[slot]);
      slot = table.nextOccupied(slot + 2);
    }
    assertThat(seen.size()).isLessThan(4 * LEFT);
    assertThat(seen).filteredOn(key -> key != TRIPWIRE).hasSize(LEFT);
  }

  private static HashTable emptiedByRemoval(int hashCodes) {
    int[] hashes = new Random(1).ints(hashCodes).toArray();
    HashTable table =
        new HashTable(
            SPIKE,
            KeyEquality.ordered(key -> hashes[(int) key % hashCodes], (a, b) -> (int) a - (int) b));
    IntStream.range(0, SPIKE).forEach(key -> table.add(key, table.hash(key), key));
    for (int key = LEFT; key < SPIKE; key++) {
      table.remove(table.find(key, table.hash(key)), table.hash(key));
    }
    table.check(LEFT);
    return table;
  }

  @Test
  void clearingAndRemovingKeepTheCapacity() {
    OpenHashMap<Integer, Integer> map = new OpenHashMap<>(SPIKE);
    int capacity = map.capacity();
    map.put(1, 1);
    map.clear();
    map.put(2, 2);
    map.remove(2);

    assertThat(map.capacity()).isEqualTo(capacity);
  }

  @Test
  void aBTreesDeadNodesPointNowhere() {
    BTreeMap<Integer, Integer> map = new BTreeMap<>();
    List<Integer> keys = new ArrayList<>(IntStream.range(0, 6000).boxed().toList());
    keys.forEach(key -> map.put(key, key));
    List<BTreeNode> nodes = new ArrayList<>();
    for (int key = 0; key < keys.size(); key += BTree.MIN) {
      for (BTreeNode node = map.tree.leafFor(key); node != null; node = node.parent) {
        nodes.add(node);
      }
    }

    Collections.shuffle(keys, new Random(1));
    keys.forEach(map::remove);

    for (BTreeNode node : nodes) {
      assertThat(new Object[] {node.parent, node.previous, node.next}).containsOnlyNulls();
      assertThat(node.items).containsOnlyNulls();
    }
  }

  @Test
  void aTriesDeadNodesPointNowhere() {
    RadixTrie<Integer> map = new RadixTrie<>();
    List<String> keys = new ArrayList<>();
    IntStream.range(1, 300).forEach(n -> keys.add(Integer.toString(7 * n, 3)));
    keys.forEach(key -> map.put(key, 0));
    List<TrieNode> nodes = new ArrayList<>();
    for (String key : keys) {
      for (TrieNode node = map.trie.find(key); node != null; node = node.parent) {
        nodes.add(node);
      }
    }

    Collections.shuffle(keys, new Random(1));
    keys.forEach(map::remove);

    assertThat(nodes).allMatch(node -> node.parent == null && node.childCount == 0);
  }
}
