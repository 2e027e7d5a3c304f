package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.DROP_OLDEST;
import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.WAIT;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.latchwork.concurrent.StackEnd.Trial;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The program in which the containers that need no wrapper run out of stack. */
final class OverflowingContainers {
  private static final int PADDINGS = 16;

  /** The elements that fill a queue's first array. */
  private static final int FULL = 16;

  private OverflowingContainers() {}

  /** A call on a queue. It returns what it took, if anything. */
  private interface QueueCall {
    Object on(ClosableQueue<Integer> queue) throws Exception;
  }

  public static void main(String[] arguments) {
    closableQueue();
    collection("LockFreeQueue", LockFreeQueue::new);
    collection("LockFreeStack", LockFreeStack::new);
    collection("LockFreeList", LockFreeList::new);
    sweep("LockFreeList.remove(handle)", OverflowingContainers::removeByHandle);
    sweep("LockFreeStack.popAll", () -> counted(new LockFreeStack<>(), LockFreeStack::popAll));
    map("LockFreeHashMap", LockFreeHashMap::new);
    map("ConcurrentBTreeMap", ConcurrentBTreeMap::new);
    StackEnd.finish();
  }

  private static void closableQueue() {
    sweep("offer", () -> feed(queue -> queue.offer(1), 1));
    sweep("put", () -> feed(OverflowingContainers::putOne, 1));
    sweep("close", () -> feed(OverflowingContainers::close, null));
    sweep("poll", () -> makeRoom(ClosableQueue::poll, 0, List.of()));
    sweep("take", () -> makeRoom(ClosableQueue::take, 0, List.of()));
    sweep("remove", () -> makeRoom(queue -> queue.remove(0), true, List.of(0)));
    sweep("removeIf", () -> makeRoom(queue -> queue.removeIf(e -> e == 0), true, List.of(0)));
    sweep("drainTo", OverflowingContainers::drain);
    sweep("a take that waits", OverflowingContainers::waitInVain);
    sweep("an offer that displaces", () -> drop(queue -> queue.offer(FULL), 1, FULL + 1));
    sweep("clear", () -> drop(ClosableQueue::clear, FULL, FULL));
    sweep("setCapacity", () -> drop(queue -> queue.setCapacity(3), FULL - 3, FULL));
    sweep("queries", () -> drop(OverflowingContainers::query, 0, FULL));
  }

  private static Object putOne(ClosableQueue<Integer> queue) throws InterruptedException {
    queue.put(1);
    return null;
  }

  private static Object close(ClosableQueue<Integer> queue) {
    queue.close();
    return null;
  }

  private static void query(ClosableQueue<Integer> queue) {
    expect(FULL, queue.size() + queue.remainingCapacity() + queue.peek());
    expect(true, queue.contains(3));
  }

  /** A consumer is parked, and must get the one element that a call adds. */
  private static Trial feed(QueueCall call, Integer expected) {
    ClosableQueue<Integer> queue = new ClosableQueue<>();
    Running<Integer> consumer = Threads.call(() -> queue.poll(1_000, SECONDS)).awaitBlocked();
    return new Trial(
        () -> call.on(queue),
        () -> {
          expect(expected, consumer.join());
          expectHolds(queue, 0, 0);
        });
  }

  /** A producer is parked, and must get the one place that a call frees. */
  private static Trial makeRoom(QueueCall call, Object result, List<Integer> dropped) {
    Bin bin = new Bin();
    ClosableQueue<Integer> queue = filled(new ClosableQueue<>(FULL, WAIT, bin::put));
    Running<Void> producer = Threads.start(() -> queue.put(FULL)).awaitBlocked();
    Object[] got = {null};
    return new Trial(
        () -> got[0] = call.on(queue),
        () -> {
          expect(result, got[0]);
          producer.join();
          expect(dropped, bin.contents());
          expectHolds(queue, 1, FULL + 1);
        });
  }

  private static Trial drop(Consumer<ClosableQueue<Integer>> call, int dropped, int end) {
    Bin bin = new Bin();
    ClosableQueue<Integer> queue = filled(new ClosableQueue<>(FULL, DROP_OLDEST, bin::put));
    return new Trial(
        () -> call.accept(queue),
        () -> {
          expect(range(0, dropped), bin.contents());
          expectHolds(queue, dropped, end);
        });
  }

  private static Trial drain() {
    Bin bin = new Bin();
    ClosableQueue<Integer> source = filled(new ClosableQueue<>(FULL));
    ClosableQueue<Integer> target = new ClosableQueue<>(2, DROP_OLDEST, bin::put);
    return new Trial(
        () -> source.drainTo(target),
        () -> {
          expect(range(0, FULL - 2), bin.contents());
          expectHolds(source, 0, 0);
          expectHolds(target, FULL - 2, FULL);
        });
  }

  /** A waiter that overflows must leave nothing behind that takes another's wake-up. */
  private static Trial waitInVain() {
    ClosableQueue<Integer> queue = new ClosableQueue<>();
    return new Trial(
        () -> queue.poll(100_000, NANOSECONDS),
        () -> {
          Running<Integer> consumer = Threads.call(queue::take).awaitBlocked();
          queue.add(1);
          expect(1, consumer.join());
        });
  }

  private static void expectHolds(ClosableQueue<Integer> queue, int from, int to) {
    expect(to - from, queue.size());
    List<Integer> drained = new ArrayList<>();
    queue.drainTo(drained);
    queue.clear();
    expect(range(from, to), drained);
    expect(0, queue.size());
  }

  private static void collection(String name, Supplier<Collection<Integer>> empty) {
    sweep(name + ".add", () -> counted(empty.get(), all -> all.add(FULL)));
    sweep(name + ".remove", () -> counted(empty.get(), all -> all.remove(5)));
    sweep(name + ".removeIf", () -> counted(empty.get(), all -> all.removeIf(e -> e > 0)));
    sweep(name + ".clear", () -> counted(empty.get(), Collection::clear));
    if (empty.get() instanceof Queue) {
      sweep(name + ".poll", () -> counted((Queue<Integer>) empty.get(), Queue::poll));
    }
  }

  /** The call meets the gaps of earlier removals, whichever end it works at. */
  private static <C extends Collection<Integer>> Trial counted(C all, Consumer<C> call) {
    filled(all).removeAll(List.of(0, 1, FULL - 2));
    return new Trial(() -> call.accept(all), () -> expectCounted(all));
  }

  private static Trial removeByHandle() {
    LockFreeList<Integer> list = filled(new LockFreeList<>());
    LockFreeList.Handle<Integer> handle = list.insertLast(FULL);
    return new Trial(() -> list.remove(handle), () -> expectCounted(list));
  }

  private static void expectCounted(Collection<Integer> all) {
    expect(all.size(), all.stream().mapToInt(element -> 1).sum());
    all.add(-1);
    expect(all.size(), all.stream().mapToInt(element -> 1).sum());
  }

  /** The insertions resize the table and split a leaf, and the removals undo that. */
  private static void map(String name, Supplier<Map<Integer, Integer>> empty) {
    List<Integer> keys = range(0, 40);
    for (boolean removing : new boolean[] {false, true}) {
      sweep(
          name + (removing ? ".remove" : ".put"),
          () -> {
            Map<Integer, Integer> map = empty.get();
            keys.subList(0, removing ? 40 : 0).forEach(key -> map.put(key, key));
            return new Trial(
                () -> keys.forEach(removing ? map::remove : key -> map.put(key, key)),
                () -> {
                  expect(removing ? 0 : 40, map.size());
                  expect(removing ? List.of() : keys, map.keySet().stream().sorted().toList());
                });
          });
    }
  }

  private static <C extends Collection<Integer>> C filled(C all) {
    all.addAll(range(0, FULL));
    return all;
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  private static void expect(Object expected, Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError("expected " + expected + ", but found " + actual);
    }
  }

  /** Collects what is disposed of, and needs next to no stack for that. */
  private static final class Bin {
    private final Integer[] elements = new Integer[4 * FULL];
    private int count;

    void put(Integer element) {
      elements[count++] = element;
    }

    List<Integer> contents() {
      return Arrays.asList(elements).subList(0, count);
    }
  }

  private static void sweep(String name, Supplier<Trial> trials) {
    StackEnd.sweep(name, PADDINGS, trials);
  }
}
