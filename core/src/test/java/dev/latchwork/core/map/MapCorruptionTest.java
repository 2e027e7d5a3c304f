package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each kind of damage that unguarded threads could do is found, and named. */
class MapCorruptionTest {
  private static void assertFound(String fault, Runnable check) {
    assertThatIllegalStateException().isThrownBy(check::run).withMessageContaining(fault);
  }

  /** Damages the second of four leaves under one root. */
  private static void damageLeaf(String fault, Consumer<BTreeNode> damage) {
    BTreeMap<Integer, Integer> map = new BTreeMap<>();
    IntStream.range(0, 230).forEach(key -> map.put(key, key));
    damage.accept(map.tree.leafFor(100));
    assertFound(fault, map::checkStructure);
  }

  @Test
  void aBTreesBranches() {
    damageLeaf("the root is wrong", leaf -> leaf.parent.parent = leaf);
    damageLeaf("the root is wrong", leaf -> leaf.parent.close(1, 3));
    damageLeaf("a node's size is wrong", leaf -> leaf.parent.keys[10] = 0);
    damageLeaf("wrong parent", leaf -> leaf.parent = null);
    damageLeaf("its child's least key", leaf -> leaf.keys[0] = -1);
    damageLeaf("a rank is wrong", leaf -> leaf.parent.ranks.shift(2, 1, 1));
    damageLeaf(
        "one depth",
        leaf -> {
          BTreeNode branch = new BTreeNode(1, BTree.MAX, false);
          branch.parent = leaf.parent;
          leaf.parent.items[1] = branch;
        });
  }

  @Test
  void aBTreesLeaves() {
    damageLeaf("backward link", leaf -> leaf.previous = null);
    damageLeaf("forward link", leaf -> leaf.next = null);
    damageLeaf("the last leaf is wrong", leaf -> leaf.next.next.next = leaf);
    damageLeaf("out of order", leaf -> leaf.keys[2] = leaf.keys[1]);
    damageLeaf("too empty", leaf -> leaf.close(1, leaf.size - BTree.MIN + 1));
    damageLeaf("a node's size is wrong", leaf -> leaf.size--);
    damageLeaf("the size is wrong", leaf -> leaf.close(1, 1));
  }

  /** Damages the fork "a", whose children are "abx" and "ac". */
  private static void damageFork(String fault, Consumer<TrieNode> damage) {
    Trie trie = new Trie();
    List.of("abx", "ac").forEach(trie::findOrAdd);
    damage.accept(trie.subtree("a"));
    assertFound(fault, trie::check);
  }

  @Test
  void aTriesNodes() {
    damageFork("no purpose", fork -> fork.childCount = 1);
    damageFork("a bad entry", fork -> fork.value = "stray");
    damageFork("a key is stale", fork -> fork.key = "az");
    damageFork("misplaced", fork -> fork.child(1).parent = null);
    damageFork("out of order", fork -> fork.child(1).key = "ab");
    damageFork("another prefix", fork -> fork.child(1).key = "zc");
  }

  @Test
  void aTriesSize() {
    Trie trie = new Trie();
    List.of("ab", "ac").forEach(trie::findOrAdd);
    trie.size = 3;
    assertFound("the size is wrong", trie::check);
    trie.size = 1;
    assertFound("too many nodes", trie::check);
  }

  @Test
  void aHashTablesSlots() {
    HashTable table = new HashTable(0, null);
    table.add("key", table.hash("key"), "value");
    table.check(1);

    assertFound("the size is wrong", () -> table.check(2));
    table.slots[3] = "stray";
    assertFound("not blank", () -> table.check(1));
    table.slots[0] = "other";
    assertFound("cannot be found", () -> table.check(1));
  }

  @Test
  void aHashTablesRecordOfKeysAwayFromHome() {
    // The eighth key of a group moves on if the hashes differ, and overflows if they are the same.
    HashTable spread = new HashTable(10, null);
    IntStream oneHome = IntStream.range(1, 100).filter(key -> spread.hash(key) > 0);
    assertFound("a probe count is wrong", removeTheEighthByAWrongHash(spread, oneHome));

    HashTable colliding = new HashTable(10, KeyEquality.of(key -> 0, Object::equals));
    assertFound("out of step", removeTheEighthByAWrongHash(colliding, IntStream.range(0, 8)));
  }

  private static Runnable removeTheEighthByAWrongHash(HashTable table, IntStream candidates) {
    List<Integer> keys = candidates.limit(8).boxed().toList();

    keys.forEach(key -> table.add(key, table.hash(key), key));
    table.check(8);
    long hash = table.hash(keys.get(7));
    table.remove(table.find(keys.get(7), hash), hash ^ Long.MIN_VALUE);
    return () -> table.check(7);
  }
}
