package dev.latchwork.concurrent.internal.spin;

/**
 * Makes a {@link StackOverflowError} come before a change and not in the middle of it. Any call can
 * throw one, so a change that cannot do without calls first proves that they will fit.
 */
public final class StackRoom {
  /** Each level takes at least 64 bytes when compiled, and over 200 in the interpreter. */
  private static final int LEVELS = 32;

  private StackRoom() {}

  /**
   * Throws {@link StackOverflowError} unless 2 KB of stack are free, which is about twenty
   * interpreted frames. It costs some tens of calls, so it is not for the hottest paths.
   */
  public static void require() {
    long unused = descend(LEVELS, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** Every argument is needed after the call, so that a compiler has to keep it in the frame. */
  private static long descend(
      int levels, long a, long b, long c, long d, long e, long f, long g, long h) {
    if (levels == 0) {
      return a;
    }
    long below = descend(levels - 1, a + 1, b + 1, c + 1, d + 1, e + 1, f + 1, g + 1, h + 1);
    return (((((((below + a) ^ b) + c) ^ d) + e) ^ f) + g) ^ h;
  }
}
