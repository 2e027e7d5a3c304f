package dev.latchwork.core.memory;

import dev.latchwork.core.internal.Leases;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** Takes every buffer from the JDK, and adds only the checks. */
final class PlainAllocator implements Allocator {
  private final Leases leases;

  PlainAllocator(IntFunction<ByteBuffer> supply) {
    leases = new Leases(supply, block -> {});
  }

  @Override
  public ByteBuffer allocate(int size) {
    return leases.allocate(size);
  }

  @Override
  public ByteBuffer reallocate(ByteBuffer buffer, int size) {
    return leases.reallocate(buffer, size);
  }

  @Override
  public void free(ByteBuffer buffer) {
    leases.free(buffer);
  }
}
