package dev.latchwork.concurrent.internal.serial;

import dev.latchwork.concurrent.internal.reverse.Reversal;
import dev.latchwork.concurrent.internal.walk.Extent;
import dev.latchwork.core.list.HandleList;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * The way from a container to one of its views, so that a view can be made again from a copy of the
 * container. It is flat: a view of a view keeps no earlier one alive.
 *
 * @param extent how much of the container the view shows
 * @param part what it shows of that
 * @param descending whether a sorted container is reversed, before any bound applies
 * @param from where a range starts, in the view's order, or null
 * @param to where it ends, or null
 * @param offset where a sub-list starts
 */
public record ViewPath(
    Extent extent,
    Part part,
    boolean descending,
    @Nullable Edge from,
    @Nullable Edge to,
    int offset)
    implements Origin {
  /** The path that stays at the container. */
  public static final ViewPath WHOLE = new ViewPath(Extent.WHOLE, Part.SAME, false, null, null, 0);

  /** What a view shows. Serial forms store these names, so they never change. */
  public enum Part {
    /** What the container shows. */
    SAME,
    /** A map's keys. */
    KEYS,
    /** A handle list as a deque. */
    DEQUE,
    /** Something that is never serializable, such as a reversed list. */
    OTHER
  }

  /**
   * One end of a range.
   *
   * @param key where it ends
   * @param inclusive whether that key is in the range
   */
  public record Edge(@Nullable Object key, boolean inclusive) {}

  /** Goes on to another part of the same elements or entries. */
  public ViewPath showing(Part next) {
    return new ViewPath(extent, next, descending, from, to, offset);
  }

  /** Goes on to a sorted view's reverse. */
  public ViewPath reversed() {
    return new ViewPath(extent, part, !descending, to, from, offset);
  }

  /** Goes on to the range before a key. */
  public ViewPath head(@Nullable Object key, boolean inclusive) {
    return new ViewPath(Extent.RANGE, part, descending, from, new Edge(key, inclusive), 0);
  }

  /** Goes on to the range after a key. */
  public ViewPath tail(@Nullable Object key, boolean inclusive) {
    return new ViewPath(Extent.RANGE, part, descending, new Edge(key, inclusive), to, 0);
  }

  /** Goes on to the sub-list that starts at an index. */
  public ViewPath slice(int start) {
    return new ViewPath(Extent.SLICE, part, false, null, null, offset + start);
  }

  /**
   * Returns the view of a container, or throws a {@link RuntimeException} if it has none such.
   *
   * @param size the size of a sub-list, which changes with it and so is no part of the path
   */
  @SuppressWarnings("unchecked") // A key of another type throws ClassCastException.
  public Object follow(Object container, int size) {
    if (part == Part.OTHER) {
      throw new IllegalArgumentException("the view cannot be made again");
    }
    if (part == Part.DEQUE) {
      return ((HandleList<?>) container).asDeque();
    }
    if (extent == Extent.SLICE) {
      return ((List<?>) container).subList(offset, offset + size);
    }
    Object view = container;
    if (descending || extent == Extent.RANGE) {
      view =
          container instanceof Map
              ? range((SortedMap<Object, ?>) container)
              : range((SortedSet<Object>) container);
    }
    if (part == Part.SAME) {
      return view;
    }
    return view instanceof NavigableMap<?, ?> map
        ? map.navigableKeySet()
        : ((Map<?, ?>) view).keySet();
  }

  @SuppressWarnings("NullAway") // A comparator may take null.
  private SortedMap<Object, ?> range(SortedMap<Object, ?> whole) {
    SortedMap<Object, ?> map = descending ? Reversal.of(whole) : whole;
    if (map instanceof NavigableMap<Object, ?> navigable) {
      if (from != null && to != null) {
        return navigable.subMap(from.key, from.inclusive, to.key, to.inclusive);
      }
      if (from != null) {
        return navigable.tailMap(from.key, from.inclusive);
      }
      return to == null ? map : navigable.headMap(to.key, to.inclusive);
    }
    checkHalfOpen();
    if (from != null) {
      return to == null ? map.tailMap(from.key) : map.subMap(from.key, to.key);
    }
    return to == null ? map : map.headMap(to.key);
  }

  @SuppressWarnings("NullAway") // A comparator may take null.
  private SortedSet<Object> range(SortedSet<Object> whole) {
    SortedSet<Object> set = descending ? Reversal.of(whole) : whole;
    if (set instanceof NavigableSet<Object> navigable) {
      if (from != null && to != null) {
        return navigable.subSet(from.key, from.inclusive, to.key, to.inclusive);
      }
      if (from != null) {
        return navigable.tailSet(from.key, from.inclusive);
      }
      return to == null ? set : navigable.headSet(to.key, to.inclusive);
    }
    checkHalfOpen();
    if (from != null) {
      return to == null ? set.tailSet(from.key) : set.subSet(from.key, to.key);
    }
    return to == null ? set : set.headSet(to.key);
  }

  private void checkHalfOpen() {
    if ((from != null && !from.inclusive) || (to != null && to.inclusive)) {
      throw new IllegalArgumentException("only a navigable container has such a range");
    }
  }

  /**
   * Writes the part's name (UTF), whether it descends (boolean), where a sub-list starts or else -1
   * (int), and for each end of a range whether there is one (boolean), and if so its key and
   * whether it is inclusive (boolean).
   */
  public void write(ObjectOutputStream out) throws IOException {
    out.writeUTF(part.name());
    out.writeBoolean(descending);
    out.writeInt(extent == Extent.SLICE ? offset : -1);
    write(out, from);
    write(out, to);
  }

  private static void write(ObjectOutputStream out, @Nullable Edge edge) throws IOException {
    out.writeBoolean(edge != null);
    if (edge != null) {
      out.writeObject(edge.key);
      out.writeBoolean(edge.inclusive);
    }
  }

  /** Reads what {@link #write(ObjectOutputStream)} wrote. */
  public static ViewPath read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Part part = Part.valueOf(in.readUTF());
    boolean descending = in.readBoolean();
    int offset = in.readInt();
    Edge from = readEdge(in);
    Edge to = readEdge(in);
    if (offset != -1) {
      return WHOLE.showing(part).slice(offset);
    }
    Extent extent = from == null && to == null ? Extent.WHOLE : Extent.RANGE;
    return new ViewPath(extent, part, descending, from, to, 0);
  }

  private static @Nullable Edge readEdge(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    return in.readBoolean() ? new Edge(in.readObject(), in.readBoolean()) : null;
  }
}
