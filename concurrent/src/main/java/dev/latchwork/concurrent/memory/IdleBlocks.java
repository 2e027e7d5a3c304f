package dev.latchwork.concurrent.memory;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Freed blocks that await reuse, up to a total size. Thread-safe. */
final class IdleBlocks {
  /** In access order, so that a size that is no longer in demand gives way to one that is. */
  private final Map<Integer, Deque<ByteBuffer>> bySize = new LinkedHashMap<>(16, 0.75f, true);

  private final long maxBytes;
  private long bytes;

  IdleBlocks(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Removes the newest block of exactly this size, which is the likeliest to be in a cache. */
  synchronized @Nullable ByteBuffer poll(int size) {
    Deque<ByteBuffer> blocks = bySize.get(size);
    ByteBuffer block = blocks == null ? null : blocks.pollLast();
    if (block != null) {
      bytes -= size;
    }
    return block;
  }

  /** Keeps a block that is no larger than the limit, and lets others go to make room. */
  synchronized void add(ByteBuffer block) {
    try {
      bySize.computeIfAbsent(block.capacity(), size -> new ArrayDeque<>()).addLast(block);
      bytes += block.capacity();
      trim();
    } catch (OutOfMemoryError noRoom) {
      // An ArrayDeque that fails to grow is broken, and the heap needs these blocks more anyway.
      clear();
      throw noRoom;
    }
  }

  private void trim() {
    for (Deque<ByteBuffer> blocks : bySize.values()) {
      while (bytes > maxBytes && !blocks.isEmpty()) {
        bytes -= blocks.removeFirst().capacity();
      }
      if (bytes <= maxBytes) {
        return;
      }
    }
  }

  synchronized long bytes() {
    return bytes;
  }

  synchronized void clear() {
    bySize.clear();
    bytes = 0;
  }
}
