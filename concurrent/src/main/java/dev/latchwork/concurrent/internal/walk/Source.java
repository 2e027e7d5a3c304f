package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.observe.CopyCause;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A container, or a view of one, as its walks read it. A map's {@code forEach}, values and entries
 * have one source, and so share their snapshots.
 *
 * <p>Only the methods that begin a walk, and {@link #copy}, may be called without the lock.
 */
public abstract sealed class Source permits ElementSource, MappingSource {
  /** A container up to this size is copied at once, which costs less than avoiding it. */
  static final int SMALL = 16;

  final Guard guard;
  final OpenWalks walks;
  final Extent extent;

  /**
   * Whether a walk may use an earlier walk's copy. The holder of a monitor, or of a user's lock,
   * may have changed the container directly since.
   */
  private final boolean sharesCopies;

  /** Weak, so that it keeps no element alive, and a writer can find that nobody wants it. */
  private volatile @Nullable WeakReference<Snapshot> latest;

  /**
   * Whether a loop has run to its end since the last snapshot began. The next is likely to, and so
   * copies at once. A wrong guess costs no more than that loop did, and so does a race on this.
   */
  private boolean walkedToTheEnd;

  Source(Guard guard, Extent extent) {
    this.guard = guard;
    this.walks = OpenWalks.of(guard);
    this.extent = extent;
    sharesCopies = !guard.monitor && guard.recipe().kind().isBuiltIn();
  }

  /** Returns the source of a map's keys and values together. */
  public static Source ofMappings(Guard guard, Map<?, ?> map, Extent extent) {
    return new MappingSource(guard, map, extent);
  }

  static Source ofContainer(Guard guard) {
    return guard.container instanceof Map<?, ?> map
        ? new MappingSource(guard, map, Extent.WHOLE)
        : new ElementSource(guard, (Collection<?>) guard.container, Extent.WHOLE);
  }

  /** Returns the collection or map. */
  abstract Object container();

  /** Whether no key occurs twice. */
  abstract boolean isKeyed();

  /** Returns the size, or {@link Copy#UNKNOWN} if it would have to be counted. */
  abstract int size();

  /** Returns the container's own iterator, over elements or entries. */
  abstract Iterator<?> iterator();

  abstract @Nullable Object keyOf(@Nullable Object item);

  abstract @Nullable Object valueOf(@Nullable Object item);

  /** Runs the container's own {@code forEach}. */
  abstract void visitInPlace(InPlaceLoop loop);

  abstract Copy.Builder newCopy(int expected);

  abstract Copy readAll();

  /** Returns the greatest key of a sorted container that is not empty. */
  abstract @Nullable Object lastKey();

  /** Returns a snapshot of the present state, which may have read no more than one element. */
  final Snapshot begin() {
    Snapshot shared = shared();
    if (shared != null) {
      guard.countRead();
      return shared;
    }
    // Inside a write, the container can change again with no further notice.
    return guard.lock.isInWrite()
        ? guard.query(this, Source::copyAtOnce)
        : guard.query(this, Source::open);
  }

  /** Like {@link #begin}, but returns null to a thread that should get the container's iterator. */
  final @Nullable Snapshot beginUnlessHeld() {
    Snapshot shared = shared();
    // Such a thread is at most a reader if there is a snapshot to share, and cannot tell.
    if (shared != null) {
      guard.countRead();
      return shared;
    }
    return guard.isHeldByCaller() ? null : begin();
  }

  /** Returns the whole of the present state. */
  final Copy copy() {
    Snapshot shared = shared();
    if (shared != null) {
      guard.countRead();
      return shared.whole();
    }
    return guard.lock.isInWrite()
        ? guard.query(this, Source::copyAtOnce).start
        : guard.query(this, self -> self.share(self.copyAtOnce())).start;
  }

  /** Returns the latest snapshot, if any walk may use it and nobody has written since. */
  private @Nullable Snapshot shared() {
    return sharesCopies ? current() : null;
  }

  private @Nullable Snapshot current() {
    WeakReference<Snapshot> reference = latest;
    Snapshot snapshot = reference == null ? null : reference.get();
    return snapshot != null && snapshot.version == walks.version() ? snapshot : null;
  }

  final void noteWalkToTheEnd() {
    if (!walkedToTheEnd) {
      walkedToTheEnd = true;
    }
  }

  final Snapshot copyAtOnce() {
    return new Snapshot(this, copyAll(CopyCause.WALK_BEGAN));
  }

  final Copy copyAll(CopyCause cause) {
    return guard.countCopy(cause, this, Source::readAll);
  }

  private Snapshot share(Snapshot snapshot) {
    if (sharesCopies && walks.seesEveryChange()) {
      latest = new WeakReference<>(snapshot);
    }
    return snapshot;
  }

  private Snapshot open() {
    if (!walks.seesEveryChange()) {
      return copyAtOnce();
    }
    int size = size();
    if (walkedToTheEnd || (size != Copy.UNKNOWN && size <= SMALL)) {
      walkedToTheEnd = false;
      return share(copyAtOnce());
    }
    // The container may have been changed directly since that snapshot began.
    Snapshot open = current();
    if (open != null && open.isListed() && size == open.start.size && startsAs(open.start)) {
      return open;
    }
    Snapshot snapshot = new Snapshot(this, readFirst(size == Copy.UNKNOWN ? SMALL : 1));
    if (snapshot.start.isWhole()) {
      return share(snapshot);
    }
    if (list(snapshot)) {
      return snapshot;
    }
    return extent == Extent.RANGE ? walks.leanOnContainer(snapshot) : share(copyAtOnce());
  }

  /**
   * Returns a listed snapshot that need have read nothing, or null if there can be none. It is for
   * a user who will give it back, and who has this source to itself meanwhile.
   */
  final @Nullable Snapshot borrow() {
    Snapshot snapshot = current();
    if (snapshot == null || !snapshot.isListed()) {
      snapshot = new Snapshot(this, Copy.NOTHING_YET);
      snapshot.wanted = false;
      if (!walks.seesEveryChange() || !list(snapshot)) {
        return null;
      }
    }
    snapshot.borrowers++;
    return snapshot;
  }

  private boolean list(Snapshot snapshot) {
    WeakReference<Snapshot> reference = new WeakReference<>(snapshot);
    if (!walks.list(snapshot, reference)) {
      return false;
    }
    latest = reference;
    return true;
  }

  private boolean startsAs(Copy start) {
    Iterator<?> items = iterator();
    for (int i = 0; i < start.keys.length; i++) {
      if (!items.hasNext()) {
        return false;
      }
      Object item = items.next();
      if (keyOf(item) != start.keys[i] || valueOf(item) != start.values[i]) {
        return false;
      }
    }
    return start.keys.length != 0;
  }

  /** Reads up to this many elements. */
  final Copy readFirst(int limit) {
    Copy.Builder copy = newCopy(limit);
    Iterator<?> items = iterator();
    while (copy.count() < limit && items.hasNext()) {
      Object item = items.next();
      copy.accept(keyOf(item), valueOf(item));
    }
    return items.hasNext() ? copy.startOf(size()) : copy.whole();
  }
}
