package dev.latchwork.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.bench.subject.BoundedCache;
import dev.latchwork.bench.subject.KeyLocker;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jmh.infra.Control;

/** The workloads and traces of the caches and the locks by key. */
@SuppressWarnings("serial")
class KeyedTrialsTest {
  private static final int CAPACITY = 200;
  private static final int CALLS = 100 * Worker.BATCH;

  /** Evicts in order of arrival, and counts what it is asked. */
  private static final class Fifo extends LinkedHashMap<Object, Object> {
    final int room;
    int gets;
    int misses;
    int puts;

    Fifo(int room) {
      this.room = room;
    }

    @Override
    public Object get(Object key) {
      gets++;
      misses += containsKey(key) ? 0 : 1;
      return super.get(key);
    }

    @Override
    public Object put(Object key, Object value) {
      puts++;
      return super.put(key, value);
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) {
      return size() > room;
    }
  }

  private static void run(Trial trial) {
    Control control = new Control();
    for (int i = 0; i < CALLS / Worker.BATCH; i++) {
      trial.worker(0).batch(control);
    }
    trial.verify();
  }

  private static void runCache(Workload workload, Map<Object, Object> map) {
    Cell cell = Cell.parse(workload, workload.hasReadShare() ? "1/100/none" : "1/none");
    run(new CacheTrial(unused -> BoundedCache.of(map), cell, data(workload)));
  }

  private static void runLocker(KeyLocker locker) {
    Cell cell = Cell.parse(Workload.LOCK_KEYS, "1/0/none");
    run(new KeyLockTrial(locker, cell, data(Workload.LOCK_KEYS)));
  }

  private static Data data(Workload workload) {
    return new Data(7, 0, CAPACITY, null).resolvedFor(workload);
  }

  @Test
  void aCacheIsGivenAKeyJustWhenItMisses() {
    Fifo cache = new Fifo(CAPACITY);
    runCache(Workload.CACHE, cache);
    assertThat(cache.gets).isEqualTo(CALLS);
    // Picked uniformly, half of the keys would miss.
    assertThat(cache.misses).isBetween(1, CALLS / 4).isEqualTo(cache.puts - CAPACITY);
  }

  @Test
  void churnEvictsAtEveryCall() {
    Fifo cache = new Fifo(CAPACITY);
    runCache(Workload.CHURN, cache);
    assertThat(cache.keySet()).startsWith(CALLS).endsWith(CALLS + CAPACITY - 1);
  }

  @ParameterizedTest
  @CsvSource({"CACHE, 199", "CACHE, 201", "CHURN, 199", "CHURN, 201"})
  void aCacheThatKeepsMoreOrLessThanItsCapacityIsFound(Workload workload, int room) {
    assertWrong(() -> runCache(workload, new Fifo(room)), "counts " + room + " elements");
  }

  @Test
  void aCacheThatMixesUpItsValuesIsFound() {
    Map<Object, Object> map =
        new HashMap<>() {
          @Override
          public Object get(Object key) {
            return values().iterator().next();
          }
        };
    assertWrong(() -> runCache(Workload.CACHE, map), "another key's value");
  }

  @Test
  void aLockerThatRunsOneBlockTwiceIsFound() {
    AtomicInteger calls = new AtomicInteger();
    KeyLocker stuttering =
        (key, block) -> {
          Object result = block.get();
          return calls.incrementAndGet() == 100 ? block.get() : result;
        };
    assertWrong(() -> runLocker(stuttering), "not what its calls left there");
  }

  @Test
  void aLockerThatKeepsAKeyIsFound() {
    KeyLocker hoarding =
        new KeyLocker() {
          @Override
          public Object write(Object key, Supplier<Object> block) {
            return block.get();
          }

          @Override
          public int keysInUse() {
            return 1;
          }
        };
    assertWrong(() -> runLocker(hoarding), "where there should be 0");
  }

  @Test
  void aScanAsksForKeysThatComeNowhereElse() {
    List<Object> skewed = Trace.SKEWED.requests(1);
    List<Object> scans = Trace.SCANS.requests(1);
    List<Object> scan = scans.subList(40_000, 50_000);

    assertThat(scans.subList(0, 40_000)).isEqualTo(skewed.subList(0, 40_000));
    assertThat(scans.stream().filter(new HashSet<>(scan)::contains).count()).isEqualTo(10_000);
  }

  @Test
  void aLoopHitsOnlyIfItFits() {
    List<Object> laps = Trace.LOOP.requests(1).subList(0, 24_000);
    assertThat(BoundedCache.of(new Fifo(12_000)).hitRatio(laps)).isEqualTo(0.5);
    assertThat(BoundedCache.of(new Fifo(11_999)).hitRatio(laps)).isZero();
  }

  private static void assertWrong(Runnable run, String message) {
    assertThatThrownBy(run::run)
        .isInstanceOf(WrongResultException.class)
        .hasMessageContaining(message);
  }
}
