package dev.latchwork.concurrent;

import static dev.latchwork.testing.Starvation.needsNoMemory;
import static dev.latchwork.testing.Starvation.starve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.memory.PoolingAllocator;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.testing.Starvation.Trial;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The program in which the containers that need no wrapper run out of memory. */
final class StarvedConcurrentContainers {
  /** The elements that fill a queue's first array. */
  private static final int SEGMENT = 16;

  private StarvedConcurrentContainers() {}

  public static void main(String[] arguments) {
    starve("LockFreeQueue.add", () -> add(new LockFreeQueue<>()));
    starve("LockFreeStack.add", () -> add(new LockFreeStack<>()));
    starve("LockFreeList.add", () -> add(new LockFreeList<>()));
    starve("ClosableQueue.add", () -> add(new ClosableQueue<>()));
    starve("LockFreeStack.popAll", StarvedConcurrentContainers::popAll);
    needsNoMemory("LockFreeStack.clear", StarvedConcurrentContainers::clear);

    starve("a put that grows a table", () -> put(new LockFreeHashMap<>(), 12));
    starve("a put that splits a leaf", () -> put(new ConcurrentBTreeMap<>(), 32));
    needsNoMemory("a removal that shrinks a table", StarvedConcurrentContainers::shrinkingRemoval);
    starve("a poll that merges leaves", () -> mergingPoll(map -> map));
    starve("a poll of a range", () -> mergingPoll(map -> map.headMap(100, true)));

    starve("an offer that displaces", StarvedConcurrentContainers::displace);
    needsNoMemory("waking a consumer", StarvedConcurrentContainers::wakeConsumer);
    needsNoMemory("waking a producer", StarvedConcurrentContainers::wakeProducer);

    starve("PoolingAllocator.reallocate", StarvedConcurrentContainers::reallocate);
    starve("PoolingAllocator.free", StarvedConcurrentContainers::free);
  }

  private static List<Integer> below(int end) {
    return IntStream.range(0, end).boxed().toList();
  }

  /** Checks a container's contents, and that another thread can add to them. */
  private static void assertHolds(Collection<Integer> items, int count) {
    assertThat(items).hasSize(count).containsExactlyInAnyOrderElementsOf(below(count));
    Threads.start(() -> items.add(count)).join();
    assertThat(items).hasSize(count + 1).containsExactlyInAnyOrderElementsOf(below(count + 1));
  }

  private static void assertHolds(Map<Integer, Integer> map, List<Integer> keys) {
    assertThat(map).hasSize(keys.size());
    assertThat(map.keySet()).containsExactlyInAnyOrderElementsOf(keys);
    Threads.start(() -> below(200).forEach(key -> map.put(key, key))).join();
    assertThat(below(200)).allMatch(key -> key.equals(map.remove(key)));
    assertThat(map).isEmpty();
  }

  private static Trial add(Collection<Integer> items) {
    items.addAll(below(SEGMENT));
    return new Trial(
        () -> items.add(SEGMENT),
        completed -> assertHolds(items, completed ? SEGMENT + 1 : SEGMENT));
  }

  private static Trial popAll() {
    LockFreeStack<Integer> stack = new LockFreeStack<>();
    stack.addAll(below(SEGMENT));
    AtomicReference<List<Integer>> popped = new AtomicReference<>(List.of());
    return new Trial(
        () -> popped.set(stack.popAll()),
        completed -> {
          assertThat(popped.get()).hasSize(completed ? SEGMENT : 0);
          assertHolds(stack, completed ? 0 : SEGMENT);
        });
  }

  private static Trial clear() {
    LockFreeStack<Integer> stack = new LockFreeStack<>();
    stack.addAll(below(SEGMENT));
    return new Trial(stack::clear, completed -> assertHolds(stack, completed ? 0 : SEGMENT));
  }

  /** As in a HashMap, the entry may be in although the growth that followed it failed. */
  private static Trial put(Map<Integer, Integer> map, int size) {
    below(size).forEach(key -> map.put(key, key));
    return new Trial(
        () -> map.put(size, size),
        completed -> assertHolds(map, below(completed || map.containsKey(size) ? size + 1 : size)));
  }

  /** A hundred keys make a table of 256 slots, which shrinks when 32 are left. */
  private static Trial shrinkingRemoval() {
    Map<Integer, Integer> map = new LockFreeHashMap<>();
    below(100).forEach(key -> map.put(key, key));
    below(100).subList(33, 100).forEach(map::remove);
    return new Trial(
        () -> map.remove(32), completed -> assertHolds(map, below(completed ? 32 : 33)));
  }

  /** Of 33 keys the first leaf gets 16, and is merged when it falls below 8. */
  private static Trial mergingPoll(
      Function<NavigableMap<Integer, Integer>, NavigableMap<Integer, Integer>> view) {
    ConcurrentBTreeMap<Integer, Integer> map = new ConcurrentBTreeMap<>();
    below(33).forEach(key -> map.put(key, key));
    below(8).forEach(map::remove);
    NavigableMap<Integer, Integer> polled = view.apply(map);
    return new Trial(
        polled::pollFirstEntry,
        completed -> assertHolds(map, below(33).subList(completed ? 9 : 8, 33)));
  }

  private static Trial displace() {
    List<Integer> disposed = new ArrayList<>(4);
    var queue =
        new ClosableQueue<Integer>(SEGMENT, ClosableQueue.Overflow.DROP_OLDEST, disposed::add);
    queue.addAll(below(SEGMENT));
    return new Trial(
        () -> queue.add(SEGMENT),
        completed -> {
          assertThat(disposed).hasSize(completed ? 1 : 0);
          assertThat(queue).hasSize(SEGMENT);
          Threads.start(queue::clear).join();
          assertThat(disposed).isEqualTo(below(completed ? SEGMENT + 1 : SEGMENT));
        });
  }

  private static Trial wakeConsumer() {
    ClosableQueue<Integer> queue = new ClosableQueue<>(1);
    Running<Integer> consumer = Threads.call(queue::take).awaitBlocked();
    return new Trial(() -> queue.add(1), completed -> assertThat(consumer.join()).isEqualTo(1));
  }

  private static Trial wakeProducer() {
    ClosableQueue<Integer> queue = new ClosableQueue<>(1);
    queue.add(1);
    Running<Void> producer = Threads.start(() -> queue.put(2)).awaitBlocked();
    Integer[] polled = {null};
    return new Trial(
        () -> polled[0] = queue.poll(),
        completed -> {
          assertThat(polled[0]).isEqualTo(1);
          producer.join();
          assertThat(queue).containsExactly(2);
        });
  }

  private static Trial reallocate() {
    PoolingAllocator pool = PoolingAllocator.heap(1024);
    ByteBuffer[] buffer = {pool.allocate(64).putInt(0, 42)};
    return new Trial(
        () -> buffer[0] = pool.reallocate(buffer[0], 128),
        completed -> {
          assertThat(buffer[0].getInt(0)).isEqualTo(42);
          Threads.start(() -> pool.free(buffer[0])).join();
          assertThat(pool.retainedBytes()).isBetween(64L, 192L);
        });
  }

  /** The seventeenth idle block of one size outgrows the array that holds them. */
  private static Trial free() {
    PoolingAllocator pool = PoolingAllocator.heap(4096);
    ByteBuffer last = pool.allocate(64);
    below(16).stream().map(i -> pool.allocate(64)).toList().forEach(pool::free);
    return new Trial(
        () -> pool.free(last),
        completed -> {
          if (!completed) {
            pool.free(last);
          }
          Threads.start(() -> below(17).forEach(i -> pool.allocate(64))).join();
          assertThat(pool.retainedBytes()).isZero();
        });
  }
}
