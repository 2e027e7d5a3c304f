package dev.latchwork.core.internal;

import static java.util.Objects.requireNonNull;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lends out blocks of memory, and knows which are out. Thread-safe.
 *
 * <p>Each loan is a new slice of its block, known by identity, so a second free is noticed even
 * after the block has been lent again. Removing a loan from the map is what ends it: of several
 * threads that free one buffer, one gets the block.
 *
 * <p>The map holds neither buffer nor block strongly. A direct slice keeps its block alive, and a
 * heap slice its array, so the memory lasts exactly as long as the user can reach it.
 */
public final class LentBuffers {
  /** Stands for any heap block, which is the whole of its buffer's array. */
  private static final Reference<ByteBuffer> ON_HEAP = new WeakReference<>(null);

  private final Map<BufferKey, Reference<ByteBuffer>> blocks = new ConcurrentHashMap<>();
  private final ReferenceQueue<ByteBuffer> forgotten = new ReferenceQueue<>();
  private final IntFunction<ByteBuffer> supply;
  private final Consumer<ByteBuffer> recycle;

  /**
   * Creates a ledger with nothing lent.
   *
   * @param supply returns a block of at least the size given, which is not a view of another
   * @param recycle takes back a block whose loan has ended, and may run out of memory
   */
  public LentBuffers(IntFunction<ByteBuffer> supply, Consumer<ByteBuffer> recycle) {
    this.supply = supply;
    this.recycle = recycle;
  }

  /** Starts a loan. */
  public ByteBuffer allocate(int size) {
    Allocations.checkSize(size);
    // Only the record is left. The block is not recycled, since views of it may still be in use.
    for (Reference<?> loan = forgotten.poll(); loan != null; loan = forgotten.poll()) {
      blocks.remove(loan);
    }
    return lend(supply.apply(size), size);
  }

  /** Replaces a loan with one of another size. On failure, the old one stands. */
  public ByteBuffer reallocate(ByteBuffer buffer, int size) {
    Allocations.checkSize(size);
    Reference<ByteBuffer> record = lookUp(buffer, false);
    ByteBuffer block = blockOf(buffer, record);
    boolean inPlace = size <= block.capacity() && size > block.capacity() / 2;
    ByteBuffer successor = inPlace ? lend(block, size) : allocate(size);
    // Last of all that can fail, because putting a loan back would need memory.
    try {
      end(buffer);
    } catch (Throwable failure) {
      Reference<ByteBuffer> spare = end(successor);
      if (!inPlace) {
        giveBack(successor, spare);
      }
      throw failure;
    }
    if (!inPlace) {
      successor.put(0, block, 0, Math.min(size, buffer.capacity()));
      giveBack(buffer, record);
    }
    return Allocations.supersede(buffer, successor);
  }

  /** Ends a loan. */
  public void free(ByteBuffer buffer) {
    Reference<ByteBuffer> record = end(buffer);
    Allocations.revoke(buffer);
    giveBack(buffer, record);
  }

  private void giveBack(ByteBuffer buffer, Reference<ByteBuffer> record) {
    try {
      recycle.accept(blockOf(buffer, record));
    } catch (OutOfMemoryError noRoomToKeepIt) {
      // The loan has ended all the same, and the collector takes the block.
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // The whole array is what is wanted.
  private static ByteBuffer blockOf(ByteBuffer buffer, Reference<ByteBuffer> record) {
    try {
      return buffer.isDirect() ? requireNonNull(record.get()) : ByteBuffer.wrap(buffer.array());
    } finally {
      // Until now, only the buffer kept a direct block from being collected.
      Reference.reachabilityFence(buffer);
    }
  }

  private ByteBuffer lend(ByteBuffer block, int size) {
    ByteBuffer buffer = block.slice(0, size);
    blocks.put(
        new BufferKey(buffer, forgotten), block.isDirect() ? new WeakReference<>(block) : ON_HEAP);
    return buffer;
  }

  private Reference<ByteBuffer> end(ByteBuffer buffer) {
    return lookUp(buffer, true);
  }

  private Reference<ByteBuffer> lookUp(ByteBuffer buffer, boolean remove) {
    try {
      BufferKey key = new BufferKey(requireNonNull(buffer, "buffer"), null);
      Reference<ByteBuffer> record = remove ? blocks.remove(key) : blocks.get(key);
      if (record == null) {
        throw Allocations.unknown(buffer);
      }
      return record;
    } finally {
      // Both keys are weak, and would stop being equal if the buffer were collected meanwhile.
      Reference.reachabilityFence(buffer);
    }
  }

  /** A buffer by identity, since a buffer's own equality follows its contents. */
  private static final class BufferKey extends WeakReference<ByteBuffer> {
    private final int hash;

    BufferKey(ByteBuffer buffer, @Nullable ReferenceQueue<ByteBuffer> queue) {
      super(buffer, queue);
      hash = System.identityHashCode(buffer);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      ByteBuffer buffer = get();
      return other == this
          || (buffer != null && other instanceof BufferKey key && key.refersTo(buffer));
    }
  }
}
