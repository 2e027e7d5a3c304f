package dev.latchwork.bench.workload;

/**
 * The fields that a worker writes, padded so that no other thread's data shares their cache line.
 */
final class WorkerState {
  private WorkerState() {}

  @SuppressWarnings("unused")
  abstract static class Before {
    // The int fills the gap after the object's header, where the JVM would put a subclass's field.
    private int gap;
    private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;
  }

  abstract static class Fields extends Before {
    /** The state of the worker's random numbers. */
    long random;

    /** How far the worker is through its sequence of keys or elements. */
    long position;

    /** The weight of what the worker has put in, less that of what it has taken out. */
    long balance;

    /** The sum of the elements that the worker's latest walk has met. */
    long sum;

    /** What the worker's writes have added to the sum of all elements. */
    long added;
  }

  @SuppressWarnings("unused")
  abstract static class After extends Fields {
    private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;
  }
}
