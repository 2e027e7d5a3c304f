package dev.latchwork.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.Registry;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.Subject.Kind;
import dev.latchwork.bench.subject.Subject.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.infra.Control;

class WorkloadTest {
  private static final Data SMALL = new Data(7, 0, 200, null);

  private static Cell cell(Workload workload, int threads) {
    return new Cell(
        workload,
        workload.hasProducers() ? threads + 1 : threads,
        workload.hasProducers() ? threads : 0,
        workload.hasReadShare() ? 50 : Cell.FIXED_MIX,
        Work.NONE);
  }

  private static Trial prepare(Cell cell, Object container) {
    Kind kind = container instanceof BlockingQueue ? Kind.BLOCKING_QUEUE : Kind.MAP;
    return cell.workload()
        .prepare(new Subject("test", kind, Role.SHARED, () -> container), cell, SMALL);
  }

  /** Makes 32,000 calls on this thread. */
  private static void drive(Trial trial) {
    Control control = new Control();
    for (int i = 0; i < 1000; i++) {
      trial.worker(0).batch(control);
    }
  }

  @ParameterizedTest
  @EnumSource(Workload.class)
  void everySubjectPassesTheCheckOfEveryWorkloadThatAdmitsIt(Workload workload) throws Exception {
    int runs = 0;
    for (int threads : workload.runsAlone() ? List.of(1) : List.of(1, 3)) {
      Cell cell = cell(workload, threads);
      for (Subject subject : Catalogue.all()) {
        if (cell.refusal(subject).isEmpty()) {
          Trial trial = workload.prepare(subject, cell, SMALL);
          Burst.run(trial, Duration.ofMillis(2));
          trial.verify();
          assertThat(trial.fill().count()).as(subject.name()).isPositive();
          runs++;
        }
      }
    }
    assertThat(runs).isGreaterThan(1);
  }

  @ParameterizedTest
  @EnumSource
  void keysOfEveryShapeDiffer(KeyShape shape) {
    Object[] keys = Keys.of(new Data(1, 100_000, 1, null), shape).distinct;
    assertThat(Arrays.stream(keys).distinct().count()).isEqualTo(100_000);
  }

  /** Counts the calls that it gets, and the reads of each key. */
  @SuppressWarnings("serial")
  private static final class Counting extends TreeMap<Object, Object> {
    final List<Object> read = new ArrayList<>();
    int puts;
    int removes;
    int scans;

    @Override
    public Object get(Object key) {
      read.add(key);
      return super.get(key);
    }

    @Override
    public Object put(Object key, Object value) {
      puts++;
      return super.put(key, value);
    }

    @Override
    public Object remove(Object key) {
      removes++;
      return super.remove(key);
    }

    @Override
    public NavigableMap<Object, Object> tailMap(Object from, boolean inclusive) {
      scans++;
      return super.tailMap(from, inclusive);
    }
  }

  private static Counting count(Cell cell) {
    Counting map = new Counting();
    Trial trial = prepare(cell, map);
    assertThat(map).hasSize(200);
    map.puts = 0;
    drive(trial);
    return map;
  }

  @ParameterizedTest
  @CsvSource({
    "map, 1/90/none, 90, 5, 5, 0",
    "map, 1/0/none, 0, 50, 50, 0",
    "scan, 1/90/none, 0, 5, 5, 90",
    "ycsb-a, 1/none, 50, 50, 0, 0",
    "ycsb-b, 1/none, 95, 5, 0, 0",
    "ycsb-c, 1/none, 100, 0, 0, 0",
    "ycsb-d, 1/none, 95, 5, 5, 0",
    "ycsb-e, 1/none, 0, 5, 5, 95",
    "ycsb-f, 1/none, 100, 50, 0, 0"
  })
  void callsComeInTheStatedMix(
      String workload, String label, int gets, int puts, int removes, int scans) {
    Counting map = count(Cell.parse(Workload.find(workload).orElseThrow(), label));
    assertThat(
            IntStream.of(map.read.size(), map.puts, map.removes, map.scans)
                .mapToDouble(calls -> calls / 320.0)
                .toArray())
        // One percentage point is 3.6 standard deviations of a share of 32,000 random calls.
        .containsExactly(new double[] {gets, puts, removes, scans}, within(1.0));
  }

  @Test
  void theSameSeedMakesTheSameCalls() {
    assertThat(count(cell(Workload.MAP, 1)).read).isEqualTo(count(cell(Workload.MAP, 1)).read);
    assertThat(Keys.of(new Data(1, 9, 4, null), KeyShape.INTEGER).distinct)
        .isNotEqualTo(Keys.of(new Data(2, 9, 4, null), KeyShape.INTEGER).distinct);
  }

  @Test
  void theMostPopularRecordGetsZipfsShare() {
    List<Object> read = count(cell(Workload.YCSB_C, 1)).read;
    long most =
        Collections.max(
            read.stream()
                .collect(Collectors.groupingBy(key -> key, Collectors.counting()))
                .values());
    double expected =
        1 / IntStream.rangeClosed(1, 200).mapToDouble(rank -> Math.pow(rank, -0.99)).sum();
    assertThat((double) most / read.size()).isBetween(expected * 0.95, expected * 1.05);
  }

  @Test
  void keysFromAFileAreReplayedInOrder(@TempDir Path folder) throws IOException {
    Keys.replaying(List.of("to", "be", "é", "to")).store(folder.resolve("keys"));
    Counting map = new Counting();
    drive(
        new MapTrial(
            new Subject("test", Kind.MAP, Role.SHARED, () -> map),
            Cell.parse(Workload.STRINGS, "1/100/none"),
            new Data(1, 3, 1, folder.resolve("keys").toString())));
    assertThat(map.read).startsWith("to", "be", "é", "to", "to", "be");
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "STRINGS", "YCSB_A", "YCSB_D", "YCSB_F"})
  @SuppressWarnings("serial")
  void oneLostPutIsFound(Workload workload) {
    Map<Object, Object> map =
        new HashMap<>() {
          int puts;

          @Override
          public Object put(Object key, Object value) {
            boolean lose = ++puts > 300 && !value.equals(get(key));
            puts = lose ? Integer.MIN_VALUE : puts;
            return lose ? get(key) : super.put(key, value);
          }
        };
    assertWrong(workload, map);
  }

  @Test
  @SuppressWarnings("serial")
  void aQueueThatSwapsOneElementIsFound() {
    assertWrong(
        Workload.PAIRS,
        new ArrayDeque<Integer>() {
          int offers;

          @Override
          public boolean offer(Integer element) {
            return super.offer(++offers == 100 ? element + 1 : element);
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"LIST", "PUSH_POP", "CHURN"})
  @SuppressWarnings("serial")
  void aListThatHandsBackTheWrongElementIsFound(Workload workload) {
    assertWrong(
        workload,
        new ArrayList<Integer>() {
          @Override
          public Integer set(int index, Integer element) {
            return super.set(index, element) + 1;
          }

          @Override
          public Integer remove(int index) {
            return super.remove(index) + 1;
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"REGISTRY", "LISTENERS", "CHURN"})
  void aRegistryThatKeepsThoseWhoLeaveIsFound(Workload workload) {
    List<Integer> members = new CopyOnWriteArrayList<>();
    assertWrong(workload, Registry.of(members, members::add, unused -> true));
  }

  @Test
  void churnReplacesTheOldestElementAtEveryCall() {
    List<Integer> list = new ArrayList<>();
    drive(prepare(cell(Workload.CHURN, 1), list));
    assertThat(list).isEqualTo(IntStream.range(32_000, 32_200).boxed().toList());
  }

  private static void assertWrong(Workload workload, Object container) {
    Trial trial = prepare(cell(workload, 1), container);
    assertThatThrownBy(
            () -> {
              drive(trial);
              trial.verify();
            })
        .isInstanceOf(WrongResultException.class);
  }

  @Test
  @SuppressWarnings("serial")
  void aRefusedOfferIsNotACall() {
    AtomicInteger accepted = new AtomicInteger();
    drive(
        prepare(
            cell(Workload.PAIRS, 1),
            new ArrayDeque<Integer>() {
              int offers;

              @Override
              public boolean offer(Integer element) {
                return ++offers % 100 != 0
                    && super.offer(element)
                    && accepted.incrementAndGet() > 0;
              }
            }));
    assertThat(accepted).hasValue(16_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1:3/none", "3:1/none", "2:2/some"})
  void noThreadStaysBlockedWhenAHandoffEnds(String label) throws Exception {
    Trial trial = prepare(Cell.parse(Workload.HANDOFF, label), new ArrayBlockingQueue<>(1));
    for (int i = 0; i < 10; i++) {
      Burst.run(trial, Duration.ofMillis(1));
    }
    trial.verify();
    assertThat(trial.workers).anyMatch(worker -> worker.position > 0);
  }
}
