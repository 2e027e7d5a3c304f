package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.SerializableTester;
import dev.latchwork.core.list.Ledger.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyedListTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void keysFollowTheirItems(long seed) {
    Ledger ledger = new Ledger(seed);
    Random random = ledger.random;
    KeyedList<Integer, Item> list = new KeyedList<>(ledger);
    List<Item> values = new ArrayList<>();
    List<Integer> keys = new ArrayList<>();
    ledger.whenWhole(
        () -> {
          list.checkStructure();
          assertEquals(values, list);
          assertEquals(keys, IntStream.range(0, list.size()).mapToObj(list::keyAt).toList());
        });
    for (int step = 0; step < 2_000; step++) {
      Integer key = random.nextInt(40);
      int index = keys.indexOf(key);
      assertEquals(index, list.indexOfKey(key));
      assertEquals(index >= 0, list.containsKey(key));
      assertEquals(index < 0 ? null : values.get(index), list.getByKey(key));
      int choice = random.nextInt(6);
      if (index < 0 && choice == 0 && !keys.isEmpty()) {
        int at = random.nextInt(keys.size());
        keys.set(at, random.nextBoolean() ? key : null);
        list.setKey(at, keys.get(at));
      } else if (index < 0) {
        int at = choice == 1 ? keys.size() : random.nextInt(keys.size() + 1);
        keys.add(at, key);
        values.add(at, ledger.fresh());
        if (choice == 1) {
          assertEquals(null, list.put(key, values.get(at)));
        } else {
          list.add(at, key, values.get(at));
        }
      } else if (choice == 0) {
        Item item = ledger.fresh();
        ledger.handedBack(values.set(index, item), list.put(key, item));
      } else if (choice == 1) {
        Collections.reverse(keys);
        Collections.reverse(values);
        list.reverse();
      } else if (choice == 2) {
        keys.remove(index);
        ledger.handedBack(values.remove(index), list.removeByKey(key));
      } else {
        keys.remove(index);
        ledger.drops(
            List.of(values.remove(index)),
            choice == 3 ? () -> list.deleteAt(index) : () -> list.delete(key));
      }
      ledger.balance(list);
    }
  }

  @Test
  void overwritingByKeyDisposesOfTheOldValueOnceTheNewOneIsIn() {
    List<String> disposed = new ArrayList<>();
    List<KeyedList<Integer, String>> self = new ArrayList<>();
    self.add(new KeyedList<>(old -> disposed.add(old + " for " + self.get(0).getByKey(1))));
    KeyedList<Integer, String> list = self.get(0);
    list.overwriteByKey(1, "a");
    list.overwriteByKey(0, "b");
    list.overwriteByKey(1, "c");
    list.overwriteByKey(1, list.getByKey(1));
    refused(NullPointerException.class, "key", () -> list.overwriteByKey(null, "d"));
    assertThat(list.asMap()).containsExactly(Map.entry(1, "c"), Map.entry(0, "b"));
    assertThat(disposed).containsExactly("a for c");
  }

  @Test
  void takenKeyIsRefused() {
    KeyedList<String, Integer> list = new KeyedList<>();
    list.put("one", 1);
    list.put("two", 2);
    list.setKey(0, "one");
    refused(
        IllegalArgumentException.class,
        "the key one",
        () -> list.add(0, "one", 3),
        () -> list.setKey(1, "one"));
    refused(NullPointerException.class, "key", () -> list.put(null, 3));
    assertThat(list.asMap()).containsExactly(Map.entry("one", 1), Map.entry("two", 2));
    assertThat(list.delete("three")).isFalse();
  }

  @Test
  void keysSurviveSortingCopyingAndSerializing() {
    KeyedList<String, Integer> list = new KeyedList<>();
    list.put("three", 3);
    list.add(2);
    list.put("one", 1);
    list.sort(null);
    for (KeyedList<String, Integer> same :
        List.of(list, list.copy(), list.copy(v -> v), SerializableTester.reserialize(list))) {
      assertThat(same).containsExactly(1, 2, 3);
      assertThat(same.asMap()).containsExactly(Map.entry("one", 1), Map.entry("three", 3));
    }
  }

  /** A key whose hash can be made to fail, as a search among colliding keys can on a full heap. */
  private static final class Fragile {
    int hashesLeft = Integer.MAX_VALUE;

    @Override
    public int hashCode() {
      if (hashesLeft-- <= 0) {
        throw new OutOfMemoryError("no hash");
      }
      return 1;
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, Integer.MAX_VALUE})
  void aFailedSetKeyLeavesTheOldKeyAndNoOther(int hashesOfNewKey) {
    KeyedList<Fragile, String> list = new KeyedList<>();
    Fragile old = new Fragile();
    Fragile wanted = new Fragile();
    list.put(old, "value");
    old.hashesLeft = 0;
    wanted.hashesLeft = hashesOfNewKey;
    refused(OutOfMemoryError.class, "no hash", () -> list.setKey(0, wanted));
    old.hashesLeft = Integer.MAX_VALUE;
    wanted.hashesLeft = Integer.MAX_VALUE;

    list.checkStructure();
    assertThat(list.containsKey(wanted)).isFalse();
    assertThat(list.indexOfKey(wanted)).isEqualTo(-1);
    assertThat(list.removeByKey(wanted)).isNull();
    assertThat(list.asMap()).hasSize(1).containsEntry(old, "value");
    assertThat(list.put(wanted, "other")).isNull();
    list.checkStructure();
    assertThat(list.asMap()).containsExactly(Map.entry(old, "value"), Map.entry(wanted, "other"));
  }
}
