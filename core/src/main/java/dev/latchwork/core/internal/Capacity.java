package dev.latchwork.core.internal;

/** How arrays grow, and where they stop. */
public final class Capacity {
  /** The longest array that every JVM can allocate. */
  public static final int MAX = Integer.MAX_VALUE - 8;

  private static final int MIN = 8;

  private Capacity() {}

  /**
   * Returns a length of at least {@code needed}, and half as much again as {@code current} if that
   * fits.
   *
   * @throws OutOfMemoryError if no array is that long, as the JDK's containers do
   */
  public static int grow(int current, long needed) {
    if (needed > MAX) {
      throw new OutOfMemoryError("cannot hold " + needed + " elements; the limit is " + MAX);
    }
    long preferred = Math.max(MIN, (long) current + (current >> 1));
    return (int) Math.min(MAX, Math.max(needed, preferred));
  }
}
