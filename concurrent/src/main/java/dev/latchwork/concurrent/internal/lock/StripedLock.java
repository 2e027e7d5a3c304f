package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The read-write lock behind {@code readWrite()} and {@code adaptive()}.
 *
 * <p><b>Exclusion.</b> A reader signs in and then checks that the gate is free. A writer takes the
 * gate and then waits until nobody is signed in. All four steps are volatile, so at least one of
 * the two sees the other. A reader that finds the gate taken signs out again.
 *
 * <p><b>Progress.</b> A writer at the gate stops new readers. A reader that cannot get in by
 * spinning queues for the gate like a writer, signs in while it holds it, and lets go. So both
 * inherit the gate's freedom from starvation.
 *
 * <p><b>Width.</b> A narrow lock has room for one reader, inside the gate. A wide one has stripes.
 * It widens when readers collide. An adaptive lock does so only if writes are rare or the other
 * reader is slow, and narrows again when writes become common. Width changes only under the gate,
 * and a reader on a stripe checks it after checking the gate, so no writer overlooks a stripe that
 * is in use.
 */
sealed class StripedLock extends ContainerLock {
  private static final int NESTED_READ = WRITE + 1;
  private static final int SOLE_READER = WRITE + 2;
  private static final int FIRST_STRIPE = WRITE + 3;

  /** The reads per write above which stripes save readers more than they cost writers. */
  private static final int BREAK_EVEN = 4;

  /** The lead over the break-even rate at which a narrow lock counts as read-heavy. */
  private static final int READ_HEAVY = 256;

  /** How many writes a wide lock allows between looks at the read rate. */
  private static final int REVIEW_PERIOD = 64;

  /** The rounds of back-off in which the other side is expected to finish one call. */
  private static final int SHORT_PAUSES = Mutex.PROCESSORS > 1 ? 8 : 0;

  /** The rounds of back-off, a fraction of a microsecond in all, that do not count as waiting. */
  private static final int LAST_LOOKS = 3;

  private static final long FIRST_NAP_NANOS = 50_000;
  private static final long LONGEST_NAP_NANOS = 50_000_000;

  private final Gate gate = new Gate();
  private final boolean adaptive;
  private final boolean optimistic;

  /** Allocated when the lock first widens, and kept. */
  private volatile @Nullable ReaderStripes stripes;

  private volatile boolean wide;
  private int readsAtLastReview;

  /** The writer that has parked until the readers leave. */
  private volatile @Nullable Thread drainer;

  private StripedLock(boolean adaptive, boolean optimistic) {
    this.adaptive = adaptive;
    this.optimistic = optimistic;
  }

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    int token = tryRead();
    return token != BUSY ? token : lockReadSlowly(ThreadIds.current(), deadline);
  }

  final int tryRead() {
    // Looking first keeps a writer's nested reads from signing in. A stack overflow could strike
    // before they signed out again, and no outer frame would undo that.
    if (!gate.isFree()) {
      return BUSY;
    }
    long reader = ThreadIds.current();
    return wide ? confirm(stripes().tryClaimHome(reader)) : trySole(reader);
  }

  private int trySole(long reader) {
    if (!gate.tryClaimSole(reader)) {
      return BUSY;
    }
    if (!gate.isFree()) {
      signOut(SOLE_READER);
      return BUSY;
    }
    if (gate.tally < 2 * READ_HEAVY) {
      gate.tally++;
    }
    return SOLE_READER;
  }

  private int confirm(int stripe) {
    if (stripe == ReaderStripes.NONE) {
      return BUSY;
    }
    if (!gate.isFree() || !wide) {
      signOut(FIRST_STRIPE + stripe);
      return BUSY;
    }
    return FIRST_STRIPE + stripe;
  }

  private int lockReadSlowly(long reader, @Nullable Deadline deadline) {
    if (gate.hold() != FREE) {
      return gate.lock(READ, Mutex.BRIEF_SPIN, deadline);
    }
    long sole = gate.soleReader();
    if (sole == reader || (wide && stripes().isAtHome(reader))) {
      return NESTED_READ;
    }
    boolean worthWidening = !wide && sole != 0 && (!adaptive || gate.tally >= READ_HEAVY);
    for (int looks = 0; !worthWidening && pauseAfter(looks); looks++) {
      if (gate.isFree()) {
        int token = wide ? confirm(stripes().tryClaimAny(reader)) : trySole(reader);
        if (token != BUSY) {
          return token;
        }
      }
    }
    return isReading(reader) ? NESTED_READ : signInUnderGate(reader, deadline);
  }

  /** Under a wide lock writes are rare, so a queue is no sign that waiting will be long. */
  private boolean pauseAfter(int looks) {
    if (wide && looks < SHORT_PAUSES) {
      Backoff.pause(looks + 1);
      return true;
    }
    return gate.pauseAfter(looks);
  }

  private int signInUnderGate(long reader, @Nullable Deadline deadline) {
    if (!gate.tryOvertake(READ)) {
      gate.queueFor(READ, deadline);
    }
    try {
      if (!wide) {
        if (gate.tryClaimSole(reader)) {
          return SOLE_READER;
        }
        widen();
      }
      return FIRST_STRIPE + stripes().claim(reader);
    } finally {
      gate.unlock(FREE);
    }
  }

  @Override
  public int lockWrite(@Nullable Deadline deadline) {
    if (!gate.tryOvertake(WRITE)) {
      int before = hold();
      if (before != FREE) {
        return before;
      }
      gate.lock(WRITE, Mutex.BRIEF_SPIN, deadline);
    }
    return hasReaders() && !awaitReaders(deadline) ? READ : beginWrite();
  }

  final int tryWrite() {
    if (!gate.tryOvertake(WRITE)) {
      return BUSY;
    }
    // A reader that is seen has usually left by the next look, and taking the gate again costs
    // more.
    for (int round = 0; hasReaders(); round = Backoff.pause(round)) {
      if (round == LAST_LOOKS) {
        gate.unlock(FREE);
        return BUSY;
      }
    }
    return beginWrite();
  }

  private int beginWrite() {
    if (adaptive) {
      countWrite();
    }
    if (optimistic) {
      gate.beginWrite();
    }
    return FREE;
  }

  /** Waits under the gate. If it returns false or throws, it has released the gate. */
  private boolean awaitReaders(@Nullable Deadline deadline) {
    boolean drained = false;
    try {
      for (int round = 0; round <= SHORT_PAUSES && !drained; ) {
        round = Backoff.pause(round);
        drained = !hasReaders();
      }
      if (!drained && !isReading(ThreadIds.current())) {
        parkUntilDrained(deadline);
        drained = true;
      }
      return drained;
    } finally {
      if (!drained) {
        gate.unlock(FREE);
      }
    }
  }

  // A reader signs out with no fence, which halves the cost of a read. So one that leaves just as
  // this thread arrives may neither be seen nor wake it, and that is why each park is timed.
  private void parkUntilDrained(@Nullable Deadline deadline) {
    boolean interrupted = false;
    drainer = Thread.currentThread();
    try {
      for (long nap = FIRST_NAP_NANOS; hasReaders(); nap = Math.min(2 * nap, LONGEST_NAP_NANOS)) {
        long remaining = deadline == null ? nap : deadline.remaining();
        if (deadline != null && (interrupted || remaining <= 0)) {
          throw new Deadline.Missed();
        }
        LockSupport.parkNanos(this, Math.min(nap, remaining));
        interrupted |= Thread.interrupted();
      }
    } finally {
      drainer = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void unlock(int token) {
    if (token > NESTED_READ) {
      signOut(token);
    } else if (token != NESTED_READ) {
      if (optimistic && token == FREE) {
        gate.endWrite();
      }
      gate.unlock(token);
    }
  }

  private void signOut(int token) {
    if (token == SOLE_READER) {
      gate.releaseSole();
    } else {
      stripes().release(token - FIRST_STRIPE);
    }
    Thread writer = drainer;
    if (writer != null) {
      LockSupport.unpark(writer);
    }
  }

  private void widen() {
    if (stripes == null) {
      stripes = new ReaderStripes();
    }
    readsAtLastReview = stripes().reads();
    gate.tally = 0;
    wide = true;
  }

  /** While narrow, the tally is the readers' lead. While wide, it counts writes since a review. */
  private void countWrite() {
    if (!wide) {
      if (gate.tally != 0) {
        gate.tally = (short) Math.max(0, gate.tally - BREAK_EVEN);
      }
    } else if (++gate.tally >= REVIEW_PERIOD) {
      int reads = stripes().reads();
      // Three quarters, so that a mix near the break-even rate does not switch back and forth.
      if (Integer.toUnsignedLong(reads - readsAtLastReview) < REVIEW_PERIOD * BREAK_EVEN * 3 / 4) {
        wide = false;
      }
      readsAtLastReview = reads;
      gate.tally = 0;
    }
  }

  private boolean hasReaders() {
    return gate.soleReader() != 0 || (wide && !stripes().isEmpty());
  }

  private boolean isReading(long reader) {
    return gate.soleReader() == reader || (wide && stripes().contains(reader));
  }

  @SuppressWarnings("NullAway") // Called only once the lock has been seen wide.
  private ReaderStripes stripes() {
    return stripes;
  }

  @Override
  public int hold() {
    int exclusive = gate.hold();
    return exclusive == FREE && isReading(ThreadIds.current()) ? READ : exclusive;
  }

  @Override
  public boolean holdsAlone() {
    return gate.hold() != FREE;
  }

  @Override
  public boolean sharesReads() {
    return true;
  }

  @Override
  public boolean isInWrite() {
    return gate.isInWrite();
  }

  @Override
  public boolean isOptimistic() {
    return optimistic;
  }

  @Override
  public long stamp() {
    return gate.stamp();
  }

  @Override
  public boolean validate(long stamp) {
    return gate.validate(stamp);
  }

  @Override
  public boolean isBusy(int hold) {
    return !gate.isFree() || (hold == WRITE && hasReaders());
  }

  @Override
  public void list(Occupants occupants) {
    gate.list(occupants);
    occupants.addReaders(gate.soleReader(), stripes);
    Thread writer = drainer;
    if (writer != null) {
      occupants.owner = null; // It has the gate, but not yet the lock.
      occupants.waiters.add(writer);
    }
  }

  /** Keeps these fields, which every call reads, off the cache line of the gate allocated next. */
  @SuppressWarnings("UnusedVariable")
  static final class Padded extends StripedLock {
    private long p0, p1, p2, p3, p4, p5;

    Padded(boolean adaptive, boolean optimistic) {
      super(adaptive, optimistic);
    }
  }
}
