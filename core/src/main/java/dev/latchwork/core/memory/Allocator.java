package dev.latchwork.core.memory;

import dev.latchwork.core.internal.Allocations;
import java.nio.ByteBuffer;

/**
 * A source of byte buffers that are freed explicitly.
 *
 * <p>A new buffer has position zero, and a limit and capacity of exactly the size asked for. It is
 * known by identity: free the very object that was returned, not a slice or duplicate of it.
 *
 * <p>Latchwork's allocators throw {@link IllegalArgumentException}, and change nothing, for a
 * buffer that was already freed, a buffer from anywhere else, and a size that is negative or larger
 * than the largest array. They set a freed buffer's limit to zero, so that a late read or write
 * fails. They cannot stop access through views made earlier, or after the limit is raised again.
 *
 * <p><b>Thread safety:</b> Each implementation says. {@link #heap} and {@link #direct} are
 * thread-safe. A buffer itself never is.
 */
public interface Allocator {
  /**
   * Creates a thread-safe allocator over {@link ByteBuffer#allocate}. It reuses nothing, and a
   * buffer that is never freed is collected once its user drops it.
   */
  static Allocator heap() {
    return new PlainAllocator(ByteBuffer::allocate);
  }

  /**
   * As {@link #heap}, over {@link ByteBuffer#allocateDirect}. The JDK releases direct memory only
   * once its buffer is garbage, not at {@link #free}.
   */
  static Allocator direct() {
    return new PlainAllocator(ByteBuffer::allocateDirect);
  }

  /** Returns a big-endian buffer of {@code size} bytes, which may hold an earlier user's data. */
  ByteBuffer allocate(int size);

  /** Returns a buffer of zeros for {@code count} elements of {@code size} bytes each. */
  default ByteBuffer allocateZeroed(int count, int size) {
    ByteBuffer buffer = allocate(Allocations.checkSize(count, size));
    while (buffer.remaining() >= Long.BYTES) {
      buffer.putLong(0);
    }
    while (buffer.hasRemaining()) {
      buffer.put((byte) 0);
    }
    return buffer.clear();
  }

  /**
   * Frees a buffer, and returns one of another size with the same byte order and as much of its
   * contents as fits, whatever its position and limit were. Added bytes may hold anything. If this
   * throws, the old buffer is still valid.
   */
  ByteBuffer reallocate(ByteBuffer buffer, int size);

  /** As {@link #reallocate(ByteBuffer, int)}, for {@code count} elements of {@code size} bytes. */
  default ByteBuffer reallocate(ByteBuffer buffer, int count, int size) {
    return reallocate(buffer, Allocations.checkSize(count, size));
  }

  /** Gives a buffer back. Neither it nor any view of it may be used afterwards. */
  void free(ByteBuffer buffer);
}
