package dev.latchwork.concurrent.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.Traffic;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QueuesTest {
  /** A request, in which a bound of zero means none. */
  record Shape(int producers, int consumers, int bound) {
    Queue<Integer> build() {
      Queues.Builder builder = Queues.builder().producers(producers).consumers(consumers);
      return (bound == 0 ? builder : builder.capacity(bound)).build();
    }
  }

  static Stream<Shape> shapes(Integer... bounds) {
    return Stream.of(bounds)
        .flatMap(
            b ->
                Stream.of(
                    new Shape(1, 1, b),
                    new Shape(3, 1, b),
                    new Shape(1, 3, b),
                    new Shape(3, 3, b)));
  }

  static Stream<Shape> everyKind() {
    return shapes(0, 1000, 5000);
  }

  static Stream<Shape> bounded() {
    return shapes(1, 2, 3, 5, 1000, 4096, 4097, 8192, 20_000);
  }

  static Stream<Shape> hugelyBounded() {
    return shapes(1 << 30, (1 << 30) + 1, Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @MethodSource({"everyKind", "hugelyBounded"})
  void supportsThePromisedMethods(Shape shape) {
    Queue<Integer> queue = shape.build();

    assertThat(queue.isEmpty()).isTrue();
    assertThat(queue.peek()).isNull();
    assertThatNullPointerException().isThrownBy(() -> queue.offer(null));
    assertThat(queue.offer(1) && queue.add(2) && queue.addAll(List.of(3, 4))).isTrue();
    assertThat(queue.size()).isEqualTo(4);
    assertThat(List.of(queue.peek(), queue.poll(), queue.element(), queue.remove()))
        .containsExactly(1, 1, 2, 2);
    queue.clear();
    assertThat(queue.poll()).isNull();
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void holdsItsBoundAndAtMostTheNextPowerOfTwo(Shape shape) {
    Queue<Integer> queue = shape.build();
    int most = Math.max(4, Integer.highestOneBit(2 * shape.bound() - 1));

    // Each refill starts at another place in the arrays.
    for (int refill = 0; refill < 6; refill++) {
      while (queue.offer(0)) {
        assertThat(queue.size() <= most).isTrue();
      }
      assertThat(queue.size()).isBetween(shape.bound(), most);
      assertThatIllegalStateException().isThrownBy(() -> queue.add(0));
      for (int i = 0; i <= refill * shape.bound() / 5; i++) {
        queue.poll();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void deliversEachElementOnceAndInItsProducersOrder(Shape shape) {
    new Traffic(shape.producers(), 12_000).runThrough(shape.build(), shape.consumers());
  }

  @Test
  void withNothingSaidItIsSafeForAnyThreadsAndHasNoBound() {
    assertThat(Queues.builder().build()).isInstanceOf(LockFreeQueue.class);
  }

  @Test
  void refusesCountsBelowOne() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Queues.builder().producers(0))
        .withMessage("producers is 0, but must be at least 1");
    assertThatIllegalArgumentException().isThrownBy(() -> Queues.builder().consumers(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> Queues.builder().capacity(0));
  }

  @Test
  void noQueueLoadsUnsafe() throws ReflectiveOperationException {
    RecordingLoader loader = new RecordingLoader();

    ((Runnable) loader.loadClass(UseEveryKind.class.getName()).getConstructor().newInstance())
        .run();

    assertThat(loader.requested)
        .anyMatch(name -> name.startsWith("org.jctools."))
        .noneMatch(name -> name.contains("Unsafe"));
  }

  public static final class UseEveryKind implements Runnable {
    @Override
    public void run() {
      for (Shape shape : everyKind().toList()) {
        Queue<Integer> queue = shape.build();
        for (int i = 0; i < 10_000; i++) {
          queue.offer(i);
        }
        while (queue.size() > 1) {
          assertThat(queue.peek()).isEqualTo(queue.poll());
        }
        queue.clear();
        assertThat(queue.isEmpty()).isTrue();
      }
    }
  }

  /** Loads Latchwork and JCTools afresh, and notes every class that they ask for. */
  private static final class RecordingLoader extends ClassLoader {
    final List<String> requested = new ArrayList<>();

    RecordingLoader() {
      super(QueuesTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      requested.add(name);
      if (!name.startsWith("dev.latchwork.") && !name.startsWith("org.jctools.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
