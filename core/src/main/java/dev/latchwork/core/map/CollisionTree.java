package dev.latchwork.core.map;

import static dev.latchwork.core.map.OwningMap.verify;
import static java.util.Objects.requireNonNull;

import dev.latchwork.core.map.BTree.Place;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A crowd of keys with one hash, kept in order so that a search takes logarithmic time. */
final class CollisionTree implements SameHashKeys, Comparator<CollisionTree.Ties> {
  /*
   * Keys are sorted by kind, then by their own order. A kind is a set of keys that can be compared:
   * all keys under an ordered KeyEquality, or else the instances of one Comparable class. Keys with
   * no order form one more kind, in which all tie. Keys that tie need not be equal (BigDecimal), so
   * each tree key lists all their slots, and equality has the last word.
   *
   * Doubtful orders. HashMap leaves alone an order that a class only inherits, and so finds keys that
   * it would lose. So does this tree, until the crowd is so large that only an attack explains it.
   * Then it is rebuilt with those orders too, or the attacker could stall the map.
   *
   * Racing queries. find() stores nothing. Its tree queries end as BTree explains, each scan takes a
   * number of steps that is fixed before it starts, and a list never changes once published.
   */

  private static final int UNORDERED = 0;
  private static final int GIVEN_ORDER = 1;
  private static final AtomicInteger LAST_KIND = new AtomicInteger(GIVEN_ORDER);

  /** With more keys than this, doubtful orders are used. */
  private static final int LARGEST_WARY_TREE = 1024;

  /** Each class's kind, which is negative if its order is doubtful. */
  private static final ClassValue<Integer> KINDS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          // Two instances of a generic class may hold a String and a Long.
          if (!Comparable.class.isAssignableFrom(type) || type.getTypeParameters().length > 0) {
            return UNORDERED;
          }
          int kind = LAST_KIND.incrementAndGet();
          return hasOwnOrder(type) ? kind : -kind;
        }
      };

  /**
   * Classes known to equal no other, and to tie when equal, so that a miss needs no second look.
   */
  private static final Set<Class<?>> CLOSED =
      Set.of(String.class, Integer.class, Long.class, Float.class, Double.class, UUID.class);

  /**
   * How many places on each side a miss looks at. HashMap tests every key on its way down, so it
   * finds an equal key that sorts next to the one sought. Looking further also finds all keys that
   * are sorted by something with few values, such as a priority.
   */
  private static final int NEIGHBOURS = 8;

  private final HashTable table;
  private final @Nullable Comparator<Object> givenOrder;
  private final boolean usesDoubtfulOrders;
  private final BTreeMap<Ties, @Nullable Void> places;
  private int count;

  /** The keys that have one place in the order. */
  static final class Ties {
    final int kind;

    // Both volatile: they are replaced while the tree shows this object to racing readers, who must
    // see the new key's fields and the new list.
    volatile Object key;
    volatile @Nullable SlotList slots;

    Ties(int kind, Object key) {
      this.kind = kind;
      this.key = key;
    }

    /** Only a key that is being sought has none. */
    SlotList slots() {
      return requireNonNull(slots);
    }
  }

  /** Puts the keys in these slots in order. */
  static CollisionTree of(HashTable table, int[] slots) {
    CollisionTree tree = new CollisionTree(table, slots.length >= LARGEST_WARY_TREE);
    for (int slot : slots) {
      Object stored = table.slots[slot];
      if (stored != null) {
        tree.add(stored, slot);
      }
    }
    return tree;
  }

  private CollisionTree(HashTable table, boolean usesDoubtfulOrders) {
    this.table = table;
    this.usesDoubtfulOrders = usesDoubtfulOrders;
    this.givenOrder = table.equality == null ? null : table.equality.order();
    this.places = new BTreeMap<>(this, null);
  }

  @Override
  public int find(Object key) {
    BTree tree = places.tree;
    Ties sought = new Ties(kindOf(key), key);
    Place ceiling = tree.nearest(sought, /* up= */ true, /* inclusive= */ true);
    if (table.equality != null || CLOSED.contains(key.getClass())) {
      return scanOwnKind(sought, ceiling, 1, 1);
    }
    int slot = scanOwnKind(sought, ceiling, 1, NEIGHBOURS);
    if (slot < 0) {
      slot = scanOwnKind(sought, ceiling.step(-1), -1, NEIGHBOURS);
    }
    // A key may equal one of another class, as a heap ByteBuffer does a direct one.
    if (slot < 0) {
      slot = scan(sought, tree.end(/* least= */ true), 1, tree.size, -1);
    }
    return slot >= 0 ? slot : scan(sought, tree.end(/* least= */ false), -1, tree.size, 1);
  }

  private static int scanOwnKind(Ties sought, Place from, int direction, int most) {
    return scan(sought, from, direction, most, 0);
  }

  /**
   * Searches places for as long as their kind compares with the sought one as {@code side} says.
   */
  private static int scan(Ties sought, Place from, int direction, int most, int side) {
    Place place = from;
    for (int left = most; left > 0 && place.exists(); left--) {
      Ties ties = (Ties) requireNonNull(StoredKeys.read(place.leaf().keys, place.index()));
      if (Integer.compare(ties.kind, sought.kind) != side) {
        break;
      }
      int slot = ties.slots().find(sought.key);
      if (slot >= 0) {
        return slot;
      }
      place = place.step(direction);
    }
    return -1;
  }

  @Override
  public SameHashKeys with(Object key, int slot) {
    CollisionTree tree =
        usesDoubtfulOrders || count < LARGEST_WARY_TREE ? this : of(table, allSlots());
    tree.add(key, slot);
    return tree;
  }

  private int[] allSlots() {
    return places.keySet().stream()
        .flatMapToInt(ties -> Arrays.stream(ties.slots().slots))
        .toArray();
  }

  private void add(Object key, int slot) {
    Ties alone = new Ties(kindOf(key), key);
    BTreeNode leaf = places.tree.leafFor(alone);
    int index = places.tree.search(leaf, alone);
    if (index < 0) {
      alone.slots = new SlotList(table, slot);
      places.tree.insert(leaf, ~index, alone, null);
    } else {
      Ties ties = (Ties) leaf.keys[index];
      ties.slots = ties.slots().plus(slot);
    }
    count++;
  }

  @Override
  public @Nullable SameHashKeys without(int slot) {
    if (count <= SMALLEST_TREE) {
      return new SlotList(table, allSlots()).without(slot);
    }
    Place place = placeOf(slot);
    if (place.exists()) {
      Ties ties = (Ties) place.key();
      SlotList rest = ties.slots().without(slot);
      count -= ties.slots().count() - (rest == null ? 0 : rest.count());
      if (rest == null) {
        places.tree.remove(place.leaf(), place.index());
      } else {
        // The removed key is its owner's again, and may change or need collecting.
        ties.key = requireNonNull(table.slots[rest.slots[0]]);
        ties.slots = rest;
      }
    }
    return this;
  }

  /**
   * Looks everywhere if need be, since what a key is sorted by may change while it is in the map.
   */
  private Place placeOf(int slot) {
    Object key = requireNonNull(table.slots[slot]);
    Place place =
        places.tree.nearest(new Ties(kindOf(key), key), /* up= */ true, /* inclusive= */ true);
    if (place.exists() && lists(place, slot)) {
      return place;
    }
    place = places.tree.end(/* least= */ true);
    while (place.exists() && !lists(place, slot)) {
      place = place.step(1);
    }
    return place;
  }

  private static boolean lists(Place place, int slot) {
    return ((Ties) place.key()).slots().has(slot);
  }

  @Override
  public int count() {
    return count;
  }

  void check() {
    places.checkStructure();
    int listed = places.keySet().stream().mapToInt(ties -> ties.slots().count()).sum();
    verify(listed == count, "the count of colliding keys is wrong");
  }

  private int kindOf(Object key) {
    if (table.equality != null) {
      return givenOrder == null || key == StoredKeys.NULL ? UNORDERED : GIVEN_ORDER;
    }
    int kind = KINDS.get(key.getClass());
    if (kind == UNORDERED || (kind < 0 && !usesDoubtfulOrders)) {
      return UNORDERED;
    }
    try {
      return compareKeys(key, key) == 0 ? kind : UNORDERED;
    } catch (ClassCastException comparableToAnotherType) {
      return UNORDERED;
    }
  }

  /**
   * As in HashMap, a class must itself implement {@code Comparable} of itself: an inherited order
   * knows nothing of a subclass's equals. The JDK's own, such as a Path's, are known to agree.
   */
  private static boolean hasOwnOrder(Class<?> type) {
    if (type.getClassLoader() == null) {
      return true;
    }
    for (Type declared : type.getGenericInterfaces()) {
      if (declared instanceof ParameterizedType generic
          && generic.getRawType().equals(Comparable.class)) {
        return generic.getActualTypeArguments()[0].equals(type);
      }
    }
    return false;
  }

  @Override
  public int compare(Ties a, Ties b) {
    return a.kind != b.kind || a.kind == UNORDERED
        ? Integer.compare(a.kind, b.kind)
        : compareKeys(a.key, b.key);
  }

  @SuppressWarnings("unchecked") // Keys of one kind can be compared.
  private int compareKeys(Object a, Object b) {
    return givenOrder != null ? givenOrder.compare(a, b) : ((Comparable<Object>) a).compareTo(b);
  }
}
