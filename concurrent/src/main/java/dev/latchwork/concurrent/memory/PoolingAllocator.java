package dev.latchwork.concurrent.memory;

import dev.latchwork.core.internal.LentBuffers;
import dev.latchwork.core.memory.Allocator;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/**
 * An allocator that reuses the memory of freed buffers.
 *
 * <p>Any thread may free a buffer that another allocated. Of several that free the same buffer, one
 * succeeds and the others are refused. What a thread did before freeing a buffer happens before the
 * next allocation of its memory. That memory is not wiped, so use {@link #allocateZeroed} where one
 * user's bytes must not reach another.
 *
 * <p>Memory comes in blocks whose sizes are powers of two, from 64 bytes to 1 GiB. Idle blocks are
 * kept up to a total that the caller sets; past it, those of the size least recently used go to the
 * garbage collector. So does a block too large to keep, and a buffer that is never freed. Nothing
 * is kept per thread, so short-lived and virtual threads cost no more than others.
 *
 * <p>A call that reuses memory takes amortized constant time, holds a lock briefly, and creates a
 * few small objects. Pooling thus pays for direct or large buffers, and not for small ones on the
 * heap.
 *
 * <p><b>Thread safety:</b> Thread-safe. The buffers that it returns are not.
 */
public final class PoolingAllocator implements Allocator {
  private static final int SMALLEST_BLOCK = 64;
  private static final int LARGEST_BLOCK = 1 << 30;

  private final IntFunction<ByteBuffer> fresh;

  private final IdleBlocks idle;
  private final LentBuffers lent;

  /** The largest block that is kept, or zero if even the smallest exceeds the limit. */
  private final int largestKept;

  private PoolingAllocator(IntFunction<ByteBuffer> fresh, long maxRetainedBytes) {
    if (maxRetainedBytes < 0) {
      throw new IllegalArgumentException(
          "maxRetainedBytes is " + maxRetainedBytes + ", but must be at least 0");
    }
    this.fresh = fresh;
    this.largestKept =
        maxRetainedBytes < SMALLEST_BLOCK
            ? 0
            : Integer.highestOneBit((int) Math.min(maxRetainedBytes, LARGEST_BLOCK));
    this.idle = new IdleBlocks(maxRetainedBytes);
    this.lent = new LentBuffers(this::obtain, this::recycle);
  }

  /**
   * Creates an allocator of heap buffers.
   *
   * @param maxRetainedBytes the most idle memory to keep; buffers in use do not count
   * @throws IllegalArgumentException if the limit is negative
   */
  public static PoolingAllocator heap(long maxRetainedBytes) {
    return new PoolingAllocator(ByteBuffer::allocate, maxRetainedBytes);
  }

  /** As {@link #heap(long)}, for direct buffers. */
  public static PoolingAllocator direct(long maxRetainedBytes) {
    return new PoolingAllocator(ByteBuffer::allocateDirect, maxRetainedBytes);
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

  /** Returns the total size of the idle blocks, which never exceeds the limit. */
  public long retainedBytes() {
    return idle.bytes();
  }

  /** Lets every idle block go. Buffers in use stay valid. */
  public void shrink() {
    idle.clear();
  }

  private ByteBuffer obtain(int size) {
    int atLeast = Math.max(size, SMALLEST_BLOCK);
    if (atLeast > largestKept) {
      return fresh.apply(size);
    }
    int blockSize = Integer.highestOneBit(atLeast - 1) << 1;
    ByteBuffer block = idle.poll(blockSize);
    // Outside the lock, since new memory must be zeroed and may have to wait for the collector.
    return block == null ? fresh.apply(blockSize) : block;
  }

  private void recycle(ByteBuffer block) {
    if (block.capacity() >= SMALLEST_BLOCK && block.capacity() <= largestKept) {
      idle.add(block);
    }
  }
}
