package dev.latchwork.core.list;

import static dev.latchwork.core.list.Ledger.BY_RANK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import dev.latchwork.core.list.Ledger.Item;
import dev.latchwork.core.list.Ledger.Planted;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random {@code List} operations on each list and its sublists, against an {@code ArrayList}. */
class ListModelTest {
  private Ledger ledger;
  private Random random;

  @ParameterizedTest
  @ValueSource(strings = {"HandleList", "ArrayVector", "KeyedList", "IntrusiveList"})
  void agreesWithTheModelAndAccountsForEveryElement(String type) {
    for (int seed = 0; seed < 10; seed++) {
      ledger = new Ledger(seed);
      random = ledger.random;
      OwningList<Item> list = create(type);
      List<Item> model = new ArrayList<>();
      ledger.whenWhole(
          () -> {
            assertEquals(model, list);
            if (list instanceof OwningLinkedList<Item> linked) {
              linked.checkStructure();
            }
          });
      for (int step = 0; step < 1_000; step++) {
        if (random.nextBoolean()) {
          step(list, model);
        } else if (random.nextInt(3) == 0) {
          step(list.reversed(), Lists.reverse(model));
        } else {
          int from = random.nextInt(model.size() + 1);
          int to = from + random.nextInt(model.size() - from + 1);
          List<Item> slice = list.subList(from, to);
          List<Item> modelSlice = model.subList(from, to);
          step(slice, modelSlice);
          assertEquals(modelSlice, slice);
        }
        ledger.balance(list);
      }
      ledger.drops(drain(model), list::clear);
      ledger.balance(List.of());
    }
  }

  private OwningList<Item> create(String type) {
    return switch (type) {
      case "HandleList" -> new HandleList<>(ledger);
      case "ArrayVector" -> new ArrayVector<>(ledger);
      case "KeyedList" -> new KeyedList<String, Item>(ledger);
      default -> new IntrusiveList<>(item -> item.link, ledger);
    };
  }

  private static List<Item> drain(List<Item> model) {
    List<Item> all = new ArrayList<>(model);
    model.clear();
    return all;
  }

  private void step(List<Item> list, List<Item> model) {
    if (model.isEmpty() || random.nextInt(4) == 0) {
      int position = random.nextInt(model.size() + 1);
      List<Item> added = ledger.fresh(random.nextInt(12));
      assertEquals(model.addAll(position, added), list.addAll(position, added));
      return;
    }
    int index = random.nextInt(model.size());
    switch (random.nextInt(12)) {
      case 0 -> {
        model.add(index, ledger.fresh());
        list.add(index, model.get(index));
      }
      case 1 ->
          ledger.handedBack(
              model.remove(index),
              index == model.size() ? owning(list).removeLast() : list.remove(index));
      case 2 -> {
        Item item = ledger.fresh();
        ledger.handedBack(model.set(index, item), list.set(index, item));
      }
      case 3 -> {
        Item item = model.remove(index);
        ledger.drops(List.of(item), () -> list.remove(item));
      }
      case 4 -> ledger.drops(List.of(model.remove(index)), () -> owning(list).deleteAt(index));
      case 5 ->
          ledger.drops(
              drain(model.subList(index, model.size())), () -> owning(list).truncate(index));
      case 6 -> removeSome(list, model);
      case 7 -> replaceSome(list, model);
      case 8 -> sort(list, model);
      case 9 -> {
        Item last = model.get(model.size() - 1);
        assertThrows(
            Planted.class,
            () ->
                list.removeIf(
                    item -> {
                      if (item == last) {
                        throw new Planted();
                      }
                      return true;
                    }));
      }
      case 10 -> shuffle(list, model);
      default -> wander(list.listIterator(index), model.listIterator(index));
    }
  }

  private static OwningList<Item> owning(List<Item> list) {
    return (OwningList<Item>) list;
  }

  private void removeSome(List<Item> list, List<Item> model) {
    int residue = random.nextInt(5);
    Predicate<Item> unwanted = item -> item.rank % 5 == residue;
    List<Item> dropped = model.stream().filter(unwanted).toList();
    model.removeIf(unwanted);
    ledger.drops(
        dropped,
        switch (random.nextInt(3)) {
          case 0 -> () -> list.removeIf(unwanted);
          case 1 -> () -> list.removeAll(dropped);
          default -> () -> list.retainAll(model);
        });
  }

  private void replaceSome(List<Item> list, List<Item> model) {
    List<Item> dropped = model.stream().filter(item -> item.rank % 3 == 0).toList();
    model.replaceAll(item -> item.rank % 3 == 0 ? ledger.fresh() : item);
    ListIterator<Item> results = model.listIterator();
    ledger.drops(dropped, () -> list.replaceAll(item -> results.next()));
  }

  private void sort(List<Item> list, List<Item> model) {
    try {
      list.sort(Ledger.failingAfter(random.nextInt(6 * model.size())));
    } catch (Planted interrupted) {
      return; // The model is unchanged, and so must the list be.
    }
    List<Item> sorted = new ArrayList<>(model);
    sorted.sort(BY_RANK);
    Collections.copy(model, sorted);
  }

  private void shuffle(List<Item> list, List<Item> model) {
    long seed = random.nextLong();
    try {
      Collections.shuffle(list, new Random(seed));
    } catch (IllegalArgumentException linkInUse) {
      assertTrue(linkInUse.getMessage().contains("already used by this list"));
      return;
    }
    Collections.shuffle(model, new Random(seed));
  }

  private void wander(ListIterator<Item> walk, ListIterator<Item> model) {
    for (int i = 0; i < 6; i++) {
      boolean forwards = model.hasNext() && (!model.hasPrevious() || random.nextBoolean());
      if (!forwards && !model.hasPrevious()) {
        return;
      }
      Item current = forwards ? model.next() : model.previous();
      assertEquals(current, forwards ? walk.next() : walk.previous());
      switch (random.nextInt(4)) {
        case 0 -> {
          model.remove();
          ledger.drops(List.of(current), walk::remove);
        }
        case 1 -> {
          Item item = ledger.fresh();
          model.set(item);
          walk.set(item);
          ledger.handedBack(current, current);
        }
        case 2 -> {
          Item item = ledger.fresh();
          model.add(item);
          walk.add(item);
        }
        default -> {}
      }
      assertEquals(model.nextIndex(), walk.nextIndex());
    }
  }
}
