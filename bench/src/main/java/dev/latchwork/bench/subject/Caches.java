package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.CACHE;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.latchwork.concurrent.keyed.CacheMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;

/** The bounded {@code CacheMap} and its peers. */
public final class Caches {
  /** Those that evict on the caller's thread, so that timing has no say in what they keep. */
  public static final List<Subject> SAME_THREAD =
      List.of(
          cache("LRU-LinkedHashMap", Caches::leastRecentlyUsed),
          cache("bounded-CacheMap", capacity -> BoundedCache.of(new CacheMap<>(capacity))),
          cache("Caffeine", capacity -> caffeine(capacity, Runnable::run)));

  static final List<Subject> ALL =
      Stream.concat(
              SAME_THREAD.stream(),
              Stream.of(
                  cache(
                      "Caffeine-pool", capacity -> caffeine(capacity, ForkJoinPool.commonPool()))))
          .toList();

  private Caches() {}

  private static Subject cache(String name, BoundedCache.Maker maker) {
    return new Subject(name, CACHE, SHARED, () -> maker);
  }

  @SuppressWarnings("serial")
  private static BoundedCache leastRecentlyUsed(int capacity) {
    return BoundedCache.of(
        Collections.synchronizedMap(
            new LinkedHashMap<>(2 * capacity, 0.75f, /* accessOrder= */ true) {
              @Override
              protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) {
                return size() > capacity;
              }
            }));
  }

  private static BoundedCache caffeine(int capacity, Executor evictor) {
    Cache<Object, Object> cache =
        Caffeine.newBuilder()
            .initialCapacity(capacity)
            .maximumSize(capacity)
            .executor(evictor)
            .build();
    return new BoundedCache(cache.asMap(), cache::cleanUp);
  }
}
