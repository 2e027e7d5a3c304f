package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import dev.latchwork.concurrent.internal.guard.WriteListener;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one container's writers must know of its walks: the snapshots that they have to save, and a
 * version that tells a walk whether anybody has written.
 *
 * <p>Nobody can tell that a walk was abandoned. So snapshots are listed weakly, and only a few of
 * them: walks of one source share theirs, and further ranges lean on one of the whole container.
 */
final class OpenWalks implements WriteListener {
  /** How many snapshots may be listed before one of a sub-list or range is turned away. */
  private static final int PARTS = 8;

  private static final int MOST = 2 * PARTS;

  private final Guard guard;

  /** Null until the first walk, which has the lock. Readers may race to set it, harmlessly. */
  private @Nullable Boolean seesEveryChange;

  private volatile long version;

  /**
   * How many more writes raise the version. Two tell a walk's own write from an earlier one, and
   * after that a write leaves this object's cache line alone. Readers race to set it, harmlessly.
   */
  private int writesToCount;

  /** Never changed, only replaced: by a writer, or by a reader in this object's monitor. */
  private volatile List<WeakReference<Snapshot>> listed = List.of();

  /** The source that ranges lean on. Guarded by this object's monitor. */
  private @Nullable Source container;

  /** How many loops are running in place. Guarded by the container's monitor. */
  int loops;

  private OpenWalks(Guard guard) {
    this.guard = guard;
  }

  static OpenWalks of(Guard guard) {
    WriteListener present = guard.listener();
    return (OpenWalks) (present != null ? present : guard.extras().listen(new OpenWalks(guard)));
  }

  /**
   * Whether {@link #beforeWrite} comes before every change that the wrapper makes, so that a
   * snapshot may be live. A callback is promised one request for each call, and a checked lock has
   * to see every read. The caller has the lock.
   */
  boolean seesEveryChange() {
    Boolean known = seesEveryChange;
    if (known == null) {
      Recipe recipe = guard.recipe();
      known =
          recipe.kind() != LockKind.CALLBACK
              && !guard.isDistributed()
              && recipe.onMisuse() == null
              && KnownContainers.hasPureReads(guard.container);
      seesEveryChange = known;
    }
    return known;
  }

  /** Returns the version, which needs no lock. */
  long version() {
    return version;
  }

  /** Returns the version, and sees to it that the next write raises it. The caller has the lock. */
  long observe() {
    if (writesToCount != 2) {
      writesToCount = 2;
    }
    return version;
  }

  /** Whether the write under way is the first since this version was observed. */
  boolean isFirstWriteSince(long observed) {
    return version == observed + 1;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the writer changes the version.
  public void beforeWrite() {
    if (writesToCount != 0) {
      if (!listed.isEmpty()) {
        saveAll();
      }
      writesToCount--;
      version++;
    }
  }

  // By index, since a full heap could refuse an iterator.
  private void saveAll() {
    List<WeakReference<Snapshot>> open = listed;
    for (int i = 0; i < open.size(); i++) {
      Snapshot snapshot = open.get(i).get();
      if (snapshot != null) {
        if (snapshot.isNeeded()) {
          snapshot.save();
        }
        snapshot.listed = false;
      }
    }
    listed = List.of();
  }

  /** Lists a live snapshot, unless there are too many. The caller has the lock. */
  synchronized boolean list(Snapshot snapshot, WeakReference<Snapshot> reference) {
    List<WeakReference<Snapshot>> needed = new ArrayList<>();
    for (WeakReference<Snapshot> other : listed) {
      Snapshot open = other.get();
      if (open != null && open.isNeeded()) {
        needed.add(other);
      }
    }
    Source source = snapshot.source;
    if (source != container && needed.size() >= (source.extent == Extent.WHOLE ? MOST : PARTS)) {
      return false;
    }
    needed.add(reference);
    replace(needed);
    return true;
  }

  /** Makes these the listed snapshots. It allocates nothing. The caller has the lock. */
  void replace(List<WeakReference<Snapshot>> snapshots) {
    mark(listed, false);
    mark(snapshots, true);
    listed = snapshots;
  }

  private static void mark(List<WeakReference<Snapshot>> snapshots, boolean isListed) {
    for (int i = 0; i < snapshots.size(); i++) {
      Snapshot snapshot = snapshots.get(i).get();
      if (snapshot != null) {
        snapshot.listed = isListed && snapshot.isLive();
      }
    }
  }

  /** Returns the listed snapshots. Without the write lock, that is only a hint. */
  List<WeakReference<Snapshot>> listed() {
    return listed;
  }

  /** Backs a range's snapshot with one of the whole container. The caller has the lock. */
  Snapshot leanOnContainer(Snapshot range) {
    range.leanOn(borrowContainer());
    return range;
  }

  @SuppressWarnings("NullAway") // The container's own source is never turned away.
  private synchronized Snapshot borrowContainer() {
    if (container == null) {
      container = Source.ofContainer(guard);
    }
    return container.borrow();
  }

  synchronized void giveBack(Snapshot borrowed) {
    borrowed.borrowers--;
  }
}
