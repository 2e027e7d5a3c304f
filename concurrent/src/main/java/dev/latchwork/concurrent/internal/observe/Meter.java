package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The live figures of all metered locks with one name. It refers to none of them. */
public final class Meter {
  /** The locks' name. */
  public final String name;

  /** How many locks feed this meter. */
  public final AtomicInteger containers = new AtomicInteger();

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

  private final CopyCounts[] copies =
      Stream.of(CopyCause.values()).map(cause -> new CopyCounts()).toArray(CopyCounts[]::new);

  Meter(String name) {
    this.name = name;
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
