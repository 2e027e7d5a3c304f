package dev.latchwork.concurrent;

import dev.latchwork.concurrent.StackEnd.Trial;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Threads.Running;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The program in which wrappers run out of stack, under every strategy. */
final class OverflowingWrappers {
  private static final int SIZE = 20;
  private static final int PADDINGS = 4;

  private OverflowingWrappers() {}

  /** A call that can be made again and again with the same outcome. */
  private interface Call {
    void on(LockedMap<Integer, Integer> map) throws Exception;
  }

  public static void main(String[] arguments) {
    for (Strategy strategy : Strategy.values()) {
      if (strategy != Strategy.NONE) {
        sweepCalls(strategy.name(), () -> strategy.map(new HashMap<>()));
      }
    }
    sweepCalls("optimistic", () -> Locked.map(new OpenHashMap<>(), Locks.adaptive()));
    sweepCalls("metered", () -> Locked.map(new HashMap<>(), Locks.adaptive().metered()));
    sweepCalls("checked", () -> Locked.map(new HashMap<>(), Locks.mutex().checked()));
    sweepHandOver(Strategy.MONITOR);
    sweepHandOver(Strategy.ADAPTIVE);
    StackEnd.finish();
  }

  /**
   * A {@code take} that overflows has removed nothing, and the one that returns wakes a producer.
   */
  private static void sweepHandOver(Strategy strategy) {
    StackEnd.sweep(
        strategy + ", take",
        PADDINGS,
        () -> {
          BlockingQueue<Integer> queue = BlockingWrappers.weighed(strategy, 2);
          queue.add(1);
          Running<Void> producer = BlockingWrappers.putting(queue, 2);
          int[] taken = new int[1];
          return new Trial(
              () -> taken[0] = queue.take(),
              () -> {
                producer.join();
                if (taken[0] != 1 || queue.remove() != 2 || queue.remainingCapacity() != 2) {
                  throw new AssertionError("took " + taken[0] + ", and left " + queue);
                }
              });
        });
  }

  private static void sweepCalls(String name, Supplier<LockedMap<Integer, Integer>> maps) {
    LockedMap<Integer, Integer> other = maps.get();
    Call shortCalls =
        map -> {
          map.put(0, map.get(0));
          map.merge(1, 1, Math::max);
        };
    Call blocks =
        map -> {
          map.update(bare -> map.inspect(again -> map.get(0)));
          Locked.writeAll(map, other, (first, second) -> first.put(0, 0));
        };
    Call loopWithItsOwnCopy =
        map -> {
          map.put(0, 0);
          map.forEach(map::put);
        };
    sweep(name + ", short calls", maps, shortCalls);
    sweep(name + ", blocks", maps, blocks);
    // This comes first, since the next takes its path too if it overflows after its first write.
    sweep(name + ", a loop after a write", maps, loopWithItsOwnCopy);
    sweep(name + ", a loop that writes", maps, map -> map.forEach(map::put));
  }

  private static void sweep(String name, Supplier<LockedMap<Integer, Integer>> maps, Call call) {
    StackEnd.sweep(
        name,
        PADDINGS,
        () -> {
          LockedMap<Integer, Integer> map = maps.get();
          IntStream.range(0, SIZE).forEach(i -> map.put(i, i));
          Iterator<Integer> open = map.values().iterator();
          return new Trial(() -> call.on(map), () -> checkFreeAndWhole(map, open));
        });
  }

  private static void checkFreeAndWhole(LockedMap<Integer, Integer> map, Iterator<Integer> open) {
    map.update(Map::clear);
    int seen = 0;
    for (; open.hasNext(); seen++) {
      open.next();
    }
    if (seen != SIZE || map.values().iterator().hasNext()) {
      throw new AssertionError("an open walk saw " + seen + " elements, and left " + map);
    }
  }
}
