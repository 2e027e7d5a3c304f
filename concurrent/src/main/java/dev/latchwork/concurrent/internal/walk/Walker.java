package dev.latchwork.concurrent.internal.walk;

import static java.util.Objects.requireNonNull;
import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SORTED;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.JdkContainers;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import dev.latchwork.concurrent.internal.walk.WalkSpliterator.Order;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts the walks of one wrapper or view.
 *
 * @param <E> the type of element
 */
@SuppressWarnings({"unchecked", "NullAway"}) // A copy holds what the view held, as plain objects.
public final class Walker<E extends @Nullable Object> {
  private final Source source;

  /** The wrapped collection, or the wrapped map's own view. */
  private final Collection<E> view;

  private final boolean showsEntries;

  /** Whether the view's own iterator may be read as the JDK's wrappers read it: with no lock. */
  private final boolean readsDirectly;

  /** Found out for the first spliterator. Its fields are final, so a race merely does so twice. */
  private @Nullable Order<E> order;

  private Walker(Source source, Collection<E> view, boolean showsEntries) {
    this.source = source;
    this.view = view;
    this.showsEntries = showsEntries;
    Guard guard = source.guard;
    readsDirectly =
        guard.monitor
            && !guard.recipe().isWatched()
            && (JdkContainers.isPlain(source.container())
                || JdkContainers.isPlain(view)
                || KnownContainers.isCore(guard.container));
  }

  /** Returns the walker of a collection. */
  public static <E extends @Nullable Object> Walker<E> ofElements(
      Guard guard, Collection<E> items, Extent extent) {
    return new Walker<>(new ElementSource(guard, items, extent), items, false);
  }

  /** Returns the walker of a map's values. */
  public static <V extends @Nullable Object> Walker<V> ofValues(
      Source mappings, Collection<V> values) {
    return new Walker<>(mappings, values, false);
  }

  /** Returns the walker of a map's entries. */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      Walker<Map.Entry<K, V>> ofEntries(Source mappings, Set<Map.Entry<K, V>> entries) {
    return new Walker<>(mappings, entries, true);
  }

  /** Returns an iterator over a snapshot, or the view's own if the thread holds a local lock. */
  public Iterator<E> iterator() {
    if (source.guard.isDistributed()) {
      return distributedWalk();
    }
    Snapshot snapshot = source.beginUnlessHeld();
    if (snapshot == null) {
      return source.guard.query(this, Walker::heldIterator);
    }
    return walk(snapshot);
  }

  /** Returns an iterator over a snapshot, even to a thread that holds the lock. */
  public Iterator<E> snapshotIterator() {
    return source.guard.isDistributed() ? distributedWalk() : walk(source.begin());
  }

  /** An engine's own iterator need not fail fast, so even the lock's holder is not given it. */
  private Iterator<E> distributedWalk() {
    return source.isKeyed()
        ? new DistributedKeyedWalk<>(source.begin(), showsEntries)
        : source.guard.query(source, DistributedSequenceWalk<E>::new);
  }

  private Iterator<E> walk(Snapshot snapshot) {
    return source.isKeyed()
        ? new KeyedWalk<>(snapshot, showsEntries)
        : new SequenceWalk<>(snapshot);
  }

  private Iterator<E> heldIterator() {
    return showsEntries
        ? (Iterator<E>)
            new HeldIterator.OfEntries<>(
                source, (Iterator<Map.Entry<Object, Object>>) view.iterator(), readsDirectly)
        : new HeldIterator<>(source.guard, view.iterator(), readsDirectly);
  }

  /** Like {@link #iterator}, for a list. */
  public ListIterator<E> listIterator(int index) {
    if (source.guard.isDistributed()) {
      return source.guard.query(source, index, DistributedSequenceWalk.OfList<E>::new);
    }
    Snapshot snapshot = source.beginUnlessHeld();
    if (snapshot == null) {
      return source.guard.query(this, index, Walker::heldListIterator);
    }
    return index == 0 ? new ListWalk<>(snapshot) : ListWalk.startingAt(snapshot, index);
  }

  private ListIterator<E> heldListIterator(int index) {
    ListIterator<E> own = ((List<E>) view).listIterator(index);
    return new HeldIterator.OfList<>(source.guard, own, readsDirectly);
  }

  /** Returns a spliterator over a snapshot of the present state. */
  public Spliterator<E> spliterator() {
    Order<E> known = order;
    return known != null
        ? new WalkSpliterator<>(this, source.begin(), known)
        : source.guard.query(this, Walker::firstSpliterator);
  }

  private Spliterator<E> firstSpliterator() {
    order = findOrder();
    return spliterator();
  }

  private Order<E> findOrder() {
    Spliterator<E> own = view.spliterator();
    int reported = own.characteristics() & (ORDERED | DISTINCT | NONNULL);
    if (view instanceof SortedSet<E> sorted) {
      return new Order<>(reported | ORDERED | DISTINCT | SORTED, sorted.comparator());
    }
    if (source.container() instanceof SortedMap<?, ?> sorted) {
      return showsEntries
          ? new Order<>(reported | ORDERED | DISTINCT | SORTED, byKey(sorted.comparator()))
          : new Order<>(reported | ORDERED, null);
    }
    if (own.hasCharacteristics(SORTED) && !showsEntries) {
      return new Order<>(reported | ORDERED | SORTED, own.getComparator());
    }
    boolean sequence = view instanceof List || view instanceof Deque;
    return new Order<>(reported | (sequence ? ORDERED : 0), null);
  }

  private Comparator<E> byKey(@Nullable Comparator<?> keys) {
    Comparator<?> total = keys == null ? Comparator.<String>naturalOrder() : keys;
    return (Comparator<E>) Map.Entry.comparingByKey((Comparator<Object>) total);
  }

  /** Visits each element of the present state. A monitor is held meanwhile, and no other lock. */
  public void forEach(Consumer<? super E> action) {
    requireNonNull(action);
    if (source.guard.monitor) {
      source.guard.loopUnderMonitor(() -> forEachHeld(action));
    } else {
      forEachCopied(action);
    }
  }

  private void forEachHeld(Consumer<? super E> action) {
    if (!showsEntries) {
      InPlaceLoop.overValues(source, action);
    } else if (source.walks.seesEveryChange()) {
      InPlaceLoop.overEntries(source, action);
    } else {
      // A linked map's own entries may be needed, and a loop in place does not see those.
      forEachCopied(action);
    }
  }

  // This loop, toArray's and the spliterator's are apart, so that the compiler sees few actions in
  // each, as it does in the JDK's.
  private void forEachCopied(Consumer<? super E> action) {
    Copy copy = source.copy();
    if (showsEntries) {
      for (int i = 0; i < copy.size; i++) {
        action.accept((E) LockedEntry.at(source, copy, i, null));
      }
    } else {
      for (Object element : copy.values) {
        action.accept((E) element);
      }
    }
  }

  /** Like {@link #forEach(Consumer)}, for a map's keys and values. */
  public static void forEach(Source source, BiConsumer<?, ?> action) {
    BiConsumer<Object, Object> body = (BiConsumer<Object, Object>) requireNonNull(action);
    if (source.guard.monitor) {
      source.guard.loopUnderMonitor(() -> InPlaceLoop.overMappings(source, body));
    } else {
      source.copy().forEach(0, body);
    }
  }

  /** Visits a part of a copy, for a spliterator. */
  void forEach(Copy copy, int from, int to, Consumer<? super E> action) {
    if (showsEntries) {
      for (int i = from; i < to; i++) {
        action.accept((E) LockedEntry.at(source, copy, i, null));
      }
    } else {
      Object[] values = copy.values;
      for (int i = from; i < to; i++) {
        action.accept((E) values[i]);
      }
    }
  }

  /** Returns the elements of the present state, in an array that is the caller's own. */
  public Object[] toArray() {
    Copy copy = source.copy();
    Object[] elements = new Object[copy.size];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = elementAt(copy, i);
    }
    return elements;
  }

  E elementAt(Copy copy, int index) {
    return (E) (showsEntries ? LockedEntry.at(source, copy, index, null) : copy.values[index]);
  }
}
