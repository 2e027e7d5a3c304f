package dev.latchwork.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.testing.AllocatorContract;
import dev.latchwork.testing.Threads;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AllocatorTest implements AllocatorContract {
  @Override
  public Allocator create() {
    return Allocator.heap();
  }

  @Test
  @Tag("slow")
  void aForgottenBufferIsLeftToTheCollector() {
    Allocator allocator = create();
    WeakReference<byte[]> memory = new WeakReference<>(allocator.allocate(64).array());
    Threads.until(
        () -> {
          allocator.free(allocator.allocate(1));
          System.gc();
          return memory.refersTo(null);
        });
  }

  @Test
  @Tag("slow")
  void aForgottenBufferGoesWithNoFurtherCall() {
    AllocatorContract.assertForgottenBufferIsCollected(Allocator.heap(), false);
    AllocatorContract.assertForgottenBufferIsCollected(Allocator.direct(), true);
  }

  @Test
  void aBufferSurvivesAReallocationThatRunsOutOfMemory() {
    Allocator allocator =
        new PlainAllocator(
            size -> {
              if (size > 8) {
                throw new OutOfMemoryError();
              }
              return ByteBuffer.allocate(size);
            });
    ByteBuffer buffer = allocator.allocate(8).putLong(0, 42);
    assertThatThrownBy(() -> allocator.reallocate(buffer, 9)).isInstanceOf(OutOfMemoryError.class);
    assertThat(buffer.getLong(0)).isEqualTo(42);
    allocator.free(buffer);
  }

  @Nested
  class Direct implements AllocatorContract {
    @Override
    public Allocator create() {
      return Allocator.direct();
    }

    @Override
    public boolean direct() {
      return true;
    }
  }
}
