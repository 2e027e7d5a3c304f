package dev.latchwork.concurrent;

import static dev.latchwork.testing.SerialSamples.NO_SIZE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.internal.blocking.Bound;
import dev.latchwork.concurrent.internal.blocking.BoundedQueue;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.SerialSamples;
import dev.latchwork.testing.SerialStreams;
import dev.latchwork.testing.Threads.Running;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

/** The blocking wrappers' serial form. */
class BlockingSerialTest {
  private static final List<String> ELEMENTS = List.of("a", "bb", "ccc");

  /** A stored stream names it. */
  enum Length implements ToLongFunction<String> {
    OF_TEXT;

    @Override
    public long applyAsLong(String text) {
      return text.length();
    }
  }

  /** Adds the samples, each of which has room for exactly one more element of two letters. */
  static SerialSamples addTo(SerialSamples samples) {
    LockStrategy lock = Locks.adaptive();
    return samples
        .add(
            "blocking-queue",
            NO_SIZE,
            () -> ofTheBaseClass(new PriorityQueue<>(ELEMENTS), 4, lock),
            BlockingSerialTest::checkWhole)
        .add(
            "blocking-deque",
            NO_SIZE,
            () -> Locked.blockingDeque(new ArrayDeque<>(ELEMENTS), Length.OF_TEXT, 8, lock),
            BlockingSerialTest::checkWhole)
        .inForms(1)
        .add(
            "blocking-priority-queue",
            NO_SIZE,
            () -> Locked.blockingQueue(new PriorityQueue<>(ELEMENTS), 4, lock),
            BlockingSerialTest::checkWhole);
  }

  /** An older stream holds this class, whatever the order of its queue. */
  private static BlockingQueue<String> ofTheBaseClass(
      Queue<String> queue, int capacity, LockStrategy lock) {
    return new LockedBlockingQueue<>(
        new BoundedQueue<>(Bound.ofSize(queue, capacity)), Locked.recipeOf(lock));
  }

  private static void checkWhole(BlockingQueue<String> read) {
    assertThat(read.offer("dd")).isTrue();
    Running<Void> producer = BlockingWrappers.putting(read, "e");
    assertThat(read.poll()).isEqualTo("a");
    producer.join();
    assertThat(read).containsExactlyInAnyOrder("bb", "ccc", "dd", "e");
  }

  @Test
  void aWeigherThatCannotBeSerializedIsRefused() {
    BlockingQueue<String> queue =
        Locked.blockingQueue(new ArrayDeque<>(), String::length, 8, Locks.mutex());

    assertThatThrownBy(() -> SerialStreams.write(queue))
        .isInstanceOf(NotSerializableException.class);
  }

  @Test
  void aStreamWithAFalseBoundIsRefused() throws IOException {
    byte[] bytes =
        SerialStreams.write(Locked.blockingQueue(new PriorityQueue<>(), 77, Locks.mutex()));
    String stream = new String(bytes, StandardCharsets.ISO_8859_1);
    String capacity = "\0\0\0\0\0\0\0M";

    for (String altered :
        List.of(
            stream.replace(capacity, "\0\0\0\0\0\0\0\0"),
            stream.replace(capacity, "\0\0\0\1\0\0\0M"))) {
      assertThatThrownBy(() -> SerialStreams.read(altered.getBytes(StandardCharsets.ISO_8859_1)))
          .isInstanceOf(InvalidObjectException.class);
    }
  }
}
