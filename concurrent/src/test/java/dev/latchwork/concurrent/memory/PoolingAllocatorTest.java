package dev.latchwork.concurrent.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchwork.core.memory.Allocator;
import dev.latchwork.core.memory.MemoryPool;
import dev.latchwork.testing.AllocatorContract;
import dev.latchwork.testing.Threads;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PoolingAllocatorTest implements AllocatorContract {
  private static final int LIMIT = 1024;

  private final PoolingAllocator allocator = PoolingAllocator.heap(LIMIT);

  @Override
  public Allocator create() {
    return PoolingAllocator.heap(LIMIT);
  }

  private byte[] memoryOfOneUse(int size) {
    ByteBuffer buffer = allocator.allocate(size);
    assertThat(buffer.arrayOffset()).isZero();
    byte[] memory = buffer.array();
    allocator.free(buffer);
    return memory;
  }

  @Test
  void memoryFreedByAThreadThatHasEndedIsReusedForItsWholeSizeClass() {
    byte[] memory = Threads.call(() -> memoryOfOneUse(65)).join();
    assertThat(allocator.retainedBytes()).isEqualTo(128);
    assertThat(memoryOfOneUse(128)).isSameAs(memory);
    assertThat(memoryOfOneUse(64)).hasSize(64).isSameAs(memoryOfOneUse(0));
    assertThat(memoryOfOneUse(129)).hasSize(256);
  }

  @Test
  void retentionIsBoundedAndAnIdleSizeGivesWayToABusyOne() {
    Stream.generate(() -> allocator.allocate(64)).limit(100).toList().forEach(allocator::free);
    assertThat(allocator.retainedBytes()).isEqualTo(LIMIT);
    assertThat(memoryOfOneUse(512)).isSameAs(memoryOfOneUse(512));
    assertThat(allocator.retainedBytes()).isEqualTo(LIMIT);
  }

  @Test
  void aBlockAboveTheLimitIsNeitherRoundedUpNorKept() {
    assertThat(memoryOfOneUse(LIMIT + 1)).hasSize(LIMIT + 1);
    assertThat(allocator.retainedBytes()).isZero();
    assertThat(memoryOfOneUse(LIMIT)).isSameAs(memoryOfOneUse(LIMIT));
  }

  @Test
  void everyLimitFromZeroUpIsRespected() {
    assertThatIllegalArgumentException().isThrownBy(() -> PoolingAllocator.direct(-1));
    for (long limit : new long[] {0, 63, 64, 100, Long.MAX_VALUE}) {
      PoolingAllocator pool = PoolingAllocator.heap(limit);
      IntStream.of(0, 32, 64, 100).forEach(size -> pool.free(pool.allocate(size)));
      assertThat(pool.retainedBytes()).isEqualTo(limit < 64 ? 0 : limit < 128 ? 64 : 192);
    }
  }

  @Test
  void shrinkingLeavesBuffersInUseAlone() {
    ByteBuffer inUse = allocator.allocate(8).putLong(0, 42);
    byte[] idle = memoryOfOneUse(8);
    allocator.shrink();
    assertThat(allocator.retainedBytes()).isZero();
    assertThat(memoryOfOneUse(8)).isNotSameAs(idle);
    assertThat(inUse.getLong(0)).isEqualTo(42);
    allocator.free(inUse);
  }

  @Test
  @Tag("slow")
  void aForgottenBufferGoesWithNoFurtherCall() {
    AllocatorContract.assertForgottenBufferIsCollected(PoolingAllocator.heap(1 << 30), false);
    AllocatorContract.assertForgottenBufferIsCollected(PoolingAllocator.direct(1 << 30), true);
  }

  @Test
  void aWholeBlockIsReusedAfterACollection() {
    for (PoolingAllocator pool : List.of(allocator, PoolingAllocator.direct(LIMIT))) {
      ByteBuffer buffer = pool.allocate(65).put(64, (byte) 7);
      System.gc();
      pool.free(buffer);
      assertThat(pool.retainedBytes()).isEqualTo(128);
      assertThat(pool.allocate(128).get(64)).isEqualTo((byte) 7);
    }
  }

  @Test
  void aMemoryPoolOnTopGivesEverythingBack() {
    try (MemoryPool request = new MemoryPool(allocator)) {
      request.allocate(64);
      request.allocate(256);
    }
    assertThat(allocator.retainedBytes()).isEqualTo(64 + 256);
  }

  @Test
  void buffersPassedBetweenManyThreadsNeverShareMemory() {
    AtomicReferenceArray<Stamped> mailboxes = new AtomicReferenceArray<>(8);
    Threads.race(
        16,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 5000; i++) {
            ByteBuffer buffer = allocator.allocate(8 + random.nextInt(300));
            long stamp = (long) thread << 32 | i;
            Stamped received =
                mailboxes.getAndSet(random.nextInt(8), new Stamped(buffer.putLong(stamp), stamp));
            if (received != null) {
              ByteBuffer last =
                  random.nextBoolean()
                      ? received.buffer
                      : allocator.reallocate(received.buffer, 8 + random.nextInt(300));
              assertThat(last.getLong(0)).isEqualTo(received.stamp);
              allocator.free(last);
            }
            assertThat(allocator.retainedBytes()).isBetween(0L, (long) LIMIT);
          }
        });
  }

  private record Stamped(ByteBuffer buffer, long stamp) {}

  @Test
  void ofManyThreadsThatFreeOneBufferJustOneSucceeds() {
    PoolingAllocator roomy = PoolingAllocator.heap(Long.MAX_VALUE);
    List<ByteBuffer> buffers = Stream.generate(() -> roomy.allocate(64)).limit(2000).toList();
    AtomicIntegerArray refusals = new AtomicIntegerArray(buffers.size());
    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < buffers.size(); i++) {
            try {
              roomy.free(buffers.get(i));
            } catch (IllegalArgumentException refused) {
              refusals.incrementAndGet(i);
            }
          }
        });
    assertThat(IntStream.range(0, buffers.size()).map(refusals::get)).containsOnly(7);
    assertThat(roomy.retainedBytes()).isEqualTo(64L * buffers.size());
  }

  @Nested
  class Direct implements AllocatorContract {
    @Override
    public Allocator create() {
      return PoolingAllocator.direct(1 << 20);
    }

    @Override
    public boolean direct() {
      return true;
    }
  }
}
