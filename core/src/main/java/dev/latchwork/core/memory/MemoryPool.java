package dev.latchwork.core.memory;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Blocks;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
 * <p>Destructors follow the rules of a {@link Disposer}: each runs once, after the pool is whole
 * again, and one that throws does not stop the rest. When the pool is cleared they run newest
 * first, and all run before any memory goes back, so a destructor may read any of the pool's
 * buffers. It must not free them: the pool has already let go of them.
 *
 * <p>Each call costs what the source's does, and clearing takes linear time.
 *
 * <p>Not thread-safe. Under {@code Locked.guard}, destructors run and memory goes back to the
 * source after the unlock, so the source must then be thread-safe, as {@link Allocator#heap} is.
 */
public final class MemoryPool implements Allocator, AutoCloseable {
  static {
    Traits.register(
        MemoryPool.class, pool -> new Traits(Traits.Reads.SHARED, pool.disposal, pool::clear));
  }

  private final Allocator source;
  private final Disposal disposal = new Disposal();
  private final IdentityHashMap<ByteBuffer, Allocation> allocations = new IdentityHashMap<>();

  /** Allocations and registered resources, oldest first. */
  private final Set<Member> members = new LinkedHashSet<>();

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
    Allocation allocation = new Allocation(source.allocate(Blocks.checkSize(size)));
    members.add(allocation);
    return track(allocation);
  }

  /** {@inheritDoc} A destructor moves to the new buffer, and does not run. */
  @Override
  public ByteBuffer reallocate(ByteBuffer buffer, int size) {
    Allocation allocation = find(buffer);
    allocation.block = source.reallocate(allocation.block, Blocks.checkSize(size));
    untrack(buffer);
    allocation.buffer = allocation.block.slice();
    return Blocks.supersede(buffer, track(allocation));
  }

  /** Frees one buffer early, after running its destructor if it has one. */
  @Override
  public void free(ByteBuffer buffer) {
    Allocation allocation = find(buffer);
    drop(List.of(allocation));
    untrack(buffer);
    members.remove(allocation);
    disposal.flush();
  }

  /**
   * Sets what runs just before a buffer is freed, in place of any earlier destructor. It is given
   * the buffer, with position zero and its full length.
   *
   * @param destructor null for none
   */
  public void setDestructor(ByteBuffer buffer, @Nullable Disposer<? super ByteBuffer> destructor) {
    find(buffer).destructor = destructor;
  }

  /**
   * Has {@code destructor} run on a resource when the pool is cleared, and returns the resource.
   */
  public <T> T register(T resource, Disposer<? super T> destructor) {
    requireNonNull(resource, "resource");
    requireNonNull(destructor, "destructor");
    members.add(
        new Member() {
          @Override
          public void destruct() {
            destructor.dispose(resource);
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

  /** Runs every destructor and frees every buffer. The pool can be used again. */
  public void clear() {
    List<Member> newestFirst = new ArrayList<>(members);
    Collections.reverse(newestFirst);
    drop(newestFirst);
    members.clear();
    allocations.clear();
    allocatedBytes = 0;
    disposal.flush();
  }

  /** The same as {@link #clear}, for try-with-resources. */
  @Override
  public void close() {
    clear();
  }

  private void drop(List<Member> leaving) {
    disposal.reserve(Math.multiplyExact(2, leaving.size()));
    leaving.forEach(member -> disposal.drop(Member::destruct, member));
    leaving.forEach(member -> disposal.drop(Member::release, member));
  }

  private Allocation find(ByteBuffer buffer) {
    Allocation allocation = allocations.get(requireNonNull(buffer, "buffer"));
    if (allocation == null) {
      throw Blocks.unknown(buffer);
    }
    return allocation;
  }

  private ByteBuffer track(Allocation allocation) {
    allocations.put(allocation.buffer, allocation);
    allocatedBytes += allocation.buffer.capacity();
    return allocation.buffer;
  }

  private void untrack(ByteBuffer buffer) {
    allocations.remove(buffer);
    allocatedBytes -= buffer.capacity();
  }

  /** Something that leaves the pool in two steps. */
  private interface Member {
    void destruct();

    default void release() {}
  }

  private final class Allocation implements Member {
    /** What the source returned. The user never sees it, so cannot free it behind the pool. */
    ByteBuffer block;

    ByteBuffer buffer;
    @Nullable Disposer<? super ByteBuffer> destructor;

    Allocation(ByteBuffer block) {
      this.block = block;
      this.buffer = block.slice();
    }

    @Override
    public void destruct() {
      if (destructor != null) {
        destructor.dispose(buffer.clear());
      }
    }

    @Override
    public void release() {
      Blocks.revoke(buffer);
      source.free(block);
    }
  }
}
