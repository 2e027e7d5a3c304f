package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Threads;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * {@code computeIfAbsent} and {@code putIfAbsent} may find a key as readers, and nobody can tell.
 */
class PresentKeyTest {
  private static List<LockedMap<String, Integer>> holdingOneKey(Strategy strategy) {
    return Stream.<Map<String, Integer>>of(
            new HashMap<>(), new TreeMap<>(), new OpenHashMap<>(), new BTreeMap<>())
        .map(
            container -> {
              container.put("key", 1);
              return strategy.map(container);
            })
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"READ_WRITE", "READ_WRITE_STRIPED", "ADAPTIVE", "ADAPTIVE_STRIPED"})
  void aHitDoesNotWaitForAReaderEvenAfterARunOfMisses(Strategy strategy) {
    for (LockedMap<String, Integer> map : holdingOneKey(strategy)) {
      List.of("a", "b", "c").forEach(key -> map.computeIfAbsent(key, String::length));
      map.computeIfAbsent("key", String::length);
      Holder reader = Holder.reading(map);

      assertThat(Threads.call(() -> map.computeIfAbsent("key", String::length)).join()).isOne();
      assertThat(Threads.call(() -> map.putIfAbsent("key", 2)).join()).isOne();
      reader.release();
    }
  }

  @Strategy.Every
  void aReadBlockRefusesAHit(Strategy strategy) {
    for (LockedMap<String, Integer> map : holdingOneKey(strategy)) {
      assertThatIllegalStateException()
          .isThrownBy(() -> map.read(bare -> map.computeIfAbsent("key", String::length)));
      assertThatIllegalStateException()
          .isThrownBy(() -> map.update(outer -> map.inspect(bare -> map.putIfAbsent("key", 2))));
      assertThat(map.<Integer>write(bare -> map.putIfAbsent("key", 2))).isOne();
    }
  }

  @Strategy.Every
  void aHitStillDoesWhatTheContainerDoes(Strategy strategy) {
    Map<String, Integer> frozen = strategy.map(Map.of("key", 1));
    Map<String, Integer> recent = strategy.map(new LinkedHashMap<>(4, 1, true));
    recent.put("key", 1);
    recent.put("other", null);

    assertThatThrownBy(() -> frozen.putIfAbsent("key", 2))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(recent.computeIfAbsent("other", String::length)).isEqualTo(5);
    assertThat(recent.putIfAbsent("key", 2)).isOne();
    assertThat(recent.keySet()).containsExactly("other", "key");
    for (Map<String, Integer> map : holdingOneKey(strategy)) {
      assertThatNullPointerException().isThrownBy(() -> map.computeIfAbsent("key", null));
    }
  }

  @Strategy.Locking
  void racingCallsComputeEachKeyOnce(Strategy strategy) {
    Map<Integer, Integer> map = strategy.map(new HashMap<>());
    AtomicInteger computed = new AtomicInteger();

    Threads.race(
        3,
        thread -> {
          for (int call = 0; call < 6_000; call++) {
            map.computeIfAbsent(call / 3, key -> computed.incrementAndGet());
          }
        });

    assertThat(computed).hasValue(2_000);
  }
}
