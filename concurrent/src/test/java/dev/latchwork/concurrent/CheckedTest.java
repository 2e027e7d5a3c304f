package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.testing.SerializableTester;
import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.ContractSuites;
import dev.latchwork.testing.Threads;
import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckedTest {
  private final List<LockMisuseException> reported = new CopyOnWriteArrayList<>();

  private static LockedList<Integer> list(Strategy strategy, String name) {
    return Locked.list(new ArrayList<>(List.of(1, 2)), strategy.recipe().named(name).checked());
  }

  private static LockMisuseException misuse(Runnable call) {
    LockMisuseException thrown = catchThrowableOfType(LockMisuseException.class, call::run);
    assertThat(thrown).isNotNull();
    return thrown;
  }

  private static void assertCalledFrom(Throwable site, String method) {
    assertThat(site.getStackTrace()).anyMatch(frame -> frame.getMethodName().equals(method));
  }

  private static void pay(Guarded<?> outer, List<Integer> inner) {
    outer.update(held -> inner.add(3));
  }

  private static void refund(Guarded<?> outer, List<Integer> inner) {
    outer.inspect(held -> inner.add(4));
  }

  @Strategy.Every
  void aLockOrderCycleIsReportedWithBothStacksThoughNothingHung(Strategy strategy) {
    var orders = list(strategy, "orders");
    var stock = list(strategy, "stock");
    pay(orders, stock);
    LockMisuseException cycle = misuse(() -> refund(stock, orders));

    assertThat(cycle).hasMessageContainingAll("cycle", "\"orders\" -> \"stock\"");
    assertCalledFrom(cycle, "refund");
    assertCalledFrom(cycle.getCause(), "pay");
    assertThat(orders).containsExactly(1, 2);
    pay(orders, stock);
  }

  @Test
  void aLongerCycleAcrossThreadsShowsEveryLink() {
    var a = list(Strategy.MUTEX, "a");
    var b = list(Strategy.MONITOR, "b");
    var c = list(Strategy.ADAPTIVE, "c");
    Threads.start(() -> pay(a, b)).join();
    Threads.start(() -> refund(b, c)).join();
    LockMisuseException cycle = misuse(() -> pay(c, a));
    assertThat(cycle).hasMessageContaining("\"a\" -> \"b\" -> \"c\"");
    assertCalledFrom(cycle.getCause().getSuppressed()[0], "refund");
  }

  @Strategy.Every
  void soundNestingIsNotReported(Strategy strategy) {
    var a = list(strategy, "same");
    var b = list(strategy, "same");
    Locked.writeAll(a, b, (x, y) -> x.addAll(y));
    Locked.writeAll(b, a, (x, y) -> x.addAll(y) && a.add(5));
    a.addAll(b);
    b.retainAll(a);
    a.update(held -> b.update(inner -> a.add(6)));
    assertThat(a.equals(b) || b.equals(a)).isFalse();
  }

  @Test
  void aHandlerHearsOfACycleOnceAndTheCallGoesOn() {
    LockStrategy lenient = Locks.mutex().checked(reported::add);
    var a = Locked.list(new ArrayList<Integer>(), lenient);
    var b = Locked.list(new ArrayList<Integer>(), lenient);
    pay(a, b);
    pay(b, a);
    pay(b, a);
    assertThat(reported).hasSize(1);
    assertThat(a).containsExactly(3, 3);
  }

  @Strategy.Every
  void synchronizingOnAWrapperIsReportedUnlessItIsTheLock(Strategy strategy) {
    var list = list(strategy, "sessions");
    Runnable migrated =
        () -> {
          synchronized (list) {
            list.add(3);
          }
        };
    if (strategy == Strategy.MONITOR) {
      migrated.run();
      assertThat(list).hasSize(3);
    } else {
      LockMisuseException misuse = misuse(migrated);
      assertThat(misuse).hasMessageContainingAll("\"sessions\"", "protects nothing");
      assertCalledFrom(misuse.getCause(), "list");
    }
  }

  @Strategy.Every
  void whateverEscapesABlockIsRefusedAfterwards(Strategy strategy) {
    var list = list(strategy, "leaky");
    List<Integer> whole = list.read(held -> held);
    List<Integer> part = list.write(held -> held.subList(0, 1));
    Iterator<Integer> iterator = list.read(List::iterator);
    Stream<Integer> stream = list.read(List::stream);
    List<Integer> joint = Locked.writeAll(list, list, (x, y) -> y);

    for (Runnable use :
        List.<Runnable>of(
            () -> whole.add(1),
            part::clear,
            iterator::next,
            () -> stream.forEach(e -> {}),
            joint::clear)) {
      assertThat(misuse(use)).hasMessageContaining("\"leaky\" escaped");
    }
    assertCalledFrom(misuse(whole::clear).getCause(), "read");
    assertThat(list.<List<Integer>>read(ArrayList::new)).containsExactly(1, 2);
  }

  @Test
  void anEscapeFromABlockThatThrewIsRefusedToo() {
    var list = list(Strategy.ADAPTIVE, "leaky");
    AtomicReference<List<Integer>> escaped = new AtomicReference<>();
    assertThatThrownBy(
            () ->
                list.update(
                    held -> {
                      escaped.set(held);
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
    assertThat(misuse(() -> escaped.get().add(3))).hasMessageContaining("escaped");
  }

  @Strategy.Every
  void aChangeInsideReadIsRefusedBeforeItHappens(Strategy strategy) {
    var map =
        Locked.navigableMap(new TreeMap<>(Map.of(1, 1)), strategy.recipe().named("m").checked());
    List<Consumer<NavigableMap<Integer, Integer>>> changes =
        List.of(
            held -> held.put(2, 2),
            held -> held.headMap(5).values().clear(),
            held -> held.keySet().removeIf(key -> true),
            held -> held.pollFirstEntry(),
            held -> held.entrySet().iterator().next().setValue(2),
            held -> held.entrySet().forEach(entry -> entry.setValue(2)),
            held -> held.entrySet().stream().forEach(entry -> entry.setValue(2)));
    for (var change : changes) {
      assertThat(misuse(() -> map.inspect(change)))
          .hasMessageContainingAll("\"m\"", "inside a read");
    }
    assertThat(map).isEqualTo(Map.of(1, 1));
  }

  @Test
  void changesToAContainerThatIsLentBareAreFoundAfterwards() {
    var list =
        Locked.handleList(new HandleList<Integer>(), Locks.adaptive().named("bare").checked());
    assertThat(misuse(() -> list.inspect(held -> held.add(1))))
        .hasMessageContaining("inside a read");

    HandleList<Integer> escaped = list.write(held -> held);
    list.add(2);
    escaped.add(3);
    assertThat(misuse(() -> list.add(4))).hasMessageContaining("\"bare\" was changed with no lock");
    assertThat(list).containsExactly(1, 2, 3);
  }

  @Test
  void aSecondThreadOnNoneIsReportedWithTheFirstThreadsStack() {
    var list = list(Strategy.NONE, "mine");
    Threads.start(() -> pay(list, list)).join();
    LockMisuseException misuse = misuse(() -> list.add(1));
    assertThat(misuse).hasMessageContainingAll("second thread", "\"mine\"");
    assertCalledFrom(misuse.getCause(), "pay");
  }

  @Test
  void aSerializedCopyIsStillCheckedUnlessItHasAHandler() {
    var copy = SerializableTester.reserialize(list(Strategy.MUTEX, "copy"));
    assertThat(misuse(() -> copy.inspect(List::clear))).hasMessageContaining("\"copy\"");
    var handled = Locked.list(new ArrayList<>(), Locks.mutex().checked(reported::add));
    assertThatThrownBy(() -> SerializableTester.reserialize(handled))
        .hasCauseInstanceOf(NotSerializableException.class);
  }

  @Test
  void aBlockKeepsEveryInterfaceOfAListThatIsADeque() {
    LockStrategy checked = Locks.adaptive().checked();
    var list = Locked.list(new LinkedList<>(List.of(1, 2)), checked);
    var deque = Locked.deque(new LinkedList<>(List.of(1, 2)), checked);

    assertThat(list.<Object>write(held -> ((Deque<?>) held).pollLast())).isEqualTo(2);
    assertThat(deque.<Object>read(held -> ((List<?>) held).get(1))).isEqualTo(2);
    assertThat(misuse(() -> deque.inspect(Deque::pop))).hasMessageContaining("inside a read");
  }

  /** On JDK 21 and later its two interfaces disagree on what {@code reversed()} returns. */
  private static final class ListAndSet extends ArrayList<Integer> implements SortedSet<Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public Comparator<Integer> comparator() {
      return null;
    }

    @Override
    public SortedSet<Integer> subSet(Integer from, Integer to) {
      return tailSet(from).headSet(to);
    }

    @Override
    public SortedSet<Integer> headSet(Integer to) {
      return where(element -> element < to);
    }

    @Override
    public SortedSet<Integer> tailSet(Integer from) {
      return where(element -> element >= from);
    }

    private ListAndSet where(Predicate<Integer> test) {
      return stream().filter(test).collect(Collectors.toCollection(ListAndSet::new));
    }

    @Override
    public Integer first() {
      return get(0);
    }

    @Override
    public Integer last() {
      return get(size() - 1);
    }
  }

  @Test
  void aBlockWorksOnAUsersClassWhoseInterfacesClashAndOnItsViews() {
    var set = Locked.sortedSet(new ListAndSet(), Locks.mutex().checked());
    set.update(held -> held.addAll(List.of(1, 2, 3)));

    assertThat(set.<Object>read(held -> held.headSet(3).last())).isEqualTo(2);
    assertThat(set.<Object>read(held -> ((List<?>) held.tailSet(2)).get(0))).isEqualTo(2);
  }

  @Test
  void aHandlerThatBlocksHoldsUpNoOtherCheckedLock() {
    Holder handling =
        new Holder(
            pause -> {
              LockStrategy slow = Locks.mutex().checked(misuse -> pause.run());
              var a = Locked.list(new ArrayList<Integer>(), slow);
              var b = Locked.list(new ArrayList<Integer>(), slow);
              pay(a, b);
              pay(b, a);
            });
    var inner = list(Strategy.MUTEX, "inner");
    Threads.start(() -> pay(list(Strategy.MUTEX, "outer"), inner)).join();
    handling.release();
    assertThat(inner).containsExactly(1, 2, 3);
  }

  @Test
  void aWatchedMapKeepsTheMapContract() {
    LockStrategy watched = Locks.adaptive().named("contract").metered().checked();
    var anchor = Locked.map(new HashMap<>(), watched); // Keeps the name's MXBean registered.
    ContractSuites.run(
        MapTestSuiteBuilder.using(
                new TestStringMapGenerator() {
                  @Override
                  protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                    var map = Locked.map(new HashMap<String, String>(), watched);
                    map.update(
                        held ->
                            Arrays.stream(entries)
                                .forEach(e -> held.put(e.getKey(), e.getValue())));
                    return map;
                  }
                })
            .named("metered and checked")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_NULL_KEYS,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionSize.ANY)
            .createTestSuite());
    anchor.destroy();
  }
}
