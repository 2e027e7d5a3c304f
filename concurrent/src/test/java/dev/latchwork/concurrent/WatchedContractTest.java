package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.observe.OpenBlocks;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Testlib's suites on metered and checked wrappers, and on what a checked block is given. */
class WatchedContractTest {
  private static final LockStrategy METERED = Locks.monitor().named("contracts").metered();
  private static final LockStrategy BOTH = Locks.adaptive().named("contracts").metered().checked();

  /** Keeps the name's bean registered while the suites' containers come and go. */
  private static Guarded<?> anchor;

  @BeforeAll
  static void keepTheName() {
    anchor = Locked.list(new ArrayList<>(), METERED);
  }

  @AfterAll
  static void dropTheName() {
    anchor.destroy();
  }

  static Stream<LockStrategy> watched() {
    return Stream.of(METERED, Locks.adaptive().named("contracts").metered(), BOTH);
  }

  @ParameterizedTest
  @MethodSource("watched")
  void list(LockStrategy strategy) {
    CollectionContractTest.runListSuite(list -> Locked.list(new LinkedList<>(list), strategy));
  }

  @ParameterizedTest
  @MethodSource("watched")
  void set(LockStrategy strategy) {
    CollectionContractTest.runSetSuite(set -> Locked.set(set, strategy));
  }

  @ParameterizedTest
  @MethodSource("watched")
  void deque(LockStrategy strategy) {
    CollectionContractTest.runQueueSuite(queue -> Locked.deque((Deque<String>) queue, strategy));
    CollectionContractTest.runQueueSuite(
        queue -> Locked.blockingDeque((Deque<String>) queue, 99, strategy));
  }

  @ParameterizedTest
  @MethodSource("watched")
  void map(LockStrategy strategy) {
    MapContractTest.runMapSuite(map -> Locked.map(map, strategy));
  }

  @Test
  void navigableSet() {
    CollectionContractTest.runNavigableSetSuite(set -> Locked.navigableSet(set, BOTH));
  }

  @Test
  void navigableMap() {
    MapContractTest.runNavigableMapSuite(map -> Locked.navigableMap(map, BOTH));
  }

  @Test
  void listInsideABlock() {
    CollectionContractTest.runListSuite(
        list -> OpenBlocks.<List<String>>proxyFor(new LinkedList<>(list)));
  }

  @Test
  void setsAndQueueInsideABlock() {
    CollectionContractTest.runSetSuite(OpenBlocks::proxyFor);
    CollectionContractTest.runNavigableSetSuite(OpenBlocks::proxyFor);
    CollectionContractTest.runQueueSuite(OpenBlocks::proxyFor);
  }

  @Test
  void mapsInsideABlock() {
    MapContractTest.runPlainMapSuite(OpenBlocks::proxyFor);
    MapContractTest.runNavigableMapSuite(OpenBlocks::proxyFor);
  }
}
