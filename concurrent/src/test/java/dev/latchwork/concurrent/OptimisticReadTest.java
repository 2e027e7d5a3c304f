package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Queries that take no lock, staged on a container that can be stopped in the middle of one. */
class OptimisticReadTest {
  private final Staged backing = new Staged();
  private final LockedMap<Integer, Integer> map = Locked.map(backing, Locks.adaptive());

  @Test
  void aQueryDelaysNoWriterAndItsStaleAnswerIsDiscarded() {
    Holder reader = pausedIn(() -> assertThat(map.get(1)).isEqualTo(2), () -> {});

    Threads.start(() -> map.put(1, 2)).join();

    reader.release();
  }

  @Test
  void anExceptionFromALostRaceIsDiscarded() {
    Holder reader = pausedIn(() -> assertThat(map.get(1)).isEqualTo(2), List.of().iterator()::next);

    Threads.start(() -> map.put(1, 2)).join();

    reader.release();
  }

  @Test
  void anExceptionThatNoRaceExplainsIsThrown() {
    Object key = new Tripwire(List.of().iterator()::next);

    assertThatThrownBy(() -> map.get(key)).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aQueryNeverSeesAWriteThatIsUnderWay() {
    Holder writer =
        new Holder(
            pause ->
                map.update(
                    m -> {
                      map.put(1, 2);
                      map.inspect(nested -> assertThat(map.get(1)).isEqualTo(2));
                      pause.run();
                      m.put(1, 3);
                    }));
    Running<Integer> reader = Threads.call(() -> map.get(1)).awaitBlocked();

    writer.release();

    assertThat(reader.join()).isEqualTo(3);
  }

  @Test
  void blocksAndViewsAlwaysLock() {
    List<Runnable> queries =
        List.of(
            () -> map.inspect(m -> assertThat(m.containsKey(1)).isTrue()),
            () -> assertThat(map.keySet().contains(1)).isTrue());
    for (Runnable query : queries) {
      Holder reader = pausedIn(query, () -> {});
      Running<Integer> writer = Threads.call(() -> map.put(1, 1)).awaitBlocked();
      reader.release();
      assertThat(writer.join()).isEqualTo(1);
    }
  }

  @Test
  void aQueryThatRacesDestroyIsTurnedAway() {
    Holder reader =
        pausedIn(() -> assertThatIllegalStateException().isThrownBy(() -> map.get(1)), () -> {});

    Threads.start(map::destroy).join();

    reader.release();
    assertThatIllegalStateException().isThrownBy(map::size);
  }

  private Holder pausedIn(Runnable query, Runnable afterwards) {
    return new Holder(
        pause -> {
          backing.midQuery.set(
              () -> {
                pause.run();
                afterwards.run();
              });
          query.run();
        });
  }

  private static final class Staged extends AbstractMap<Integer, Integer> {
    static {
      Traits.register(Staged.class, s -> new Traits(Traits.Reads.OPTIMISTIC, null, s::clear));
    }

    private final Map<Integer, Integer> contents = new ConcurrentHashMap<>(Map.of(1, 1));
    private final AtomicReference<Runnable> midQuery = new AtomicReference<>(() -> {});

    @Override
    public Integer get(Object key) {
      Integer value = contents.get(key);
      midQuery.getAndSet(() -> {}).run();
      return value;
    }

    @Override
    public boolean containsKey(Object key) {
      return get(key) != null;
    }

    @Override
    public Integer put(Integer key, Integer value) {
      return contents.put(key, value);
    }

    @Override
    public Set<Map.Entry<Integer, Integer>> entrySet() {
      return contents.entrySet();
    }
  }
}
