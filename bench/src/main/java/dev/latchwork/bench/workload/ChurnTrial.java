package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Registry;
import dev.latchwork.core.list.KeyedList;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;

/**
 * Adds a new element and removes the oldest, for ever, in a container that has been promoted.
 *
 * <p>A young collection takes the whole old generation for alive. So if a removed node still points
 * to its successor, one dead old node keeps every later node alive, and each is copied.
 */
final class ChurnTrial extends Trial {
  /**
   * The calls, in a container's own terms.
   *
   * @param remove is told the oldest element, and returns the one that it took
   */
  private record Calls(
      Consumer<Integer> add, IntFunction<@Nullable Integer> remove, IntSupplier count) {}

  private final Object container;
  private final int size;
  private final Calls calls;
  private final Worker churner;

  ChurnTrial(Object container, Cell cell, int size) {
    this.container = container;
    this.size = size;
    calls = callsOf(container);
    churner = new Churner(cell);
    workers.add(churner);
    for (int i = 0; i < size; i++) {
      add();
    }
  }

  @SuppressWarnings("unchecked") // The container is empty, and holds what it is given.
  private static Calls callsOf(Object container) {
    if (container instanceof Map) {
      var map = (Map<Integer, Integer>) container;
      return new Calls(element -> map.put(element, element), map::remove, map::size);
    }
    if (container instanceof KeyedList) {
      var list = (KeyedList<Integer, Integer>) container;
      return new Calls(element -> list.put(element, element), list::removeByKey, list::size);
    }
    if (container instanceof Queue) {
      var queue = (Queue<Integer>) container;
      return new Calls(queue::add, oldest -> queue.poll(), queue::size);
    }
    if (container instanceof Registry registry) {
      Queue<Object> tickets = new ArrayDeque<>();
      return new Calls(
          element -> tickets.add(registry.join(element)),
          oldest -> registry.leave(tickets.remove()) ? oldest : null,
          () -> (int) StreamSupport.stream(registry.spliterator(), false).count());
    }
    var list = (List<Integer>) container;
    return new Calls(list::add, oldest -> list.remove(0), list::size);
  }

  /**
   * Each element is a new object, so that collections come even if the container allocates none.
   */
  private Integer add() {
    Integer element = (int) churner.position++;
    calls.add().accept(element);
    churner.balance += Worker.weight(element);
    return element;
  }

  private void remove(int oldest) {
    Integer element = calls.remove().apply(oldest);
    if (element == null) {
      throw new WrongResultException("it lost an element");
    }
    churner.balance -= Worker.weight(element);
  }

  /** Moves the nodes that are now in use to the old generation. */
  @Override
  public void ready() {
    System.gc();
  }

  @Override
  public void verify() {
    for (int left = size; left > 0; left--) {
      remove((int) churner.position - left);
    }
    verifyChecksum(0);
    verifySize(calls.count().getAsInt(), 0);
  }

  @Override
  public Filled fill() {
    return Filled.of(container, size, Stream.generate(this::add).limit(size).toArray());
  }

  private final class Churner extends Worker {
    Churner(Cell cell) {
      super(cell, 0);
    }

    @Override
    void call(Control control) {
      add();
      remove((int) position - size - 1);
    }
  }
}
