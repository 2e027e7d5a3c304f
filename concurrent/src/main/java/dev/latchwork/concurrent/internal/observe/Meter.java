package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The live figures of all metered locks with one name. It refers to none of them. */
public final class Meter {
  private static final boolean HAS_JFR = OptionalModules.hasJfr();

  static {
    // A class whose initializer overflows the stack is broken for good, so no call may be the first
    // to need one. A thread's first count makes its stripe, and its second uses that.
    CallCounts counts = new CallCounts();
    counts.count(READ);
    counts.count(READ);
    new Histogram().record(0, 1);
    mayBeRecorded();
  }

  /** The locks' name. */
  public final String name;

  /** Calls that found the lock taken. */
  public final LongAdder contended = new LongAdder();

  /** Timed calls that ran out of time. */
  public final LongAdder timeouts = new LongAdder();

  /** Optimistic attempts that a write spoiled. */
  public final LongAdder optimisticRetries = new LongAdder();

  /** How long contended calls waited. */
  public final Histogram waits = new Histogram();

  /** How long the lock was held. */
  public final Histogram holds = new Histogram();

  final CallCounts calls = new CallCounts();

  /** Changed only under the registry's lock. */
  volatile int containers;

  /**
   * An object that all the locks hold, so it is cleared by the collection that takes the last of
   * them. Guarded by the registry's lock.
   */
  WeakReference<Object> pulse = new WeakReference<>(null);

  volatile boolean calledInsideMonitor;
  volatile boolean sawUnexplainedDelay;

  private final CopyCounts[] copies =
      Stream.of(CopyCause.values()).map(cause -> new CopyCounts()).toArray(CopyCounts[]::new);

  Meter(String name) {
    this.name = name;
  }

  /** Whether JFR may be recording, so that calls should offer it their events. */
  static boolean mayBeRecorded() {
    return HAS_JFR && LockEvents.mayBeRecorded();
  }

  /** Returns how many locks feed this meter. */
  public int containers() {
    return containers;
  }

  /** Whether a call has come from inside the user's own {@code synchronized (wrapper)} block. */
  public boolean calledInsideMonitor() {
    return calledInsideMonitor;
  }

  /** Whether there is reason to think that some waits were not seen. */
  public boolean waitsIncomplete() {
    return calledInsideMonitor || sawUnexplainedDelay;
  }

  /** Returns the number of reads. */
  public long reads() {
    return calls.sum(READ);
  }

  /** Returns the number of writes. */
  public long writes() {
    return calls.sum(WRITE);
  }

  /** Returns the copies that were made for one cause. */
  @SuppressWarnings("EnumOrdinal") // It is only an index.
  public CopyCounts copies(CopyCause cause) {
    return copies[cause.ordinal()];
  }

  /** Returns a figure of the copies, added up over the causes. */
  public long sumOfCopies(ToLongFunction<CopyCounts> figure) {
    return Stream.of(copies).mapToLong(figure).sum();
  }
}
