package dev.latchwork.core.memory;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Allocations;
import dev.latchwork.core.internal.Capacity;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bytes in memory that are read and written like a file, at one position.
 *
 * <p>The buffer grows as needed, up to its maximum capacity. A write beyond that flushes to the
 * sink, if there is one. Otherwise it throws {@link IllegalStateException} and writes nothing. A
 * sink's {@link IOException} arrives as an {@link UncheckedIOException}, except through {@link
 * #asOutputStream}, and the buffer keeps the bytes that it had not yet sent.
 *
 * <p>A call takes amortized time proportional to the bytes that it moves. After {@link #close},
 * every other method throws {@link IllegalStateException}.
 *
 * <p><b>Thread safety:</b> Not thread-safe. Reading moves the position, so {@code Locked.guard}
 * gives even readers the lock to themselves, and its {@code destroy} closes the buffer.
 */
public final class StreamBuffer implements AutoCloseable {
  private static final int DEFAULT_CAPACITY = 64;

  /** The most that is copied out at once for the sink, which takes only arrays. */
  private static final int CHUNK = 8192;

  private static final ByteBuffer NO_STORAGE = ByteBuffer.allocate(0);

  static {
    Traits.register(
        StreamBuffer.class, buffer -> new Traits(Traits.Reads.EXCLUSIVE, null, buffer::close));
  }

  /** Null if the storage is the user's own. */
  private final @Nullable Allocator allocator;

  private final int maxCapacity;
  private final @Nullable OutputStream sink;
  private ByteBuffer storage;
  private int size;
  private int position;
  private boolean closed;

  /** Creates an empty buffer that grows on the heap, and need not be closed. */
  public StreamBuffer() {
    this(Allocator.heap(), DEFAULT_CAPACITY, Integer.MAX_VALUE);
  }

  /** Creates an empty buffer with no sink. */
  public StreamBuffer(Allocator allocator, int capacity, int maxCapacity) {
    this(allocator, capacity, maxCapacity, null);
  }

  /**
   * Creates an empty buffer.
   *
   * @param allocator where its memory comes from
   * @param capacity the initial capacity
   * @param maxCapacity where growth stops: {@code capacity} for a fixed buffer, and {@link
   *     Integer#MAX_VALUE} for the largest array
   * @param sink where bytes are flushed to, or null; the buffer never closes it
   * @throws IllegalArgumentException if {@code capacity} is negative or above the maximum
   */
  public StreamBuffer(
      Allocator allocator, int capacity, int maxCapacity, @Nullable OutputStream sink) {
    this.allocator = requireNonNull(allocator, "allocator");
    this.maxCapacity = Math.min(maxCapacity, Capacity.MAX);
    this.sink = sink;
    this.storage = allocator.allocate(checkCapacity(capacity));
  }

  private StreamBuffer(ByteBuffer contents) {
    this.allocator = null;
    this.maxCapacity = contents.capacity();
    this.sink = null;
    this.storage = contents;
    this.size = maxCapacity;
  }

  /** As {@link #wrap(ByteBuffer)}, over a whole array. */
  public static StreamBuffer wrap(byte[] bytes) {
    return wrap(ByteBuffer.wrap(requireNonNull(bytes, "bytes")));
  }

  /**
   * Opens a buffer over the remaining bytes of a heap or direct one, ready to read them from
   * position zero. They are not copied, so each side sees the other's writes, and the capacity is
   * fixed at their number. The argument's position stays where it is, and closing frees nothing.
   *
   * <p>If the argument is read-only, writing and shifting throw {@link ReadOnlyBufferException}.
   */
  public static StreamBuffer wrap(ByteBuffer bytes) {
    return new StreamBuffer(requireNonNull(bytes, "bytes").slice());
  }

  /** Returns the number of bytes held. */
  public int size() {
    checkOpen();
    return size;
  }

  /** Returns where the next read or write starts. */
  public int position() {
    checkOpen();
    return position;
  }

  /**
   * Moves the position.
   *
   * @throws IndexOutOfBoundsException unless it is from 0 to {@link #size}
   */
  public void seek(int position) {
    this.position = checkWithinSize(position, "position");
  }

  /** Returns the number of bytes from the position to the end. */
  public int remaining() {
    return size() - position;
  }

  /** Returns how many bytes fit without growing. */
  public int capacity() {
    checkOpen();
    return storage.capacity();
  }

  /**
   * Grows to at least {@code minCapacity}.
   *
   * @throws IllegalArgumentException if that is negative or above the maximum
   */
  public void reserve(int minCapacity) {
    if (capacity() < checkCapacity(minCapacity)) {
      resize(minCapacity);
    }
  }

  /** Reduces the capacity to the size, unless the bytes are {@linkplain #wrap the caller's}. */
  public void shrink() {
    if (capacity() > size) {
      resize(size);
    }
  }

  private void resize(int capacity) {
    if (allocator != null) {
      storage = allocator.reallocate(storage, capacity);
    }
  }

  /** Returns the byte at an index, without moving the position. */
  public byte get(int index) {
    return storage.get(Objects.checkIndex(index, size()));
  }

  /** Reads one byte, as 0 to 255, or returns -1 at the end. */
  public int read() {
    return remaining() == 0 ? -1 : Byte.toUnsignedInt(storage.get(position++));
  }

  /** Reads up to {@code length} bytes, and returns their number, or -1 at the end. */
  public int read(byte[] bytes, int offset, int length) {
    return read(ByteBuffer.wrap(bytes, checkRange(bytes, offset, length), length));
  }

  /** Reads as many bytes as {@code target} has room for. Returns their number, or -1 at the end. */
  public int read(ByteBuffer target) {
    int count = Math.min(remaining(), target.remaining());
    if (count == 0) {
      return target.hasRemaining() ? -1 : 0;
    }
    target.put(storage.slice(position, count));
    position += count;
    return count;
  }

  /** Writes the low eight bits of {@code value} at the position. */
  public void write(int value) {
    if (position < capacity()) {
      storage.put(position, (byte) value);
      advance(1);
    } else {
      write(new byte[] {(byte) value});
    }
  }

  /** Writes bytes at the position, over any that are there. */
  public void write(byte[] bytes) {
    write(ByteBuffer.wrap(bytes));
  }

  /** Writes part of an array at the position, over any bytes that are there. */
  public void write(byte[] bytes, int offset, int length) {
    write(ByteBuffer.wrap(bytes, checkRange(bytes, offset, length), length));
  }

  /** Writes and consumes the rest of {@code source} at the position, over any bytes there. */
  public void write(ByteBuffer source) {
    int length = source.remaining();
    if (sink != null && (long) position() + length > maxCapacity) {
      // This write covers everything after the position, so only what is before it is final.
      drain(sink, position);
      if (length > maxCapacity) {
        send(sink, source);
        clear();
        return;
      }
    }
    makeRoom((long) position + length);
    storage.put(position, source, source.position(), length);
    source.position(source.limit());
    advance(length);
  }

  private void advance(int count) {
    position += count;
    size = Math.max(size, position);
  }

  private void makeRoom(long needed) {
    if (needed > capacity()) {
      if (needed > maxCapacity) {
        throw new IllegalStateException(
            "cannot hold " + needed + " bytes; the maximum capacity is " + maxCapacity);
      }
      reserve(Math.min(maxCapacity, Capacity.grow(capacity(), needed)));
    }
  }

  /**
   * Discards the first {@code count} bytes, and moves the rest to the front. The position follows
   * its byte, or becomes zero if that was discarded.
   *
   * @throws IndexOutOfBoundsException unless the count is from 0 to {@link #size}
   */
  public void shiftLeft(int count) {
    storage.put(0, storage, checkWithinSize(count, "count"), size - count);
    size -= count;
    position = Math.max(0, position - count);
  }

  /**
   * Moves every byte, and the position, {@code count} places on, and fills the front with zeros.
   *
   * @throws IndexOutOfBoundsException if the count is negative
   * @throws IllegalStateException if the result would pass the maximum capacity, sink or no sink
   */
  public void shiftRight(int count) {
    if (count < 0) {
      throw new IndexOutOfBoundsException("count is " + count + ", but must be at least 0");
    }
    makeRoom((long) size + count);
    storage.put(count, storage, 0, size);
    for (int i = 0; i < count; i++) {
      storage.put(i, (byte) 0);
    }
    size += count;
    position += count;
  }

  /**
   * Discards all but the first {@code maxSize} bytes, if there are more.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public void truncate(int maxSize) {
    if (maxSize < 0) {
      throw new IllegalArgumentException("size is " + maxSize + ", but must be at least 0");
    }
    size = Math.min(size(), maxSize);
    position = Math.min(position, size);
  }

  /** Discards every byte without flushing it, and keeps the capacity. */
  public void clear() {
    truncate(0);
  }

  /** Moves every byte to the sink, and flushes that. With no sink, does nothing. */
  public void flush() {
    checkOpen();
    if (sink != null) {
      drain(sink, size);
      try {
        sink.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void drain(OutputStream out, int count) {
    ByteBuffer front = storage.slice(0, count);
    try {
      send(out, front);
    } finally {
      shiftLeft(front.position());
    }
  }

  /** Advances {@code bytes} only past what the stream accepted, so a retry repeats none of that. */
  private static void send(OutputStream out, ByteBuffer bytes) {
    byte[] chunk = new byte[Math.min(CHUNK, bytes.remaining())];
    try {
      while (bytes.hasRemaining()) {
        int count = Math.min(chunk.length, bytes.remaining());
        bytes.get(bytes.position(), chunk, 0, count);
        out.write(chunk, 0, count);
        bytes.position(bytes.position() + count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a stream that reads at this buffer's position. Closing it does nothing. */
  public InputStream asInputStream() {
    checkOpen();
    return new BufferStreams.In(this);
  }

  /** Returns a stream that writes at this buffer's position. Closing it only flushes. */
  public OutputStream asOutputStream() {
    checkOpen();
    return new BufferStreams.Out(this);
  }

  /** Returns a copy of every byte, wherever the position is. */
  public byte[] toByteArray() {
    byte[] bytes = new byte[size()];
    storage.get(0, bytes);
    return bytes;
  }

  /** Decodes every byte, wherever the position is. */
  public String toString(Charset charset) {
    return new String(toByteArray(), charset);
  }

  /** Flushes, then frees the memory even if the flush failed. A second call does nothing. */
  @Override
  public void close() {
    if (!closed) {
      try {
        flush();
      } finally {
        closed = true;
        ByteBuffer last = storage;
        storage = NO_STORAGE; // Direct memory goes back only when nothing refers to it.
        if (allocator != null) {
          allocator.free(last);
        }
      }
    }
  }

  boolean isClosed() {
    return closed;
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the buffer is closed");
    }
  }

  private int checkCapacity(int capacity) {
    if (Allocations.checkSize(capacity) > maxCapacity) {
      throw new IllegalArgumentException(
          "capacity is " + capacity + ", but the maximum is " + maxCapacity);
    }
    return capacity;
  }

  private int checkWithinSize(int value, String name) {
    if (value > size() || value < 0) {
      throw new IndexOutOfBoundsException(
          name + " is " + value + ", but must be from 0 to " + size);
    }
    return value;
  }

  // ByteBuffer.wrap checks this too, but its exception has no message.
  private static int checkRange(byte[] bytes, int offset, int length) {
    return Objects.checkFromIndexSize(offset, length, requireNonNull(bytes, "bytes").length);
  }
}
