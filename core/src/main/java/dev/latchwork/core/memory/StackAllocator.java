package dev.latchwork.core.memory;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Allocations;
import dev.latchwork.core.internal.Traits;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An allocator that stacks its buffers end to end in one fixed space.
 *
 * <p>Buffers may be freed in any order, but space comes back only from the top: a gap stays until
 * all above it are freed. No space goes on headers or alignment. A request that does not fit throws
 * {@link IllegalStateException}, and changes nothing. Calls take constant time, plus that of any
 * bytes they copy.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so {@code Locked.guard} lets readers
 * share it.
 */
public final class StackAllocator implements Allocator {
  static {
    Traits.register(
        StackAllocator.class, stack -> new Traits(Traits.Reads.SHARED, null, stack::clear));
  }

  private final ByteBuffer space;
  private final IdentityHashMap<ByteBuffer, Frame> frames = new IdentityHashMap<>();
  private @Nullable Frame top;

  /** Creates an empty stack over {@code capacity} bytes of heap. */
  public StackAllocator(int capacity) {
    this(ByteBuffer.allocate(Allocations.checkSize(capacity)));
  }

  /**
   * Creates an empty stack over the remaining bytes of a heap or direct buffer, which nothing else
   * may use meanwhile.
   *
   * @throws IllegalArgumentException if the buffer is read-only
   */
  public StackAllocator(ByteBuffer space) {
    if (space.isReadOnly()) {
      throw new IllegalArgumentException("cannot allocate from a read-only buffer");
    }
    this.space = space.slice();
  }

  @Override
  public ByteBuffer allocate(int size) {
    checkFits(size, remainingCapacity());
    Frame frame = new Frame(used(), space.slice(used(), size));
    frames.put(frame.buffer, frame);
    frame.below = top;
    if (top != null) {
      top.above = frame;
    }
    top = frame;
    return frame.buffer;
  }

  /**
   * {@inheritDoc} The buffer keeps its place if it is the top one or has room there. Otherwise it
   * moves to the top.
   */
  @Override
  public ByteBuffer reallocate(ByteBuffer buffer, int size) {
    Frame frame = find(buffer);
    int room = (frame.above == null ? capacity() : frame.above.offset) - frame.offset;
    checkFits(size, Math.max(room, remainingCapacity()));
    if (size > room) {
      ByteBuffer moved = allocate(size).put(0, space, frame.offset, buffer.capacity());
      free(buffer);
      return Allocations.supersede(buffer, moved);
    }
    frame.buffer = space.slice(frame.offset, size);
    frames.remove(buffer);
    frames.put(frame.buffer, frame);
    return Allocations.supersede(buffer, frame.buffer);
  }

  @Override
  public void free(ByteBuffer buffer) {
    Frame frame = find(buffer);
    frames.remove(buffer);
    if (frame.below != null) {
      frame.below.above = frame.above;
    }
    if (frame.above == null) {
      top = frame.below;
    } else {
      frame.above.below = frame.below;
    }
    // A dead frame that the collector has promoted would otherwise keep each later one alive.
    frame.below = null;
    frame.above = null;
    Allocations.revoke(buffer);
  }

  /** Allocates a buffer with a copy of {@code bytes} in it, and returns it. */
  public ByteBuffer push(byte[] bytes) {
    return allocate(bytes.length).put(0, bytes);
  }

  /** Returns the top buffer itself, still allocated, or null if the stack is empty. */
  public @Nullable ByteBuffer peek() {
    return top == null ? null : top.buffer;
  }

  /**
   * Frees the top buffer, and returns a copy of all its bytes.
   *
   * @throws NoSuchElementException if the stack is empty
   */
  public byte[] pop() {
    Frame frame = top;
    if (frame == null) {
      throw new NoSuchElementException("the stack is empty");
    }
    byte[] bytes = new byte[frame.buffer.capacity()];
    space.get(frame.offset, bytes);
    free(frame.buffer);
    return bytes;
  }

  /** Frees every buffer, in time proportional to their number. */
  public void clear() {
    while (top != null) {
      free(top.buffer);
    }
  }

  /** Returns the number of live buffers. */
  public int size() {
    return frames.size();
  }

  /** Tells whether there are no live buffers. */
  public boolean isEmpty() {
    return top == null;
  }

  /** Returns the size of the whole space, in bytes. */
  public int capacity() {
    return space.capacity();
  }

  /** Returns the size of the largest buffer that can be allocated now. */
  public int remainingCapacity() {
    return capacity() - used();
  }

  private int used() {
    return top == null ? 0 : top.offset + top.buffer.capacity();
  }

  private void checkFits(int size, int room) {
    if (Allocations.checkSize(size) > room) {
      throw new IllegalStateException(
          "cannot allocate " + size + " bytes; the stack has room for " + room);
    }
  }

  private Frame find(ByteBuffer buffer) {
    Frame frame = frames.get(requireNonNull(buffer, "buffer"));
    if (frame == null) {
      throw Allocations.unknown(buffer);
    }
    return frame;
  }

  /** A live buffer. Only live ones are linked, so gaps need no bookkeeping. */
  private static final class Frame {
    final int offset;
    ByteBuffer buffer;
    @Nullable Frame below;
    @Nullable Frame above;

    Frame(int offset, ByteBuffer buffer) {
      this.offset = offset;
      this.buffer = buffer;
    }
  }
}
