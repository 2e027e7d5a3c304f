package dev.latchwork.concurrent.internal.handoff;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.core.list.HandleList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait at one end of a queue. They spin briefly, then park.
 *
 * <p>A waiter raises {@link #wanted} under the other end's lock, and then makes its attempt. The
 * other end reads {@code wanted} under that lock or after it, when it makes a change that lets an
 * attempt succeed. So one of the two sees the other, and no wake-up is lost. An end can also know
 * before its change that it will have to wake somebody, and make sure of the stack for that.
 *
 * <p>Waking a thread lowers {@code wanted}, so a burst of elements costs its producer one unpark.
 * The woken thread raises it again for those still parked, and wakes the next if there is more to
 * do.
 */
public final class Waiters {
  /** The timeout of an untimed wait. {@code TimeUnit} gives it for 292 years or more. */
  public static final long FOREVER = Long.MAX_VALUE;

  /**
   * Even the first pause is long, so that the other end gets ahead and the two work on different
   * cache lines. It is still shorter than being woken would be.
   */
  public static final int FIRST_ROUND = 7;

  /** The round of back-off at which a waiter parks instead. */
  public static final int LAST_ROUND = 9;

  /** Whether the other end can run while a waiter spins. */
  public static final boolean MULTIPROCESSOR = Runtime.getRuntime().availableProcessors() > 1;

  /**
   * A latch for each parked thread. Guarded by this object's monitor, under which nothing blocks. A
   * {@code Condition} would not do: before JDK 21 its lock and its signal both allocate, and on a
   * full heap they fail after an element has changed hands, or lose the waiter.
   */
  private final HandleList<CountDownLatch> parked = new HandleList<>();

  private final Object otherEnd;
  private final BooleanSupplier ready;
  private final boolean spin;

  private volatile boolean wanted;
  private volatile boolean dismissed;

  /** Tells a thread that is about to park of a wake-up that came after its attempt began. */
  private volatile long wakeUps;

  /**
   * Takes the monitor under which the other end makes its changes, a test of whether an attempt
   * would succeed, and whether to spin before parking.
   */
  public Waiters(Object otherEnd, BooleanSupplier ready, boolean spin) {
    this.otherEnd = otherEnd;
    this.spin = spin;
    this.ready = ready;
  }

  /**
   * Returns waiters that do not spin, for a queue whose attempts and changes all take one lock.
   * That orders them, so {@link #wanted} needs no other. The queue passes wake-ups on by itself: it
   * calls {@link #wake} after an attempt that leaves more to do, and after a wait that throws.
   */
  public static Waiters underOneLock() {
    return new Waiters(new Object(), () -> false, /* spin= */ false);
  }

  /**
   * Repeats an attempt until it gives a result. Returns null if time runs out, or if an attempt
   * fails after {@link #dismiss}.
   */
  public <T> @Nullable T await(Supplier<@Nullable T> attempt, long nanos)
      throws InterruptedException {
    if (nanos <= 0) {
      return null;
    }
    for (int round = FIRST_ROUND; spin && round < LAST_ROUND && !dismissed; ) {
      round = Backoff.pause(round);
      T result = attempt.get();
      if (result != null) {
        return result;
      }
    }
    // For leaving the list, and for passing a wake-up on.
    StackRoom.require();
    try {
      for (long left = nanos; ; ) {
        long seen = wakeUps;
        boolean last = dismissed || left <= 0;
        askForWakeUp();
        T result = attempt.get();
        if (result != null || last) {
          return result;
        }
        left = park(seen, left);
      }
    } finally {
      wakeNext();
    }
  }

  /** Parks, unless there has been a wake-up since {@code seen}. Returns the time left. */
  private long park(long seen, long nanos) throws InterruptedException {
    long start = System.nanoTime();
    CountDownLatch woken = new CountDownLatch(1);
    HandleList.Handle<CountDownLatch> place = join(woken, seen);
    if (place != null) {
      try {
        if (nanos == FOREVER) {
          woken.await();
        } else {
          // Woken or not, the caller makes another attempt.
          boolean unused = woken.await(nanos, TimeUnit.NANOSECONDS);
        }
      } finally {
        leave(place);
      }
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return nanos == FOREVER ? FOREVER : nanos - (System.nanoTime() - start);
  }

  private synchronized HandleList.@Nullable Handle<CountDownLatch> join(
      CountDownLatch woken, long seen) {
    return wakeUps == seen ? parked.insertLast(woken) : null;
  }

  private synchronized void leave(HandleList.Handle<CountDownLatch> place) {
    if (parked.owns(place)) {
      parked.remove(place);
    }
  }

  private void askForWakeUp() {
    synchronized (otherEnd) {
      wanted = true;
    }
  }

  private synchronized int parkedCount() {
    return parked.size();
  }

  private void wakeNext() {
    if (parkedCount() > 0) {
      askForWakeUp();
      if (ready.getAsBoolean()) {
        wake();
      }
    }
  }

  /**
   * Called under the other end's lock, before a change. Returns whether {@link #wake} must follow
   * the change, and if so there is stack for it.
   */
  public boolean prepareToWake() {
    if (!wanted) {
      return false;
    }
    StackRoom.require();
    return true;
  }

  /** Called after a change that may let an attempt succeed. */
  public void wake() {
    if (wanted) {
      wakeOne();
    }
  }

  /** Has every waiter make another attempt, for a change that may suit only some of them. */
  public void wakeAll() {
    // The first turns back those about to park. The rest are counted, since they may park again.
    if (wakeOne()) {
      for (int left = parkedCount(); left > 0; left--) {
        wakeOne();
      }
    }
  }

  /** Ends every wait, present and future, after one more attempt. */
  public void dismiss() {
    dismissed = true;
    while (wakeOne()) {
      // No thread can join after the first of these, so the list runs out.
    }
  }

  private boolean wakeOne() {
    CountDownLatch woken = nextToWake();
    if (woken != null) {
      woken.countDown();
    }
    return woken != null;
  }

  /**
   * Counts a wake-up, and takes the latch of the thread that has been parked longest off the list.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only written under the monitor.
  private synchronized @Nullable CountDownLatch nextToWake() {
    // In this order: a waiter that sees the new count must not have its flag lowered afterwards.
    wanted = false;
    wakeUps++;
    return parked.isEmpty() ? null : parked.removeFirst();
  }
}
