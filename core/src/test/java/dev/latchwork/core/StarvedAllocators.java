package dev.latchwork.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.memory.Allocator;
import dev.latchwork.core.memory.MemoryPool;
import dev.latchwork.core.memory.StackAllocator;
import dev.latchwork.core.memory.StreamBuffer;
import dev.latchwork.testing.Starvation;
import dev.latchwork.testing.Starvation.Trial;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Run in a small heap: no buffer, copy or disposal is lost when memory runs out. */
final class StarvedAllocators {
  private StarvedAllocators() {}

  public static void main(String[] arguments) {
    reallocation("heap", Allocator::heap);
    reallocation("StackAllocator", () -> new StackAllocator(1024));
    reallocation("MemoryPool", () -> new MemoryPool(new StackAllocator(1024)));
    Starvation.starve("MemoryPool.allocate", StarvedAllocators::poolAllocation);
    Starvation.starve("MemoryPool.clear", StarvedAllocators::poolClearing);
    Starvation.starve("StreamBuffer.write", StarvedAllocators::write);
    Starvation.starve("a deep copy", StarvedAllocators::deepCopy);
    Starvation.starve("disposers that throw", StarvedAllocators::throwingDisposers);
  }

  private static void reallocation(String name, Supplier<Allocator> fresh) {
    Starvation.starve(
        name + ".reallocate",
        () -> {
          Allocator allocator = fresh.get();
          ByteBuffer[] held = {allocator.allocate(8).putLong(0, 42)};
          return new Trial(
              () -> held[0] = allocator.reallocate(held[0], 200),
              completed -> {
                assertThat(held[0].limit()).isEqualTo(completed ? 200 : 8);
                ByteBuffer again = allocator.reallocate(held[0], 300);
                assertThat(again.getLong(0)).isEqualTo(42);
                allocator.free(again);
                assertThat(allocator.allocate(1024).capacity()).isEqualTo(1024);
              });
        });
  }

  private static Trial poolAllocation() {
    StackAllocator source = new StackAllocator(1024);
    MemoryPool pool = new MemoryPool(source);
    pool.allocate(8);
    return new Trial(
        () -> pool.allocate(8),
        completed -> {
          assertThat(pool.size()).isEqualTo(source.size()).isEqualTo(completed ? 2 : 1);
          assertThat(pool.allocatedBytes()).isEqualTo(completed ? 16 : 8);
          pool.clear();
          assertThat(source.isEmpty()).isTrue();
        });
  }

  private static Trial poolClearing() {
    StackAllocator source = new StackAllocator(1024);
    MemoryPool pool = new MemoryPool(source);
    int[] disposals = {0};
    pool.setDisposer(pool.allocate(8), buffer -> disposals[0]++);
    pool.register(disposals, counter -> counter[0]++);
    return new Trial(
        pool::clear,
        completed -> {
          assertThat(disposals[0]).isEqualTo(completed ? 2 : 0);
          pool.clear();
          assertThat(disposals[0]).isEqualTo(2);
          assertThat(source.isEmpty()).isTrue();
        });
  }

  private static Trial write() {
    StreamBuffer buffer = new StreamBuffer(Allocator.heap(), 2, 100);
    byte[] bytes = {1, 2};
    buffer.write(bytes);
    return new Trial(
        () -> buffer.write(bytes),
        completed -> {
          if (!completed) {
            buffer.write(bytes);
          }
          assertThat(buffer.toByteArray()).containsExactly(1, 2, 1, 2);
          buffer.close();
        });
  }

  private static Trial deepCopy() {
    int[] undisposed = {0};
    ArrayVector<Object> vector = new ArrayVector<>(element -> undisposed[0]--);
    vector.addAll(List.of("a", "b", "c", "d", "e"));
    UnaryOperator<Object> copier =
        element -> {
          Object copy = new Object();
          undisposed[0]++;
          return copy;
        };
    return new Trial(
        () -> vector.copy(copier),
        completed -> assertThat(undisposed[0]).isEqualTo(completed ? 5 : 0));
  }

  private static Trial throwingDisposers() {
    int[] disposals = {0};
    ArrayVector<RuntimeException> vector =
        new ArrayVector<>(
            failure -> {
              disposals[0]++;
              throw failure;
            });
    RuntimeException first = new RuntimeException();
    vector.addAll(List.of(first, new RuntimeException(), new RuntimeException()));
    RuntimeException[] thrown = {null};
    return new Trial(
        () -> {
          try {
            vector.clear();
          } catch (RuntimeException e) {
            thrown[0] = e;
          }
        },
        completed -> {
          assertThat(vector).hasSize(completed ? 0 : 3);
          assertThat(disposals[0]).isEqualTo(completed ? 3 : 0);
          assertThat(thrown[0]).isSameAs(completed ? first : null);
        });
  }
}
