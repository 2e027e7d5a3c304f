package dev.latchwork.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.OutsideLock;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.Subject.Kind;
import dev.latchwork.bench.subject.Subject.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jmh.infra.Control;

class WalkingWorkerTest {
  /** A map whose walks see what a function makes of its contents, and are noted. */
  @SuppressWarnings("serial")
  private static final class Watched extends HashMap<Object, Object> {
    final List<String> walks = new ArrayList<>();
    UnaryOperator<Map<Object, Object>> distortion = UnaryOperator.identity();

    private Map<Object, Object> shown(String way) {
      walks.add(way);
      Map<Object, Object> copy = new HashMap<>();
      super.forEach(copy::put);
      return distortion.apply(copy);
    }

    @Override
    public void forEach(BiConsumer<Object, Object> body) {
      shown("forEach").forEach(body);
    }

    @Override
    public Collection<Object> values() {
      return shown("values").values();
    }

    @Override
    public Set<Object> keySet() {
      return shown("keySet").keySet();
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
      return shown("entrySet").entrySet();
    }
  }

  private final Watched map = new Watched();

  private static Trial prepare(Workload workload, String cell, Object container) {
    return workload.prepare(
        new Subject("test", Kind.MAP, Role.SHARED, () -> container),
        Cell.parse(workload, cell),
        Data.usual(7));
  }

  private static void batch(Trial trial) {
    trial.worker(0).batch(new Control());
  }

  @ParameterizedTest
  @CsvSource({
    "WALK_FOR_EACH, forEach",
    "WALK_VALUES, values",
    "WALK_KEYS, keySet",
    "WALK_ENTRIES, entrySet",
    "WALK_FIRST, values"
  })
  void aReadIsOneWalkOf1024Entries(Workload workload, String way) {
    batch(prepare(workload, "1/100/none", map));
    assertThat(map.walks).hasSize(Worker.BATCH).containsOnly(way);
    assertThat(map.size()).isEqualTo(1024);
  }

  @ParameterizedTest
  @EnumSource(names = {"WALK_FOR_EACH", "WALK_VALUES", "WALK_KEYS", "WALK_ENTRIES"})
  void aWalkThatMissesOneEntryIsFoundAtOnce(Workload workload) {
    Trial trial = prepare(workload, "1/50/none", map);
    map.distortion =
        copy -> {
          copy.remove(copy.keySet().iterator().next());
          return copy;
        };
    assertThatThrownBy(() -> batch(trial)).isInstanceOf(WrongResultException.class);
    assertThat(map.walks).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"WALK_FOR_EACH", "WALK_VALUES", "WALK_KEYS", "WALK_ENTRIES"})
  void aStaleWalkAmongSeveralWritersIsFoundAtTheEnd(Workload workload) {
    Trial trial = prepare(workload, "2/50/none", map);
    Map<Object, Object> stale = map.shown("before");
    map.distortion = unused -> stale;
    batch(trial);
    assertThatThrownBy(trial::verify).hasMessageContaining("a walk did not show");
  }

  @Test
  void aStreamThatFindsNothingIsFound() {
    Trial trial = prepare(Workload.WALK_FIRST, "1/100/none", map);
    map.distortion = unused -> Map.of();
    assertThatThrownBy(() -> batch(trial)).isInstanceOf(WrongResultException.class);
  }

  @Test
  @SuppressWarnings("serial")
  void aLoopThatSkipsAZeroIsFound() {
    List<Integer> list =
        new ArrayList<>() {
          @Override
          public Iterator<Integer> iterator() {
            return listIterator(1);
          }
        };
    Trial trial = prepare(Workload.WALK_LIST, "1/100/none", list);
    assertThat(list.get(0)).isZero();
    assertThatThrownBy(() -> batch(trial)).isInstanceOf(WrongResultException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "synchronizedMap, 1",
    "synchronizedList, 1",
    "monitor(), 0",
    "monitor-ArrayList, 0",
    "adaptive(), 0",
    "ConcurrentHashMap, 0",
    "HashMap, 0"
  })
  void onlyTheJdksWrappersAreWalkedInsideSynchronized(String name, int held) {
    Subject subject = Catalogue.find(name).orElseThrow();
    Object container = subject.create();
    assertThat(
            OutsideLock.around(subject, container, walked -> Thread.holdsLock(walked) ? 1 : 0)
                .getAsLong())
        .isEqualTo(held);
  }
}
