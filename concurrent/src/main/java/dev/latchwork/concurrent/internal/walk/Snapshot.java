package dev.latchwork.concurrent.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.observe.CopyCause;
import dev.latchwork.core.internal.Failures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of a source at one moment, copied no sooner than it has to be.
 *
 * <p>A snapshot is <em>live</em> while the container itself still has that state. Its walks then
 * read ever longer starts of the container, under the lock, until one of them reads the whole. It
 * stops being live in one of these ways, each under the write lock and before the change.
 *
 * <ul>
 *   <li>The writer {@linkplain #save saves} the whole. This is the usual way.
 *   <li>The write only removes the first element. That element is kept, with a snapshot of the
 *       {@link Rest}, so emptying a container from the front copies nothing.
 *   <li>It is a range that {@linkplain #leanOn leans on} a snapshot of its whole container, and the
 *       writer saves that.
 * </ul>
 */
final class Snapshot {
  /** Each read is this many times as long as the last, which keeps a walk's cost linear. */
  private static final int GROWTH = 8;

  /** A read that would cover one part in this many reads the whole. */
  private static final int WORTH_THE_WHOLE = 16;

  private static final int ALL = Integer.MAX_VALUE;

  final Source source;

  /** What was read at the moment itself. */
  final Copy start;

  /** What {@link OpenWalks#version} was. Set again only before the snapshot is published. */
  long version;

  // These three are guarded by the write lock, or by the read lock and the monitor of OpenWalks.

  /** Whether a writer will find this snapshot. */
  boolean listed;

  /** Whether a walk has it that will never say when it is done. */
  boolean wanted = true;

  /** How many users have it that will say so. */
  int borrowers;

  // Volatile, since a walk takes no lock once one of them is set.
  private volatile @Nullable Copy whole;
  private volatile @Nullable Rest rest;
  private volatile @Nullable Throwable failure;

  /** Set before the snapshot is published, if at all. */
  private @Nullable Support support;

  /** What a container held before it lost its first element. */
  record Rest(Copy first, Snapshot others) {}

  /** A snapshot of the whole container, and where in it a range ends. */
  private record Support(Snapshot container, @Nullable Object lastKey) {}

  /** Called under the lock. */
  Snapshot(Source source, Copy start) {
    this.source = source;
    this.start = start;
    version = source.walks.observe();
    if (start.isWhole()) {
      whole = start;
    }
  }

  boolean isLive() {
    return whole == null
        && rest == null
        && failure == null
        && (support == null || version == source.walks.version());
  }

  boolean isListed() {
    return listed && isLive();
  }

  /** Whether a writer has to save it. */
  boolean isNeeded() {
    return (wanted || borrowers != 0) && isLive();
  }

  /** Returns as much as can be had with no lock. */
  Copy known() {
    Copy all = whole;
    return all != null ? all : start;
  }

  /** Returns a copy that begins with what a walk has seen, and is longer unless it is whole. */
  Copy readPast(Copy seen) {
    long limit = lengthAfter(seen.keys.length);
    long size = seen.size == Copy.UNKNOWN ? ALL : seen.size;
    Copy longer = read(limit * WORTH_THE_WHOLE >= size ? ALL : (int) limit);
    return seen.isStartOf(longer) ? longer : wholeAfter(seen);
  }

  /** Returns how much to read after a read of this length. */
  static long lengthAfter(int length) {
    return (long) GROWTH * Math.max(1, length);
  }

  /** Returns a run of a list's elements, or null if the whole should be read instead. */
  @Nullable Object @Nullable [] readBetween(int from, int to) {
    if ((long) (to - from) * WORTH_THE_WHOLE >= start.size) {
      return null;
    }
    List<?> list = (List<?>) source.container();
    return whileLive(
        self -> isLive() && list.size() == start.size ? list.subList(from, to).toArray() : null);
  }

  /** Returns a whole copy that begins with what a walk has seen. */
  Copy wholeAfter(Copy seen) {
    return seen.isWhole() ? seen : seen.continuedIn(whole());
  }

  Copy whole() {
    return read(ALL);
  }

  private Copy read(int limit) {
    Copy copy = readUnlessReplaced(limit);
    if (copy == null) {
      copy = support != null ? cutFrom(support) : putTogether();
      whole = copy;
    }
    return copy;
  }

  /** Returns null if the state has to be worked out from other snapshots. */
  private @Nullable Copy readUnlessReplaced(int limit) {
    Copy copy = whileLive(self -> self.readContainer(limit));
    return copy != null ? copy : saved();
  }

  /** Runs a query, which must look again whether this is live. Returns null if it is not. */
  private <R> @Nullable R whileLive(Step.Nullary<Snapshot, @Nullable R> query) {
    if (isLive()) {
      try {
        return source.guard.query(this, query);
      } catch (IllegalStateException maybeDestroyed) {
        if (isLive()) {
          throw maybeDestroyed;
        }
      }
    }
    return null;
  }

  private @Nullable Copy saved() {
    Throwable thrown = failure;
    if (thrown != null) {
      throw Failures.rethrow(thrown);
    }
    return whole;
  }

  private @Nullable Copy readContainer(int limit) {
    if (!isLive()) {
      return null;
    }
    Copy copy = limit == ALL ? source.copyAll(CopyCause.WALK_BEGAN) : source.readFirst(limit);
    if (copy.isWhole()) {
      whole = copy;
      if (support != null) {
        source.walks.giveBack(support.container());
      }
    }
    return copy;
  }

  private Copy putTogether() {
    Copy.Builder all = source.newCopy(Source.SMALL);
    Snapshot part = this;
    Copy last;
    while ((last = part.readUnlessReplaced(ALL)) == null) {
      Rest next = requireNonNull(part.rest);
      all.addAll(next.first());
      part = next.others();
    }
    return all.addAll(last).whole();
  }

  private Copy cutFrom(Support support) {
    Copy all = support.container().whole();
    int first = Instances.indexOf(all.keys, start.keys[0]);
    int last = Instances.indexOf(all.keys, support.lastKey());
    // An end can be missing only if the container was changed directly.
    return first < 0 || last < 0 ? source.newCopy(0).whole() : all.between(first, last);
  }

  /** Copies the container for the walks that are open. A failure is theirs, not the writer's. */
  void save() {
    try {
      whole = source.copyAll(CopyCause.WRITE_MET_WALK);
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  /** Makes the walks that go on throw this, since their state is lost. */
  void fail(Throwable cause) {
    failure = cause;
  }

  /** Records that the container has lost its first element, and changed in no other way. */
  void lostFirst(Rest remainder) {
    rest = remainder;
  }

  /**
   * Returns the snapshot of what was left when the first element went, if that is what happened.
   */
  @Nullable Snapshot withoutFirst() {
    Rest remainder = rest;
    return remainder == null ? null : remainder.others();
  }

  /** Makes this range rely on a borrowed snapshot of its container, in place of being listed. */
  void leanOn(Snapshot container) {
    support = new Support(container, source.lastKey());
  }
}
