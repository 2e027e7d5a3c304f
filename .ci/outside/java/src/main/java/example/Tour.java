package example;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedList;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.concurrent.queue.Queues;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Uses each part of the library that could need a missing module, a JVM flag or Unsafe. */
public final class Tour {
  private static final int CALLS = 2_000;

  private Tour() {}

  public static void main(String[] args) throws Exception {
    wrappers();
    diagnostics();
    concurrentContainers();
    queues();
    System.out.println("ok");
  }

  private static void wrappers() throws Exception {
    for (LockStrategy strategy :
        List.of(
            Locks.monitor(),
            Locks.mutex(),
            Locks.fair(),
            Locks.spin(),
            Locks.readWrite(),
            Locks.adaptive())) {
      fillAndCopy(Locked.map(new OpenHashMap<>(), strategy));
    }
    fillAndCopy(Locked.synchronizedMap(new HashMap<>()));
    fillAndCopy(Locked.navigableMap(new BTreeMap<>(), Locks.adaptive()));

    List<String> disposed = new ArrayList<>();
    LockedList<String> from = Locked.list(new ArrayList<>(List.of("a")), Locks.mutex());
    LockedList<String> to =
        Locked.list(new ArrayVector<String>(disposed::add), Locks.of(ReentrantLock::new));
    Locked.writeAll(from, to, (source, target) -> target.add(source.remove(0)));
    to.destroy();
    expect(List.of("a"), disposed);
  }

  private static void diagnostics() {
    LockedMap<Integer, Integer> metered =
        Locked.map(new HashMap<>(), Locks.adaptive().named("metered").metered());
    onTwoThreads(key -> metered.put(key, key));
    expect((long) CALLS, Diagnostics.snapshot("metered").orElseThrow().writes());
    expect(true, Diagnostics.report().contains("metered"));
    expect(true, metered.write(map -> Diagnostics.dump().contains("metered")));
    metered.destroy();

    // A checked block is given a proxy, and proxies are subject to module boundaries.
    LockedMap<String, Integer> checked =
        Locked.map(new HashMap<>(Map.of("a", 1)), Locks.adaptive().checked());
    expect(1, checked.read(map -> map.entrySet().iterator().next().getValue()));
  }

  private static void concurrentContainers() throws Exception {
    fillAndCopy(new LockFreeHashMap<>());
    fillAndCopy(new ConcurrentBTreeMap<>());
    for (Collection<Integer> collection :
        List.<Collection<Integer>>of(
            new LockFreeQueue<>(),
            new LockFreeStack<>(),
            new LockFreeList<>(),
            new ClosableQueue<>(CALLS))) {
      onTwoThreads(collection::add);
      expect(CALLS, collection.size());
    }
  }

  /** Reaches every queue that the builder can choose, and makes the chunked ones grow. */
  private static void queues() {
    for (int producers = 1; producers <= 2; producers++) {
      for (int consumers = 1; consumers <= 2; consumers++) {
        passThrough(Queues.builder().producers(producers).consumers(consumers).build());
        for (int capacity : new int[] {CALLS, 100_000}) {
          passThrough(
              Queues.builder().producers(producers).consumers(consumers).capacity(capacity).build());
        }
      }
    }
  }

  private static void passThrough(Queue<Integer> queue) {
    IntStream.range(0, CALLS).forEach(queue::add);
    expect(CALLS, queue.size());
    IntStream.range(0, CALLS).forEach(element -> expect(element, queue.poll()));
  }

  private static void fillAndCopy(Map<Integer, Integer> map) throws Exception {
    onTwoThreads(key -> map.merge(key % 100, 1, Integer::sum));
    expect(CALLS, map.values().stream().mapToInt(Integer::intValue).sum());

    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(map);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      expect(map, in.readObject());
    }
  }

  private static void onTwoThreads(IntConsumer call) {
    var other = CompletableFuture.runAsync(() -> IntStream.range(0, CALLS / 2).forEach(call));
    IntStream.range(CALLS / 2, CALLS).forEach(call);
    other.join();
  }

  static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("expected " + expected + " but got " + actual);
    }
  }
}
