package dev.latchwork.core.list;

import static dev.latchwork.core.list.HandleList.Direction.TO_HEAD;
import static dev.latchwork.core.list.HandleList.Direction.TO_TAIL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.latchwork.core.list.HandleList.Handle;
import dev.latchwork.core.list.Ledger.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random handle operations on three lists that splice into each other. */
class HandleModelTest {
  private record Pair(HandleList<Item> list, List<Handle<Item>> model) {}

  private final Map<Handle<Item>, Item> elements = new HashMap<>();
  private final List<Handle<Item>> stale = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private Ledger ledger;
  private Random random;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void handlesFollowTheirItems(long seed) {
    ledger = new Ledger(seed);
    random = ledger.random;
    for (int i = 0; i < 3; i++) {
      pairs.add(new Pair(new HandleList<>(ledger), new ArrayList<>()));
    }
    ledger.whenWhole(() -> pairs.forEach(this::check));
    for (int step = 0; step < 1_500; step++) {
      Collections.shuffle(pairs, random);
      step(pairs.get(0).list(), pairs.get(0).model(), pairs.get(1));
      ledger.balance(elements.values());
    }
  }

  private void check(Pair pair) {
    pair.list().checkStructure();
    assertEquals(pair.model().stream().map(elements::get).toList(), pair.list());
    Handle<Item> item = pair.list().head();
    for (Handle<Item> expected : pair.model()) {
      assertEquals(expected, item);
      item = pair.list().next(expected);
    }
  }

  private void step(HandleList<Item> list, List<Handle<Item>> model, Pair other) {
    if (model.isEmpty() || random.nextInt(4) == 0) {
      insert(list, model);
      return;
    }
    int index = random.nextInt(model.size());
    Handle<Item> item = model.get(index);
    Handle<Item> second = model.get(random.nextInt(model.size()));
    switch (random.nextInt(12)) {
      case 0 -> ledger.drops(List.of(forget(model, index)), () -> list.delete(item));
      case 1 -> {
        ledger.handedBack(forget(model, index), list.get(item));
        assertEquals(at(model, index), list.unlink(item));
      }
      case 2 -> ledger.handedBack(forget(model, index), list.remove(item));
      case 3 -> {
        Item fresh = ledger.fresh();
        ledger.drops(List.of(elements.put(item, fresh)), () -> list.overwrite(item, fresh));
      }
      case 4 -> {
        list.exchange(item, second);
        elements.put(item, elements.put(second, elements.get(item)));
      }
      case 5, 6 -> move(list, model, item, second);
      case 7 -> {
        list.splice(other.list());
        model.addAll(other.model());
        other.model().clear();
      }
      case 8 -> {
        list.reverse();
        Collections.reverse(model);
      }
      case 9 -> {
        list.sort(Ledger.BY_RANK);
        model.sort(Comparator.comparing(elements::get, Ledger.BY_RANK));
      }
      case 10 -> {
        int offset = random.nextInt(21) - 10;
        assertEquals(at(model, index + offset), list.nth(item, TO_TAIL, offset));
        assertEquals(at(model, index - offset), list.nth(item, TO_HEAD, offset));
        assertEquals(item, list.nth(null, TO_TAIL, index));
        assertEquals(item, list.nth(null, TO_HEAD, list.offset(item, TO_TAIL)));
        assertEquals(index, list.offset(item, TO_HEAD));
      }
      default -> {
        refuses(other.list(), item);
        if (!stale.isEmpty()) {
          refuses(list, stale.get(random.nextInt(stale.size())));
        }
      }
    }
  }

  private void insert(HandleList<Item> list, List<Handle<Item>> model) {
    int index = random.nextInt(model.size() + 1);
    Handle<Item> anchor = at(model, index);
    Item item = ledger.fresh();
    Ledger own = random.nextInt(4) == 0 ? ledger : null;
    boolean before = random.nextBoolean();
    Handle<Item> added =
        before ? list.insertBefore(anchor, item, own) : list.insertAfter(anchor, item, own);
    int afterIndex = anchor == null ? index : index + 1;
    int beforeIndex = anchor == null ? 0 : index;
    model.add(before ? beforeIndex : afterIndex, added);
    elements.put(added, item);
  }

  private void move(
      HandleList<Item> list, List<Handle<Item>> model, Handle<Item> item, Handle<Item> anchor) {
    int index = model.indexOf(item);
    model.remove(index);
    boolean own = item.equals(anchor);
    switch (random.nextInt(4)) {
      case 0 -> {
        list.moveToHead(item);
        model.add(0, item);
      }
      case 1 -> {
        list.moveToTail(item);
        model.add(item);
      }
      case 2 -> {
        list.moveBefore(anchor, item);
        model.add(own ? index : model.indexOf(anchor), item);
      }
      default -> {
        list.moveAfter(anchor, item);
        model.add(own ? index : model.indexOf(anchor) + 1, item);
      }
    }
  }

  private Item forget(List<Handle<Item>> model, int index) {
    stale.add(model.get(index));
    return elements.remove(model.remove(index));
  }

  private static Handle<Item> at(List<Handle<Item>> model, int index) {
    return index < 0 || index >= model.size() ? null : model.get(index);
  }

  private static void refuses(HandleList<Item> list, Handle<Item> item) {
    assertFalse(list.owns(item));
    assertThrows(IllegalArgumentException.class, () -> list.delete(item));
  }
}
