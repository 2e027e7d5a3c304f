package dev.latchwork.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.memory.Allocator;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What every allocator promises. */
public interface AllocatorContract {
  /** Returns a new allocator with room for a megabyte. */
  Allocator create();

  /** Tells whether its buffers are direct. */
  default boolean direct() {
    return false;
  }

  /** Checks that the memory of a buffer that is never freed goes, with no further call. */
  @SuppressWarnings("ByteBufferBackingArray") // Only its identity is used.
  static void assertForgottenBufferIsCollected(Allocator allocator, boolean direct) {
    long before = directBytes();
    ByteBuffer buffer = allocator.reallocate(allocator.allocate(1 << 23), (1 << 23) - 1);
    WeakReference<Object> array = new WeakReference<>(direct ? null : buffer.array());
    buffer = null;
    try {
      Threads.until(
          () -> {
            System.gc();
            return array.refersTo(null) && (!direct || directBytes() < before + (1 << 22));
          });
    } finally {
      Reference.reachabilityFence(allocator);
    }
  }

  private static long directBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .filter(pool -> pool.getName().equals("direct"))
        .mapToLong(BufferPoolMXBean::getMemoryUsed)
        .sum();
  }

  @Test
  default void aLiveBufferSurvivesACollection() {
    Allocator allocator = create();
    ByteBuffer buffer = allocator.allocate(100).putLong(92, 42);
    System.gc();
    buffer = allocator.reallocate(allocator.reallocate(buffer, 120), 1000);
    assertThat(buffer.getLong(92)).isEqualTo(42);
    allocator.free(buffer);
  }

  @Test
  default void aBufferHasExactlyTheSizeAskedFor() {
    Allocator allocator = create();
    for (int size : new int[] {0, 1, 63, 64, 65, 5000}) {
      ByteBuffer buffer = allocator.allocate(size);
      assertThat(List.of(buffer.position(), buffer.limit(), buffer.capacity()))
          .containsExactly(0, size, size);
      assertThat(buffer.isDirect()).isEqualTo(direct());
      assertThat(buffer.order()).isEqualTo(ByteOrder.BIG_ENDIAN);
      allocator.free(buffer.order(ByteOrder.LITTLE_ENDIAN));
    }
  }

  @Test
  default void aSecondFreeIsRefusedEvenAfterTheMemoryIsReused() {
    Allocator allocator = create();
    ByteBuffer first = allocator.allocate(16);
    allocator.free(first);
    ByteBuffer second = allocator.allocate(16).putInt(0, 7);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> allocator.free(first))
        .withMessageContaining("already freed");
    assertThatIllegalArgumentException().isThrownBy(() -> allocator.reallocate(first, 8));
    assertThatThrownBy(() -> first.putInt(0, 9)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(second.getInt(0)).isEqualTo(7);
    allocator.free(second);
  }

  @Test
  default void foreignBuffersAreRefusedAndLeftAlone() {
    Allocator allocator = create();
    ByteBuffer own = allocator.allocateZeroed(1, 8);
    for (ByteBuffer foreign :
        List.of(ByteBuffer.allocate(8), create().allocate(8), own.duplicate(), own.slice())) {
      assertThatIllegalArgumentException().isThrownBy(() -> allocator.free(foreign));
      assertThatIllegalArgumentException().isThrownBy(() -> allocator.reallocate(foreign, 4));
      assertThat(foreign.limit()).isEqualTo(8);
    }
    assertThatNullPointerException().isThrownBy(() -> allocator.free(null));
    allocator.free(own);
  }

  @Test
  default void badSizesAreRefusedAndTheOldBufferSurvives() {
    Allocator allocator = create();
    ByteBuffer buffer = allocator.allocate(4).putInt(0, 42);
    for (int size : new int[] {-1, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> allocator.allocate(size))
          .withMessageContaining(size + " bytes");
      assertThatIllegalArgumentException().isThrownBy(() -> allocator.reallocate(buffer, size));
    }
    // As ints, these products would be 0, 4, 4, 0 and negative.
    int[][] pairs = {{1 << 16, 1 << 16}, {(1 << 30) + 1, 4}, {-2, -2}, {0, -1}, {1 << 30, 2}};
    for (int[] pair : pairs) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> allocator.allocateZeroed(pair[0], pair[1]))
          .withMessageContaining(pair[0] + " elements of " + pair[1]);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> allocator.reallocate(buffer, pair[0], pair[1]));
    }
    assertThat(buffer.getInt(0)).isEqualTo(42);
    allocator.free(buffer);
  }

  @Test
  default void reallocationKeepsTheByteOrderAndIgnoresPositionAndLimit() {
    Allocator allocator = create();
    ByteBuffer buffer = allocator.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(0x0102L);
    for (int count : new int[] {500, 400, 1}) {
      ByteBuffer old = buffer.limit(3);
      buffer = allocator.reallocate(old, count, Long.BYTES);
      assertThat(buffer.remaining()).isEqualTo(count * Long.BYTES);
      assertThat(buffer.getLong()).isEqualTo(0x0102L);
      assertThat(old.limit()).isZero();
      assertThatIllegalArgumentException().isThrownBy(() -> allocator.free(old));
    }
  }

  @Test
  default void liveBuffersKeepTheirBytesThroughRandomUse() {
    Random random = new Random(1);
    Allocator allocator = create();
    List<ByteBuffer> live = new ArrayList<>();
    List<ByteBuffer> model = new ArrayList<>();
    for (int step = 0; step < 4000; step++) {
      int size = random.nextInt(200);
      ByteBuffer buffer = null;
      if (random.nextInt(20) >= live.size()) {
        buffer = allocator.allocateZeroed(size, 1);
        assertThat(buffer.mismatch(ByteBuffer.allocate(size))).isEqualTo(-1);
      } else {
        int index = random.nextInt(live.size());
        ByteBuffer expected = model.remove(index);
        if (random.nextBoolean()) {
          allocator.free(live.remove(index));
        } else {
          buffer = allocator.reallocate(live.remove(index), size);
          int kept = Math.min(size, expected.capacity());
          assertThat(buffer.slice(0, kept).mismatch(expected.slice(0, kept))).isEqualTo(-1);
        }
      }
      if (buffer != null) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        live.add(buffer.put(0, bytes));
        model.add(ByteBuffer.wrap(bytes));
      }
      assertThat(live).isEqualTo(model);
    }
    live.forEach(allocator::free);
  }
}
