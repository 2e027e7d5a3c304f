package dev.latchwork.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.testing.AllocatorContract;
import dev.latchwork.testing.Custody;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class MemoryPoolTest implements AllocatorContract {
  private final StackAllocator source = new StackAllocator(1 << 16);
  private final MemoryPool pool = new MemoryPool(source);
  private final List<Object> destroyed = new ArrayList<>();

  @Override
  public Allocator create() {
    return new MemoryPool();
  }

  @Test
  void everyDisposerRunsOnceAndAllMemoryGoesBackThoughSomeThrow() {
    Random random = new Random(1);
    Custody custody = new Custody();
    List<ByteBuffer> live = new ArrayList<>();
    Set<Integer> pending = new HashSet<>();
    for (int step = 0; step < 3000; step++) {
      int choice = random.nextInt(40);
      if (choice == 0) {
        custody.expectDisposal(pending, pool::clear);
        assertThat(live).allMatch(buffer -> buffer.limit() == 0);
        live.clear();
        pending.clear();
      } else if (choice < 5) {
        pending.add(pool.register(custody.issue(), custody));
      } else if (choice < 25 || live.isEmpty()) {
        ByteBuffer buffer = pool.allocate(4 + random.nextInt(20)).putInt(custody.issue());
        pool.setDisposer(buffer, dying -> custody.dispose(dying.getInt()));
        live.add(buffer);
        pending.add(buffer.getInt(0));
      } else {
        ByteBuffer buffer = live.remove(random.nextInt(live.size()));
        if (choice < 32) {
          live.add(pool.reallocate(buffer, 4 + random.nextInt(40)));
        } else {
          pending.remove(buffer.getInt(0));
          custody.expectDisposal(Set.of(buffer.getInt(0)), () -> pool.free(buffer));
        }
      }
      custody.assertHolds(pending);
      assertThat(pool.size()).isEqualTo(pending.size());
      assertThat(source.size()).isEqualTo(live.size());
      assertThat(pool.allocatedBytes())
          .isEqualTo(live.stream().mapToLong(ByteBuffer::capacity).sum());
    }
  }

  @Test
  void disposersRunNewestFirstWhileEveryBufferIsStillReadable() {
    ByteBuffer older = pool.allocate(1);
    pool.register("resource", destroyed::add);
    ByteBuffer newer = pool.allocate(1).put((byte) 2);
    pool.setDisposer(older, buffer -> destroyed.add(newer.get(0)));
    pool.setDisposer(newer, buffer -> destroyed.add("replaced"));
    pool.setDisposer(newer, buffer -> destroyed.add("newer"));
    pool.close();
    pool.close();
    assertThat(destroyed).containsExactly("newer", "resource", (byte) 2);
  }

  @Test
  void aDisposerMayUseThePoolButNotFreeItsOwnBufferAgain() {
    ByteBuffer buffer = pool.allocate(1);
    pool.setDisposer(buffer, pool::free);
    pool.register(8, pool::allocate);
    assertThatIllegalArgumentException().isThrownBy(pool::clear);
    assertThat(pool.allocatedBytes()).isEqualTo(8);
    assertThat(source.size()).isOne();
  }

  @Test
  void checkedFailuresOfResourcesAreWrapped() {
    pool.<AutoCloseable>register(
        () -> {
          throw new InterruptedException();
        });
    pool.<AutoCloseable>register(
        () -> {
          throw new IOException("disk");
        });
    assertThatThrownBy(pool::clear)
        .isInstanceOf(UncheckedIOException.class)
        .hasRootCauseMessage("disk")
        .satisfies(e -> assertThat(e.getSuppressed()[0]).isInstanceOf(IllegalStateException.class));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void misuseAndAnExhaustedSourceChangeNothing() {
    ByteBuffer buffer = pool.allocate(4).putInt(0, 7);
    assertThatIllegalArgumentException().isThrownBy(() -> source.free(buffer));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pool.setDisposer(buffer.slice(), destroyed::add));
    assertThatIllegalStateException().isThrownBy(() -> pool.allocate(1 << 20));
    assertThatIllegalStateException().isThrownBy(() -> pool.reallocate(buffer, 1 << 20));
    assertThat(pool.size()).isOne();
    assertThat(buffer.getInt(0)).isEqualTo(7);
    pool.free(buffer);
    assertThat(source.isEmpty()).isTrue();
  }

  @Test
  void aSpikeLeavesNoTableForLaterClearsToSweep() throws ReflectiveOperationException {
    Field index = MemoryPool.class.getDeclaredField("allocations");
    index.setAccessible(true);
    long fresh = GraphLayout.parseInstance(index.get(pool)).totalSize();
    for (int i = 0; i < 10_000; i++) {
      pool.allocate(1);
    }
    pool.clear();
    assertThat(GraphLayout.parseInstance(index.get(pool)).totalSize()).isEqualTo(fresh);
  }
}
