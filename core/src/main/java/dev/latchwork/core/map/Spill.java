package dev.latchwork.core.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Knows the slots of the keys that collided too often for their {@link HashTable} to probe for. */
final class Spill implements Comparator<Spill.Ties> {
  /*
   * Keys are sorted by hash, then by kind, then by their own order. A kind is a set of keys that can
   * be compared: all keys under an ordered KeyEquality, or else the instances of one Comparable
   * class. Keys with no order form one more kind, in which all tie. Keys that tie need not be equal
   * (BigDecimal), so each tree key lists all their slots, and equality has the last word.
   *
   * Racing queries. find() stores nothing. It makes a number of tree queries that is fixed before it
   * starts, each of which ends as BTree explains, and it scans slot lists that never change once
   * published. A stale slot is still inside the table, which checks the key that it finds there.
   */

  // Kinds are even, so that an odd one can mark a place between two kinds.
  private static final int UNORDERED = 0;
  private static final int GIVEN_ORDER = 2;
  private static final AtomicInteger LAST_KIND = new AtomicInteger(GIVEN_ORDER);

  private static final ClassValue<Integer> KINDS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          // Two instances of a generic class may be a Box<String> and a Box<Long>.
          boolean ordered =
              Comparable.class.isAssignableFrom(type) && type.getTypeParameters().length == 0;
          return ordered ? LAST_KIND.addAndGet(2) : UNORDERED;
        }
      };

  /** Classes known to equal no other, so that mixing them cannot force a scan. */
  private static final Set<Class<?>> CLOSED =
      Set.of(String.class, Integer.class, Long.class, Float.class, Double.class, UUID.class);

  private static final int[] NO_SLOTS = {};

  private final HashTable table;
  private final @Nullable Comparator<Object> givenOrder;
  private final BTreeMap<Ties, Ties> tree;

  /** The keys that have one place in the order. */
  static final class Ties {
    final long hash;
    final int kind;

    // Both volatile: they are replaced while the tree shows this object to racing readers, who must
    // see the new key's fields and the new array's elements.
    volatile Object key;
    volatile int[] slots = NO_SLOTS;

    Ties(long hash, int kind, Object key) {
      this.hash = hash;
      this.kind = kind;
      this.key = key;
    }

    /** Returns a place after every key of this hash and kind. */
    static Ties after(long hash, int kind) {
      return new Ties(hash, kind + 1, Keys.NULL);
    }

    static Ties before(long hash) {
      return new Ties(hash, UNORDERED - 1, Keys.NULL);
    }
  }

  Spill(HashTable table) {
    this.table = table;
    this.givenOrder = table.equality == null ? null : table.equality.order();
    this.tree = new BTreeMap<>(this, null);
  }

  int find(Object key, long hash) {
    int kind = kindOf(key);
    Ties ties = tree.get(new Ties(hash, kind, key));
    int slot = ties == null ? -1 : scan(ties, key);
    return slot >= 0 || table.equality != null || CLOSED.contains(key.getClass())
        ? slot
        : findInOtherKinds(key, hash, kind);
  }

  /** A key may equal one of another class, as a heap ByteBuffer does a direct one. */
  private int findInOtherKinds(Object key, long hash, int kind) {
    Ties ties = tree.higherKey(Ties.before(hash));
    // Counted, because a racing writer could otherwise keep this walk going.
    for (int left = tree.size(); left > 0 && ties != null && ties.hash == hash; left--) {
      int slot = ties.kind == kind ? -1 : scan(ties, key);
      if (slot >= 0) {
        return slot;
      }
      ties = tree.higherKey(ties.kind == kind ? Ties.after(hash, kind) : ties);
    }
    return -1;
  }

  private int scan(Ties ties, Object key) {
    for (int slot : ties.slots) {
      if (table.holds(slot, key)) {
        return slot;
      }
    }
    return -1;
  }

  void add(Object key, long hash, int slot) {
    Ties alone = new Ties(hash, kindOf(key), key);
    alone.slots = new int[] {slot};
    Ties ties = tree.putIfAbsent(alone, alone);
    if (ties != null) {
      int[] slots = Arrays.copyOf(ties.slots, ties.slots.length + 1);
      slots[slots.length - 1] = slot;
      ties.slots = slots;
    }
  }

  void remove(Object key, long hash, int slot) {
    Ties ties = tree.get(new Ties(hash, kindOf(key), key));
    if (ties == null) {
      return; // The key was changed while in the map. Its stale slot misleads no search.
    }
    int[] rest = Arrays.stream(ties.slots).filter(other -> other != slot).toArray();
    if (rest.length == 0) {
      tree.remove(ties);
    } else {
      // The removed key is its owner's again, and may change or need collecting.
      ties.key = table.slots[rest[0]];
      ties.slots = rest;
    }
  }

  /** Returns whether any key has a hash in this inclusive, unsigned range. Runs no user code. */
  boolean anyBetween(long lowest, long highest) {
    Ties ties = tree.higherKey(Ties.before(lowest));
    return ties != null && Long.compareUnsigned(ties.hash, highest) <= 0;
  }

  /** Checks the tree, and returns the number of keys. */
  int check() {
    tree.checkStructure();
    return tree.keySet().stream().mapToInt(ties -> ties.slots.length).sum();
  }

  private int kindOf(Object key) {
    if (table.equality != null) {
      return givenOrder == null || key == Keys.NULL ? UNORDERED : GIVEN_ORDER;
    }
    int kind = KINDS.get(key.getClass());
    try {
      return kind != UNORDERED && compareKeys(key, key) == 0 ? kind : UNORDERED;
    } catch (ClassCastException comparableToAnotherType) {
      return UNORDERED;
    }
  }

  @Override
  public int compare(Ties a, Ties b) {
    if (a.hash != b.hash) {
      return Long.compareUnsigned(a.hash, b.hash);
    }
    if (a.kind != b.kind || a.kind == UNORDERED) {
      return Integer.compare(a.kind, b.kind);
    }
    return compareKeys(a.key, b.key);
  }

  @SuppressWarnings("unchecked") // Keys of one kind can be compared.
  private int compareKeys(Object a, Object b) {
    return givenOrder != null ? givenOrder.compare(a, b) : ((Comparable<Object>) a).compareTo(b);
  }
}
