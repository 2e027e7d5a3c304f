package dev.latchwork.concurrent;

import static dev.latchwork.testing.Starvation.needsNoMemory;
import static dev.latchwork.testing.Starvation.starve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.keyed.KeyedLocks;
import dev.latchwork.concurrent.keyed.Lease;
import dev.latchwork.concurrent.keyed.ResourceCache;
import dev.latchwork.testing.Starvation.Trial;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The program in which the keyed containers run out of memory. */
final class StarvedKeyedContainers {
  private static final int CAPACITY = 4;

  private StarvedKeyedContainers() {}

  public static void main(String[] arguments) {
    // Java keeps a boxed form of small numbers only, so use a thread whose number is not small.
    IntStream.range(0, 200).forEach(i -> new Thread(() -> {}).setName("unused"));
    Threads.start(StarvedKeyedContainers::starveEach).join();
  }

  private static void starveEach() {
    starve("a put that evicts", () -> evict(cache -> cache.put(CAPACITY, CAPACITY)));
    starve("a load that evicts", () -> evict(cache -> cache.computeIfAbsent(CAPACITY, key -> key)));
    starve("a lease that evicts", StarvedKeyedContainers::lease);
    needsNoMemory("closing a last lease", StarvedKeyedContainers::closeLease);
    starve("locking keys with one hash code", StarvedKeyedContainers::lockKeys);
  }

  private static Trial evict(Consumer<Map<Integer, Integer>> insertion) {
    Map<Integer, Integer> cache = new CacheMap<>(CAPACITY);
    IntStream.range(0, CAPACITY).forEach(key -> cache.put(key, key));
    return new Trial(
        () -> insertion.accept(cache),
        completed -> {
          assertThat(cache).hasSize((int) cache.keySet().stream().count());
          Threads.start(() -> IntStream.range(10, 30).forEach(key -> cache.put(key, key))).join();
          assertThat(List.copyOf(cache.keySet())).hasSize(CAPACITY);
        });
  }

  private static Trial lease() {
    List<Integer> loaded = new ArrayList<>(2 * CAPACITY);
    List<Integer> disposed = new ArrayList<>(2 * CAPACITY);
    Function<Integer, Integer> loader = key -> loaded.add(key) ? key : null;
    ResourceCache<Integer, Integer> cache = new ResourceCache<>(CAPACITY, disposed::add);
    IntStream.range(0, CAPACITY).forEach(key -> cache.lease(key, loader).close());
    return new Trial(
        () -> cache.lease(CAPACITY, loader).close(),
        completed -> {
          assertThat(cache.size()).isEqualTo(loaded.size() - disposed.size());
          Threads.start(cache::close).join();
          assertThat(disposed).containsExactlyInAnyOrderElementsOf(loaded);
        });
  }

  private static Trial closeLease() {
    List<Integer> disposed = new ArrayList<>(1);
    ResourceCache<Integer, Integer> cache = new ResourceCache<>(CAPACITY, disposed::add);
    Lease<Integer> lease = cache.lease(1, key -> key);
    cache.close();
    return new Trial(lease::close, completed -> assertThat(disposed).containsExactly(1));
  }

  private static Trial lockKeys() {
    KeyedLocks<String> locks = new KeyedLocks<>();
    List<String> keys = List.of("Aa", "BB");
    return new Trial(
        () -> locks.writeAll(keys, () -> true),
        completed -> {
          assertThat(Threads.call(() -> locks.writeAll(keys, () -> true)).join()).isTrue();
          assertThat(locks.size()).isZero();
        });
  }
}
