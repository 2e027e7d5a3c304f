package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.StackEnd.Trial;
import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.keyed.KeyedLocks;
import dev.latchwork.concurrent.keyed.ResourceCache;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/** The program that {@link StackOverflowTest} runs on the keyed containers. */
final class OverflowingKeys {
  private static final int PADDINGS = 6;

  /** More keys than a recursion reaches on a small stack. */
  private static final List<Integer> KEYS = IntStream.range(0, 2_000).boxed().toList();

  private OverflowingKeys() {}

  public static void main(String[] arguments) throws Exception {
    recursionsInAColdJvm();
    for (LockStrategy strategy : List.of(Locks.mutex(), Locks.adaptive(), Locks.fair().metered())) {
      StackEnd.sweep("locks under " + strategy, PADDINGS, () -> locks(strategy));
    }
    StackEnd.sweep("map", PADDINGS, () -> map(new CacheMap<>(), 3));
    StackEnd.sweep("bounded map", PADDINGS, () -> map(new CacheMap<>(2), 2));
    StackEnd.finish();
  }

  /** Here the first key that is ever let go is let go at the end of the stack. */
  private static void recursionsInAColdJvm() throws Exception {
    KeyedLocks<Integer> locks = new KeyedLocks<>();
    overflow(() -> lockFrom(locks, 0));
    assertThat(locks.size()).isZero();

    CacheMap<Integer, Integer> map = new CacheMap<>(10);
    overflow(() -> loadFrom(map, 0));
    assertThat(map).isEmpty();
    Threads.start(() -> KEYS.forEach(key -> map.put(key, key))).join();

    ResourceCache<Integer, Integer> cache = new ResourceCache<>(10, value -> {});
    overflow(() -> leaseFrom(cache, 0));
    Threads.start(() -> KEYS.forEach(key -> cache.lease(key, k -> k).close())).join();
    assertThat(cache.size()).isEqualTo(10);
  }

  private static void overflow(Runnable recursion) {
    FutureTask<Void> task = new FutureTask<>(recursion, null);
    new Thread(null, task, "recursion", 200_000).start();
    assertThatThrownBy(task::get).hasCauseInstanceOf(StackOverflowError.class);
  }

  private static int lockFrom(KeyedLocks<Integer> locks, int key) {
    return locks.write(key, () -> lockFrom(locks, key + 1));
  }

  private static int loadFrom(CacheMap<Integer, Integer> map, int key) {
    return map.computeIfAbsent(key, k -> loadFrom(map, k + 1));
  }

  private static int leaseFrom(ResourceCache<Integer, Integer> cache, int key) {
    return cache.lease(key, k -> leaseFrom(cache, k + 1)).get();
  }

  private static Trial locks(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    List<String> keys = List.of("Aa", "BB", "c");
    return new Trial(
        () ->
            locks.read(
                "c", () -> locks.write("Aa", () -> locks.writeAll(keys.subList(0, 2), () -> 1))),
        () -> {
          assertThat(locks.size()).isZero();
          locks.writeAll(keys, () -> 1);
        });
  }

  private static Trial map(CacheMap<String, Integer> map, int size) {
    return new Trial(
        () -> {
          map.merge("Aa", 1, Integer::sum);
          map.compute("BB", (key, old) -> map.put("c", 1));
          map.remove("Aa");
        },
        () -> {
          List.of("Aa", "BB", "c").forEach(key -> map.merge(key, 1, Integer::sum));
          assertThat(map.keySet().stream().count()).isEqualTo(map.size()).isEqualTo(size);
        });
  }
}
