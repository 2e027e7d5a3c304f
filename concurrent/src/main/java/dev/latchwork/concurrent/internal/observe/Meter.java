package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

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

  /** Copies of a container that were made for its walks. */
  public final LongAdder copies = new LongAdder();

  /** How long contended calls waited. */
  public final Histogram waits = new Histogram();

  /** How long the lock was held. */
  public final Histogram holds = new Histogram();

  final CallCounts calls = new CallCounts();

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
}
