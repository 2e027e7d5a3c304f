package dev.latchwork.core.list;

import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.latchwork.core.Disposer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Accounts for every element of a model test: present, handed back or disposed of, once. */
final class Ledger implements Disposer<Ledger.Item> {
  static final Comparator<Item> BY_RANK = Comparator.comparingInt(item -> item.rank);

  /** Equal only to itself. Ranks repeat, which shows whether an order is stable. */
  static final class Item {
    final int rank;
    final IntrusiveList.Link link = new IntrusiveList.Link();

    Item(int rank) {
      this.rank = rank;
    }
  }

  /** What user code throws on purpose. */
  static final class Planted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Planted() {
      super(null, null, true, false);
    }
  }

  final Random random;
  private final Set<Item> outstanding = new HashSet<>();
  private final List<Item> disposed = new ArrayList<>();
  private Runnable wholeCheck = () -> {};
  private int thrown;

  Ledger(long seed) {
    random = new Random(seed);
  }

  /** Sets what must hold after each step, and already when its first disposer runs. */
  void whenWhole(Runnable check) {
    wholeCheck = check;
  }

  Item fresh() {
    Item item = new Item(random.nextInt(200));
    outstanding.add(item);
    return item;
  }

  List<Item> fresh(int count) {
    List<Item> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(fresh());
    }
    return items;
  }

  void handedBack(Item expected, Item actual) {
    assertEquals(expected, actual);
    assertTrue(outstanding.remove(actual), "left the list twice");
  }

  @Override
  public void dispose(Item item) {
    if (disposed.isEmpty()) {
      wholeCheck.run();
    }
    disposed.add(item);
    assertTrue(outstanding.remove(item), "left the list twice");
    if (random.nextInt(8) == 0) {
      thrown++;
      throw new Planted();
    }
  }

  /** Runs a change, after the model's, that must dispose of exactly these elements, in order. */
  void drops(List<Item> expected, Runnable change) {
    Throwable failure = catchThrowable(change::run);
    if (thrown == 0) {
      assertNull(failure);
    } else {
      assertInstanceOf(Planted.class, failure);
      assertEquals(thrown - 1, failure.getSuppressed().length);
    }
    assertEquals(expected, disposed);
    disposed.clear();
    thrown = 0;
  }

  /** Returns the order by rank, which throws once it has been called so many times. */
  static Comparator<Item> failingAfter(int calls) {
    int[] left = {calls};
    return (a, b) -> {
      if (left[0]-- == 0) {
        throw new Planted();
      }
      return BY_RANK.compare(a, b);
    };
  }

  void balance(Collection<Item> present) {
    wholeCheck.run();
    assertEquals(List.of(), disposed, "disposed of by a step that drops nothing");
    assertEquals(outstanding.size(), present.size());
  }
}
