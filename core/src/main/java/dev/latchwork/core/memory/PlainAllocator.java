package dev.latchwork.core.memory;

import dev.latchwork.core.internal.LentBuffers;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** Takes every buffer from the JDK, and adds only the checks. */
final class PlainAllocator implements Allocator {
  private final LentBuffers lent;

  PlainAllocator(IntFunction<ByteBuffer> supply) {
    lent = new LentBuffers(supply, block -> {});
  }

  @Override
  public ByteBuffer allocate(int size) {
    return lent.allocate(size);
  }

  @Override
  public ByteBuffer reallocate(ByteBuffer buffer, int size) {
    return lent.reallocate(buffer, size);
  }

  @Override
  public void free(ByteBuffer buffer) {
    lent.free(buffer);
  }
}
