package dev.latchwork.core.memory;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Allocations;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.list.IntrusiveList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An allocator that frees everything at once, for memory and resources that share one lifetime.
 *
 * <pre>{@code
 * try (MemoryPool pool = new MemoryPool()) {
 *   FileChannel file = pool.register(FileChannel.open(path));
 *   file.read(pool.allocate(4096));
 * } // closes the file and frees the buffer
 * }</pre>
 *
 * <p>A buffer or resource may have a {@link Disposer}. Each runs once, after the pool is whole
 * again, and one that throws does not stop the rest. When the pool is cleared they run newest
 * first, and all run before any memory goes back, so a disposer may read any of the pool's buffers.
 * It must not free them: the pool has already let go of them.
 *
 * <p>Each call costs what the source's does, and clearing takes time in proportion to what the pool
 * holds then.
 *
 * <p><b>Thread safety:</b> Not thread-safe. Under {@code Locked.guard}, disposers run and memory
 * goes back to the source after the unlock, so the source must then be thread-safe, as {@link
 * Allocator#heap} is.
 */
public final class MemoryPool implements Allocator, AutoCloseable {
  private static final Disposer<Member> DISPOSE = Member::dispose;
  private static final Disposer<Member> RELEASE = Member::release;

  static {
    Traits.register(
        MemoryPool.class, pool -> new Traits(Traits.Reads.SHARED, pool.disposal, pool::clear));
  }

  private final Allocator source;
  private final Disposal disposal = new Disposal();
  private IdentityHashMap<ByteBuffer, Allocation> allocations = new IdentityHashMap<>();

  /** Allocations and registered resources, oldest first. */
  private final IntrusiveList<Member> members = new IntrusiveList<>(member -> member.place);

  private long allocatedBytes;

  /** Creates an empty pool of heap memory. */
  public MemoryPool() {
    this(Allocator.heap());
  }

  /** Creates an empty pool that takes its memory from {@code source}, and returns it there. */
  public MemoryPool(Allocator source) {
    this.source = requireNonNull(source, "source");
  }

  @Override
  public ByteBuffer allocate(int size) {
    ByteBuffer block = source.allocate(Allocations.checkSize(size));
    try {
      Allocation allocation = new Allocation(block);
      track(allocation);
      members.add(allocation);
      return allocation.buffer;
    } catch (OutOfMemoryError failure) {
      source.free(block);
      throw failure;
    }
  }

  /** {@inheritDoc} A disposer moves to the new buffer, and does not run. */
  @Override
  public ByteBuffer reallocate(ByteBuffer buffer, int size) {
    Allocation allocation = find(buffer);
    allocation.block = source.reallocate(allocation.block, Allocations.checkSize(size));
    untrack(buffer);
    try {
      allocation.buffer = allocation.block.slice();
    } catch (OutOfMemoryError noRoomForAView) {
      // The old buffer has gone, so it is too late to fail.
      allocation.buffer = allocation.block;
    }
    track(allocation);
    return Allocations.supersede(buffer, allocation.buffer);
  }

  /** Frees one buffer early, after running its disposer if it has one. */
  @Override
  public void free(ByteBuffer buffer) {
    Allocation allocation = find(buffer);
    disposal.reserve(2);
    disposal.drop(DISPOSE, allocation);
    disposal.drop(RELEASE, allocation);
    untrack(buffer);
    members.unlink(allocation);
    disposal.flush();
  }

  /**
   * Sets what runs just before a buffer is freed, in place of any earlier disposer. It is given the
   * buffer, with position zero and its full length.
   *
   * @param disposer null for none
   */
  public void setDisposer(ByteBuffer buffer, @Nullable Disposer<? super ByteBuffer> disposer) {
    find(buffer).disposer = disposer;
  }

  /** Has {@code disposer} run on a resource when the pool is cleared, and returns the resource. */
  public <T> T register(T resource, Disposer<? super T> disposer) {
    requireNonNull(resource, "resource");
    requireNonNull(disposer, "disposer");
    members.add(
        new Member() {
          @Override
          void dispose() {
            disposer.dispose(resource);
          }
        });
    return resource;
  }

  /**
   * Has a resource closed when the pool is cleared, and returns it. If closing throws a checked
   * exception, that is the cause of an {@link UncheckedIOException} or an {@link
   * IllegalStateException}.
   */
  public <T extends AutoCloseable> T register(T resource) {
    return register(resource, MemoryPool::closeUnchecked);
  }

  private static void closeUnchecked(AutoCloseable resource) {
    try {
      resource.close();
    } catch (RuntimeException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new IllegalStateException("cannot close " + resource, e);
    }
  }

  /** Returns the number of live buffers and registered resources. */
  public int size() {
    return members.size();
  }

  /** Returns the total size of the live buffers. */
  public long allocatedBytes() {
    return allocatedBytes;
  }

  /** Runs every disposer and frees every buffer. The pool can be used again. */
  public void clear() {
    if (members.isEmpty()) {
      return;
    }
    // A new index, because emptying the old one would cost as much as the most that it ever held.
    IdentityHashMap<ByteBuffer, Allocation> none = new IdentityHashMap<>();
    disposal.reserve(Math.multiplyExact(2, members.size()));
    for (Member member = members.getLast(); member != null; member = members.previous(member)) {
      disposal.drop(DISPOSE, member);
    }
    while (!members.isEmpty()) {
      disposal.drop(RELEASE, members.removeLast());
    }
    allocations = none;
    allocatedBytes = 0;
    disposal.flush();
  }

  /** The same as {@link #clear}, for try-with-resources. */
  @Override
  public void close() {
    clear();
  }

  private Allocation find(ByteBuffer buffer) {
    Allocation allocation = allocations.get(requireNonNull(buffer, "buffer"));
    if (allocation == null) {
      throw Allocations.unknown(buffer);
    }
    return allocation;
  }

  private void track(Allocation allocation) {
    allocations.put(allocation.buffer, allocation);
    allocatedBytes += allocation.buffer.capacity();
  }

  private void untrack(ByteBuffer buffer) {
    allocations.remove(buffer);
    allocatedBytes -= buffer.capacity();
  }

  /** Something that leaves the pool in two steps. */
  private abstract static class Member {
    final IntrusiveList.Link place = new IntrusiveList.Link();

    abstract void dispose();

    void release() {}
  }

  private final class Allocation extends Member {
    /** What the source returned. The user gets a view, so cannot free it behind the pool. */
    ByteBuffer block;

    ByteBuffer buffer;
    @Nullable Disposer<? super ByteBuffer> disposer;

    Allocation(ByteBuffer block) {
      this.block = block;
      this.buffer = block.slice();
    }

    @Override
    void dispose() {
      if (disposer != null) {
        disposer.dispose(buffer.clear());
      }
    }

    @Override
    void release() {
      Allocations.revoke(buffer);
      source.free(block);
    }
  }
}
