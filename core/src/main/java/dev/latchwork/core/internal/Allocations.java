package dev.latchwork.core.internal;

import java.nio.ByteBuffer;

/** The rules that all allocators share. */
public final class Allocations {
  private Allocations() {}

  /** Returns {@code size}, if a buffer can be that large. */
  public static int checkSize(int size) {
    if (size < 0 || size > Capacity.MAX) {
      throw new IllegalArgumentException(
          "cannot allocate " + size + " bytes; a size is from 0 to " + Capacity.MAX);
    }
    return size;
  }

  /** Returns {@code count * size}, if a buffer can be that large. */
  public static int checkSize(int count, int size) {
    if (count < 0 || size < 0 || (long) count * size > Capacity.MAX) {
      throw new IllegalArgumentException(
          "cannot allocate %s elements of %s bytes; neither may be negative, and the limit is %s bytes"
              .formatted(count, size, Capacity.MAX));
    }
    return count * size;
  }

  /** Returns the refusal of a buffer that an allocator has no record of. */
  public static IllegalArgumentException unknown(ByteBuffer buffer) {
    return new IllegalArgumentException(
        "this buffer of "
            + buffer.capacity()
            + " bytes was already freed, or is not one that this allocator returned");
  }

  /** Makes reads and writes through a freed buffer fail, instead of touching reused memory. */
  public static void revoke(ByteBuffer buffer) {
    buffer.limit(0);
  }

  /** Revokes {@code old}, and returns {@code successor} with the same byte order. */
  public static ByteBuffer supersede(ByteBuffer old, ByteBuffer successor) {
    revoke(old);
    return successor.order(old.order());
  }
}
