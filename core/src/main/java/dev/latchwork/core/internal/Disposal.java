package dev.latchwork.core.internal;

import dev.latchwork.core.Disposer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The elements that one container has dropped and not yet disposed of. Not thread-safe.
 *
 * <p>A container calls {@link #drop} as it removes elements, and {@link #flush} once it is whole
 * again. A wrapper brackets its write with {@link #hold} and {@link #release}, which postpones
 * those flushes until it has let go of its lock.
 */
public final class Disposal {
  private static final Object[] EMPTY = {};

  /** Disposer and element in turn, in the order in which they were dropped. */
  private @Nullable Object[] pending = EMPTY;

  private int used;

  /** Made along with the room, so that a change that has happened needs no memory to flush. */
  private @Nullable Batch batch;

  private boolean held;

  /** Creates a disposal with nothing pending. */
  public Disposal() {}

  /** Makes room before a change, so that the next {@code count} drops cannot run out of memory. */
  public void reserve(int count) {
    long needed = used + 2L * count;
    if (needed > pending.length) {
      Batch larger = new Batch(Arrays.copyOf(pending, Capacity.grow(pending.length, needed)));
      batch = larger;
      pending = larger.pairs;
    }
  }

  /** Queues an element for the next flush. Does nothing if either argument is null. */
  public <T> void drop(@Nullable Disposer<? super T> disposer, @Nullable T element) {
    if (disposer != null && element != null) {
      reserve(1);
      pending[used++] = disposer;
      pending[used++] = element;
    }
  }

  /**
   * Returns a mark for {@link #retract} or {@link #reverse}, which is good until the next flush.
   */
  public int mark() {
    return used;
  }

  /** Forgets the drops since a mark, because the change that they were queued for has failed. */
  public void retract(int mark) {
    Arrays.fill(pending, mark, used, null);
    used = mark;
  }

  /** Reverses the order of the drops since a mark. */
  public void reverse(int mark) {
    for (int low = mark, high = used - 2; low < high; low += 2, high -= 2) {
      swap(low, high);
      swap(low + 1, high + 1);
    }
  }

  private void swap(int one, int other) {
    Object first = pending[one];
    pending[one] = pending[other];
    pending[other] = first;
  }

  /** Runs the queued disposers, unless a wrapper holds them back. */
  public void flush() {
    flush(null);
  }

  /**
   * Like {@link #flush()}, for a caller that is about to rethrow {@code failure}. Whatever the
   * disposers throw is added to it as suppressed.
   */
  public void flush(@Nullable Throwable failure) {
    if (used != 0 && !held) {
      take().run(failure);
    }
  }

  /** Postpones flushes until {@link #release}. */
  public void hold() {
    held = true;
  }

  /** Ends a hold, and returns what was dropped during it, or null if nothing was. */
  public @Nullable Batch release() {
    held = false;
    return used == 0 ? null : take();
  }

  // The queue is emptied first, because a disposer may call back in and drop more.
  private Batch take() {
    Batch taken = Objects.requireNonNull(batch);
    taken.length = used;
    batch = null;
    pending = EMPTY;
    used = 0;
    return taken;
  }

  /** Dropped elements that no longer belong to any container, so they need no lock. */
  public static final class Batch {
    private final @Nullable Object[] pairs;
    private int length;

    private Batch(@Nullable Object[] pairs) {
      this.pairs = pairs;
    }

    /**
     * Runs every disposer. If {@code failure} is null, the first exception is thrown with the
     * others suppressed. Otherwise all are added to {@code failure}, which the caller throws.
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // drop() stored matching, non-null pairs.
    public void run(@Nullable Throwable failure) {
      Throwable first = failure;
      for (int i = 0; i < length; i += 2) {
        try {
          ((Disposer<Object>) pairs[i]).dispose(pairs[i + 1]);
        } catch (Throwable thrown) {
          first = Failures.combine(first, thrown);
        }
      }
      if (failure == null && first != null) {
        throw Failures.rethrow(first);
      }
    }
  }
}
