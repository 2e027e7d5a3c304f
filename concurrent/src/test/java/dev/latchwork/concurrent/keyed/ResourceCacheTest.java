package dev.latchwork.concurrent.keyed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.testing.GcFinalization;
import dev.latchwork.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResourceCacheTest {
  private final Queue<String> disposed = new ConcurrentLinkedQueue<>();
  private Consumer<String> onDisposal = value -> {};
  private final ResourceCache<String, String> cache = withCapacity(1);

  private ResourceCache<String, String> withCapacity(int capacity) {
    return new ResourceCache<>(
        capacity,
        value -> {
          disposed.add(value);
          onDisposal.accept(value);
        });
  }

  private Lease<String> lease(String key) {
    return cache.lease(key, k -> k);
  }

  private void remove(String how, String key) {
    switch (how) {
      case "evict" -> lease("other").close();
      case "invalidate" -> cache.invalidate(key);
      default -> cache.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"evict", "invalidate", "close"})
  void aValueInUseIsDisposedOfOnceAfterItsLastLease(String how) {
    Lease<String> first = lease("a");
    Lease<String> second = cache.lease("a", key -> "loaded again");
    remove(how, "a");
    first.close();
    first.close();
    assertThat(disposed).isEmpty();
    assertThat(second.get()).isEqualTo("a");
    Threads.start(second::close).join();
    assertThat(disposed).containsExactly("a");
    assertThatIllegalStateException().isThrownBy(second::get).withMessageContaining("close()");
    cache.close();
    assertThat(disposed).containsOnlyOnce("a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"evict", "invalidate", "close"})
  void anIdleValueIsDisposedOfAsItLeaves(String how) {
    lease("a").close();
    assertThat(disposed).isEmpty();
    remove(how, "a");
    assertThat(disposed).containsExactly("a");
  }

  @Test
  void whenEveryValueIsLeasedTheCacheNeitherWaitsNorGrows() {
    List<Lease<String>> leases = IntStream.range(0, 5).mapToObj(i -> lease("k" + i)).toList();
    assertThat(cache.size()).isOne();
    assertThat(disposed).isEmpty();
    leases.forEach(Lease::close);
    assertThat(disposed).containsExactly("k0", "k1", "k2", "k3");
  }

  @Test
  void aLoadThatIsInvalidatedServesOnlyItsOwnCaller() {
    Stall load = Stall.in(stall -> cache.lease("a", key -> stall.here("stale")));
    cache.invalidate("a");
    var later = Threads.call(() -> cache.lease("a", key -> "fresh")).awaitBlocked();
    try (Lease<?> stale = (Lease<?>) load.finish();
        Lease<String> fresh = later.join()) {
      assertThat(List.of(stale.get(), fresh.get())).isEqualTo(List.of("stale", "fresh"));
      assertThat(disposed).isEmpty();
    }
    assertThat(disposed).containsExactly("stale");
    assertThat(cache.size()).isOne();
  }

  @Test
  void aLoadThatCloseOvertakesIsDisposedOfAndItsWaitersAreRefused() {
    Stall load = Stall.in(stall -> cache.lease("a", key -> stall.here("late")));
    var waiter = Threads.call(() -> catchThrowable(() -> lease("a"))).awaitBlocked();
    cache.close();
    ((Lease<?>) load.finish()).close();
    assertThat(waiter.join()).isInstanceOf(IllegalStateException.class);
    assertThat(disposed).containsExactly("late");
    assertThat(cache.size()).isZero();
  }

  @Test
  void aDisposerRunsWithNoKeyHeldEvenIfALoaderSetItOff() {
    lease("old").close();
    onDisposal =
        value -> {
          if (value.equals("old")) {
            Threads.start(() -> lease("outer").close()).join();
          }
        };
    Function<String, String> nesting =
        key -> {
          lease("inner").close();
          assertThat(disposed).isEmpty();
          return key;
        };
    cache.lease("outer", nesting).close();
    assertThat(disposed).containsExactly("old", "inner");
  }

  @Test
  void aDisposerThatThrowsStopsNoOtherAndLosesNoLease() {
    onDisposal = Integer::parseInt;
    lease("a").close();
    assertThatThrownBy(() -> lease("b")).isInstanceOf(NumberFormatException.class);
    assertThatThrownBy(() -> cache.invalidate("b")).isInstanceOf(NumberFormatException.class);

    ResourceCache<String, String> larger = withCapacity(3);
    List.of("c", "d", "e").forEach(key -> larger.lease(key, k -> k).close());
    assertThat(catchThrowable(larger::close).getSuppressed()).hasSize(2);
    larger.close();
    assertThat(disposed).containsExactlyInAnyOrder("a", "b", "c", "d", "e");
  }

  @Test
  void badCallsChangeNothing() {
    assertThatNullPointerException().isThrownBy(() -> lease(null)).withMessage("key");
    assertThatNullPointerException().isThrownBy(() -> cache.invalidate(null)).withMessage("key");
    assertThatNullPointerException()
        .isThrownBy(() -> cache.lease("a", key -> null))
        .withMessage("the loader returned null");
    assertThatThrownBy(() -> cache.lease("a", key -> key.substring(2)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatIllegalStateException()
        .isThrownBy(() -> cache.lease("a", key -> lease(key).get()))
        .withMessageContaining("same key");
    assertThat(cache.size()).isZero();
    Threads.start(() -> lease("a").close()).join();

    cache.close();
    assertThatIllegalStateException().isThrownBy(() -> lease("a")).withMessageContaining("close()");
    assertThatIllegalStateException().isThrownBy(() -> cache.invalidate("a"));
    assertThat(disposed).containsExactly("a");
  }

  @Test
  void aClosedLeaseKeepsNothingAlive() {
    ResourceCache<String, Object> objects = new ResourceCache<>(1, value -> {});
    Lease<Object> lease = objects.lease("a", key -> new Object());
    WeakReference<Object> value = new WeakReference<>(lease.get());
    objects.invalidate("a");
    lease.close();
    GcFinalization.awaitClear(value);
    assertThatIllegalStateException().isThrownBy(lease::get);
  }

  @Test
  void underRacesEachValueIsDisposedOfOnceAndNeverWhileLeased() {
    Queue<AtomicInteger> loaded = new ConcurrentLinkedQueue<>();
    Function<Integer, AtomicInteger> loader =
        key -> {
          AtomicInteger disposals = new AtomicInteger();
          loaded.add(disposals);
          return disposals;
        };
    for (int round = 0; round < 20; round++) {
      ResourceCache<Integer, AtomicInteger> shared =
          new ResourceCache<>(3, AtomicInteger::incrementAndGet);
      Threads.race(
          4,
          thread -> {
            Random random = new Random(thread);
            try {
              for (int i = 0; i < 2_000; i++) {
                try (Lease<AtomicInteger> lease = shared.lease(random.nextInt(6), loader)) {
                  shared.invalidate(random.nextInt(20));
                  assertThat(lease.get().get()).isZero();
                }
              }
            } catch (IllegalStateException closed) {
              assertThat(closed).hasMessageContaining("ResourceCache after close()");
            }
            shared.close();
          });
      assertThat(shared.size()).isZero();
    }
    assertThat(loaded.stream().map(AtomicInteger::get).distinct()).containsExactly(1);
  }
}
