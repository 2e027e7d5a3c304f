package dev.latchwork.concurrent.keyed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@link CacheMap}'s functions: who waits for them, and who does not. */
class LoadingTest {
  private final CacheMap<String, String> map = new CacheMap<>();

  @Test
  void fourThreadsLoadTwoHundredKeysOnce() {
    AtomicInteger loads = new AtomicInteger();
    Function<String, String> loader = key -> key + ":" + loads.incrementAndGet();
    Threads.race(
        4,
        thread -> {
          for (int key = 0; key < 200; key++) {
            assertThat(map.computeIfAbsent("k" + key, loader)).isSameAs(map.get("k" + key));
          }
        });
    assertThat(loads).hasValue(200);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 200_000})
  void aStuckLoadHoldsUpNoOtherKeyAndNoRead(int capacity) {
    CacheMap<String, String> cache = new CacheMap<>(capacity);
    Stall load = Stall.in(stall -> cache.computeIfAbsent("Aa", key -> stall.here("slow")));
    var waiter = Threads.call(() -> cache.computeIfAbsent("Aa", key -> "again")).awaitBlocked();
    assertThat(cache.computeIfAbsent("BB", key -> "quick")).isEqualTo("quick");
    assertThat(cache).isEqualTo(Map.of("BB", "quick")).hasToString("{BB=quick}");
    IntStream.range(0, 100_000).forEach(i -> cache.put("k" + i, "v"));
    assertThat(cache.get("Aa")).isNull();
    assertThat(cache.containsKey("Aa")).isFalse();
    assertThat(List.of(load.finish(), waiter.join())).containsOnly("slow");
    assertThat(cache.get("Aa")).isEqualTo("slow");
    assertThat(cache.size()).isEqualTo(Math.min(capacity, 100_002));
  }

  @Test
  void afterAFailedLoadTheNextWaiterTriesItsOwn() {
    Stall load =
        Stall.in(
            stall ->
                catchThrowable(
                    () -> map.computeIfAbsent("a", key -> key.substring(stall.here(2)))));
    var waiter =
        Threads.call(() -> map.computeIfAbsent("a", key -> "interrupted: " + Thread.interrupted()));
    waiter.awaitBlocked().thread().interrupt();
    assertThat(load.finish()).isInstanceOf(StringIndexOutOfBoundsException.class);
    assertThat(waiter.join()).isEqualTo("interrupted: true");
    assertThat(map.remove("a")).isEqualTo("interrupted: true");
    assertThat(map).isEmpty();
  }

  @Test
  void writesWaitForALoadAndFollowIt() {
    assertFollowsALoad(key -> map.put(key, "put"), "loaded", "put");
    assertFollowsALoad(key -> map.putIfAbsent(key, "put"), "loaded", "loaded");
    assertFollowsALoad(key -> map.replace(key, "put"), "loaded", "put");
    assertFollowsALoad(map::remove, "loaded", null);
    assertFollowsALoad(
        key -> map.computeIfPresent(key, (k, old) -> old + "!"), "loaded!", "loaded!");
    assertFollowsALoad(key -> map.merge(key, "!", String::concat), "loaded!", "loaded!");
  }

  private void assertFollowsALoad(Function<String, String> write, String result, String left) {
    map.clear();
    Stall load = Stall.in(stall -> map.computeIfAbsent("a", key -> stall.here("loaded")));
    var writer = Threads.call(() -> write.apply("a")).awaitBlocked();
    assertThat(load.finish()).isEqualTo("loaded");
    assertThat(writer.join()).isEqualTo(result);
    assertThat(map).isEqualTo(left == null ? Map.of() : Map.of("a", left));
  }

  @Test
  void clearWaitsForNoFunctionAndKeepsNoResultOfOne() {
    map.put("present", "old");
    Stall change = Stall.in(stall -> map.merge("present", "!", (a, b) -> stall.here(a + b)));
    Stall load = Stall.in(stall -> map.computeIfAbsent("absent", key -> stall.here("stale")));
    map.clear();
    assertThat(map).isEqualTo(Map.of());

    // The key is still held, so its functions do not overlap.
    var later = Threads.call(() -> map.computeIfAbsent("absent", key -> "fresh")).awaitBlocked();
    assertThat(List.of(change.finish(), load.finish(), later.join()))
        .containsExactly("old!", "stale", "fresh");
    assertThat(map).isEqualTo(Map.of("absent", "fresh"));
  }

  @Test
  void aFunctionMayUseOtherKeys() {
    assertThat(fibonacci(new CacheMap<>(), 90)).isEqualTo(2_880_067_194_370_816_120L);
    assertThat(fibonacci(new CacheMap<>(8), 20)).isEqualTo(6_765);
  }

  private static long fibonacci(Map<Integer, Long> memo, int n) {
    return n < 2
        ? n
        : memo.computeIfAbsent(n, k -> fibonacci(memo, k - 1) + fibonacci(memo, k - 2));
  }

  @Test
  void aFunctionThatNeedsItsOwnKeyIsRefused() {
    for (Function<String, String> inner :
        List.<Function<String, String>>of(
            key -> map.put(key, "inner"),
            map::remove,
            key -> map.computeIfAbsent(key, k -> "inner"),
            key -> map.computeIfAbsent("b", k -> map.merge(key, "inner", String::concat)))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> map.computeIfAbsent("a", inner))
          .withMessageContaining("key a needs that same key");
      assertThat(map).isEmpty();
    }
    assertThat(map.compute("a", (key, old) -> "saw " + map.get(key))).isEqualTo("saw null");
  }

  /** Each thread loads a key, of one map or the other, and then asks for the next thread's. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void aCycleOfThreadsCostsOneOfThemItsCall(int threads) {
    List<Map<Integer, Integer>> maps = List.of(new CacheMap<>(), new CacheMap<>(100));
    for (int round = 0; round < 30; round++) {
      maps.forEach(Map::clear);
      CountDownLatch allLoading = new CountDownLatch(threads);
      Throwable[] failures = new Throwable[threads];
      Threads.race(
          threads,
          own -> {
            int next = (own + 1) % threads;
            Function<Integer, Integer> loader =
                key -> {
                  allLoading.countDown();
                  Threads.await(allLoading);
                  return maps.get(next % 2).computeIfAbsent(next, k -> 0);
                };
            failures[own] = catchThrowable(() -> maps.get(own % 2).computeIfAbsent(own, loader));
          });
      assertThat(Stream.of(failures).filter(Objects::nonNull))
          .singleElement()
          .satisfies(
              failure ->
                  assertThat(failure)
                      .isInstanceOf(IllegalStateException.class)
                      .hasMessageContaining("cycle"));
      assertThat(maps.get(0).size() + maps.get(1).size()).isEqualTo(threads);
    }
  }

  @Test
  void aLongLineOfWaitersIsNoCycle() {
    Map<Integer, Integer> chain = new CacheMap<>();
    Stall head = Stall.in(stall -> chain.computeIfAbsent(0, stall::here));
    List<Threads.Running<Integer>> line = new ArrayList<>();
    for (int i = 1; i <= 20; i++) {
      int key = i;
      line.add(
          Threads.call(
              () ->
                  chain.computeIfAbsent(
                      key, k -> 1 + chain.computeIfAbsent(k - 1, missing -> -100))));
      line.get(i - 1).awaitBlocked();
    }
    head.finish();
    assertThat(line.get(19).join()).isEqualTo(20);
  }

  @Test
  void keysTakenInOneOrderNeverRaiseAnAlarm() {
    Map<Integer, Integer> counts = new CacheMap<>();
    Threads.race(
        6,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 5_000; i++) {
            countFrom(counts, random.nextInt(4));
          }
        });
    assertThat(counts.get(3)).isEqualTo(30_000);
  }

  private static int countFrom(Map<Integer, Integer> counts, int key) {
    return counts.compute(
        key, (k, old) -> k < 3 ? countFrom(counts, k + 1) : old == null ? 1 : old + 1);
  }

  /** The searcher reads each edge when it is true, but they are never all true at once. */
  @Test
  void aCycleThatNeverWasWholeRaisesNoAlarm() {
    WaitGraph graph = new WaitGraph();
    assertThat(graph.begin(new WaitGraph.Wait(2, () -> 1))).isTrue();
    AtomicInteger looks = new AtomicInteger();
    WaitGraph.Held letGo = () -> looks.getAndIncrement() == 0 ? 2 : WaitGraph.NOBODY;
    assertThat(graph.begin(new WaitGraph.Wait(1, letGo))).isTrue();
    assertThat(graph.begin(new WaitGraph.Wait(1, () -> 2))).isFalse();
  }
}
