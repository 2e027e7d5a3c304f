package dev.latchwork.core.internal;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The part of a sorted map that a view shows, and in which direction. Low and high always refer to
 * the map's own order, whereas {@link #head}, {@link #tail} and {@link #sub} take keys in the
 * view's.
 *
 * @param <K> the type of key
 * @param order the map's comparator, or null for natural order
 * @param low the lower bound, or null for none
 * @param high the upper bound, or null for none
 * @param descending whether the view runs from high to low
 */
public record Range<K extends @Nullable Object>(
    @Nullable Comparator<? super K> order,
    @Nullable Bound<K> low,
    @Nullable Bound<K> high,
    boolean descending) {

  /**
   * One end of a range.
   *
   * @param <K> the type of key
   * @param key where the range ends
   * @param inclusive whether that key is in the range
   */
  public record Bound<K extends @Nullable Object>(K key, boolean inclusive) {}

  /** Returns the ascending range of all keys. */
  public static <K extends @Nullable Object> Range<K> all(@Nullable Comparator<? super K> order) {
    return new Range<>(order, null, null, false);
  }

  /** Returns whether there is no bound at either end. */
  public boolean isAll() {
    return low == null && high == null;
  }

  /** Returns whether a key lies before the lower bound. */
  public boolean tooLow(@Nullable Object key) {
    return low != null && compare(key, low.key) < (low.inclusive ? 0 : 1);
  }

  /** Returns whether a key lies after the upper bound. */
  public boolean tooHigh(@Nullable Object key) {
    return high != null && compare(key, high.key) > (high.inclusive ? 0 : -1);
  }

  /** Returns whether a key lies between the bounds. */
  public boolean contains(@Nullable Object key) {
    return !tooLow(key) && !tooHigh(key);
  }

  /** Returns its argument, or throws {@link IllegalArgumentException} if that is out of range. */
  public K require(K key) {
    if (!contains(key)) {
      throw outside(key);
    }
    return key;
  }

  /** Returns the comparator that the view reports. */
  public @Nullable Comparator<? super K> viewOrder() {
    return descending ? Collections.reverseOrder(order) : order;
  }

  /** Returns the same keys in the other direction. */
  public Range<K> reversed() {
    return new Range<>(order, low, high, !descending);
  }

  /** Returns the part that the view shows before {@code to}. */
  public Range<K> head(K to, boolean inclusive) {
    return cut(to, inclusive, /* below= */ descending);
  }

  /** Returns the part that the view shows from {@code from} on. */
  public Range<K> tail(K from, boolean inclusive) {
    return cut(from, inclusive, /* below= */ !descending);
  }

  private Range<K> cut(K key, boolean inclusive, boolean below) {
    // A key that the order cannot take fails here, not at the view's first use.
    if (order != null || !Rank.exists(key)) {
      int unused = compare(key, key);
    }
    Bound<K> end = bound(key, inclusive);
    return new Range<>(order, below ? end : low, below ? high : end, descending);
  }

  /** Returns the part that the view shows between two keys. */
  public Range<K> sub(K from, boolean fromInclusive, K to, boolean toInclusive) {
    Bound<K> start = bound(from, fromInclusive);
    Bound<K> end = bound(to, toInclusive);
    if ((descending ? compare(to, from) : compare(from, to)) > 0) {
      throw new IllegalArgumentException("the range starts at " + from + ", after its end " + to);
    }
    return descending
        ? new Range<>(order, end, start, true)
        : new Range<>(order, start, end, false);
  }

  /**
   * Writes the comparator or null, whether it descends (boolean), and each bound from the low one:
   * whether there is one (boolean), and if so its key and whether it is inclusive (boolean).
   */
  void write(ObjectOutputStream out) throws IOException {
    out.writeObject(order);
    out.writeBoolean(descending);
    write(out, low);
    write(out, high);
  }

  private static void write(ObjectOutputStream out, @Nullable Bound<?> bound) throws IOException {
    out.writeBoolean(bound != null);
    if (bound != null) {
      out.writeObject(bound.key);
      out.writeBoolean(bound.inclusive);
    }
  }

  @SuppressWarnings("unchecked") // The bounds are checked against the comparator.
  static <K extends @Nullable Object> Range<K> read(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    Comparator<? super K> order = (Comparator<? super K>) in.readObject();
    boolean descending = in.readBoolean();
    Range<K> range = new Range<K>(order, readBound(in), readBound(in), descending);
    Rebuild.whenPossible(in, range::checkBounds);
    return range;
  }

  @SuppressWarnings("unchecked")
  private static <K extends @Nullable Object> @Nullable Bound<K> readBound(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    return in.readBoolean() ? new Bound<>((K) in.readObject(), in.readBoolean()) : null;
  }

  /** Throws what asking a map for these bounds would. */
  private void checkBounds() {
    Bound<K> from = low == null ? high : low;
    Bound<K> to = high == null ? low : high;
    if (from != null && to != null) {
      Range<K> unused = Range.<K>all(order).sub(from.key, true, to.key, true);
    }
  }

  @Override
  public String toString() {
    return (low == null ? "(..." : (low.inclusive ? "[" : "(") + low.key)
        + ", "
        + (high == null ? "...)" : high.key + (high.inclusive ? "]" : ")"));
  }

  private Bound<K> bound(K key, boolean inclusive) {
    // An exclusive bound may sit on an exclusive bound of this range: it adds no key.
    boolean fits =
        inclusive
            ? contains(key)
            : (low == null || compare(key, low.key) >= 0)
                && (high == null || compare(key, high.key) <= 0);
    if (!fits) {
      throw outside(key);
    }
    return new Bound<>(key, inclusive);
  }

  private IllegalArgumentException outside(K key) {
    return new IllegalArgumentException("key " + key + " is outside the view's range " + this);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A null or foreign key throws, as in TreeMap.
  private int compare(@Nullable Object key, K other) {
    return order == null ? ((Comparable<K>) key).compareTo(other) : order.compare((K) key, other);
  }
}
