package dev.latchwork.concurrent;

import static dev.latchwork.testing.SerialSamples.NO_SIZE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.lock.LockFailedException;
import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.concurrent.lock.LockState;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.concurrent.queue.QueueClosedException;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.testing.SerialSamples;
import dev.latchwork.testing.SerialStreams;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamClass;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Streams that were stored once stay readable, and damaged ones are refused. */
class SerialSamplesTest {
  private static final List<String> ELEMENTS = List.of("a", "b", "c", "d", "e", "f", "g");
  private static final int SIZE = ELEMENTS.size();

  private final SerialSamples samples = new SerialSamples();

  @SuppressWarnings("JdkObsolete")
  SerialSamplesTest() {
    LockStrategy lock = Locks.adaptive();
    samples.inForms(2);
    wrapper("guarded", NO_SIZE, () -> Locked.guard(new StringBuilder("text"), lock));
    wrapper("collection", SIZE, () -> Locked.collection(new HandleList<>(ELEMENTS), lock));
    wrapper("list", NO_SIZE, () -> Locked.list(new LinkedList<>(ELEMENTS), lock));
    wrapper("random-access-list", SIZE, () -> Locked.list(new ArrayVector<>(ELEMENTS), lock));
    wrapper("handle-list", SIZE, () -> Locked.handleList(new HandleList<>(ELEMENTS), lock));
    wrapper("set", NO_SIZE, () -> Locked.set(new HashSet<>(ELEMENTS), lock));
    wrapper("sorted-set", NO_SIZE, () -> Locked.sortedSet(new TreeSet<>(ELEMENTS), lock));
    wrapper("navigable-set", NO_SIZE, () -> Locked.navigableSet(new TreeSet<>(ELEMENTS), lock));
    wrapper("queue", NO_SIZE, () -> Locked.queue(new ArrayDeque<>(ELEMENTS), lock));
    wrapper("deque", NO_SIZE, () -> Locked.deque(new ArrayDeque<>(ELEMENTS), lock));
    wrapper("map", NO_SIZE, () -> Locked.map(filled(new TreeMap<>()), lock));
    wrapper("sorted-map", SIZE, () -> Locked.sortedMap(filled(new BTreeMap<>()), lock));
    wrapper("navigable-map", SIZE, () -> Locked.navigableMap(filled(new BTreeMap<>()), lock));

    Map.of(
            "none", Locks.none(),
            "monitor", Locks.monitor(),
            "mutex", Locks.mutex(),
            "fair", Locks.fair(),
            "spin", Locks.spin(),
            "read-write", Locks.readWrite(),
            "named", lock.named("kept"),
            "shared-reads", lock.withSharedReads(),
            "metered", lock.named("kept").metered(),
            "checked", lock.checked())
        .forEach(
            (name, strategy) ->
                wrapper("strategy-" + name, NO_SIZE, () -> Locked.guard("text", strategy)));

    BlockingSerialTest.addTo(samples);
    wrapper("priority-queue", NO_SIZE, () -> Locked.queue(new PriorityQueue<>(ELEMENTS), lock));
    wrapper(
        "written-ahead",
        NO_SIZE,
        () -> Locked.list(new ArrayList<>(List.of(new StringBuilder("text"))), lock));
    view(
        "map-range",
        () ->
            Locked.navigableMap(filled(new TreeMap<>()), lock)
                .descendingMap()
                .subMap("f", false, "b", true));
    view("set-range", () -> Locked.sortedSet(new TreeSet<>(ELEMENTS), lock).headSet("d"));
    view("keys", () -> Locked.map(filled(new ConcurrentHashMap<>()), lock).keySet());
    view("values", () -> Locked.map(filled(new ConcurrentHashMap<>()), lock).values());
    view("entries", () -> Locked.map(filled(new ConcurrentHashMap<>()), lock).entrySet());
    view("deque", () -> Locked.handleList(new HandleList<>(ELEMENTS), lock).asDeque());

    samples.inForms(2);
    samples.add(
        "lock-free-hash-map",
        NO_SIZE,
        () -> filled(new LockFreeHashMap<>()),
        map -> assertThat(map).isEqualTo(filled(new TreeMap<>())));
    samples.add(
        "b-tree-key-set",
        NO_SIZE,
        () -> {
          NavigableSet<String> set = ConcurrentBTreeMap.newKeySet(Collections.reverseOrder());
          set.addAll(ELEMENTS);
          return set.tailSet("c", true);
        },
        read -> {
          assertThat(read.add("bb")).isTrue();
          assertThat(read).containsExactly("c", "bb", "b", "a");
          assertThatThrownBy(() -> read.add("d")).isInstanceOf(IllegalArgumentException.class);
        });
    cache("cache-map", CacheMap::new, SIZE + 1);
    cache("cache-map-bounded", () -> new CacheMap<>(SIZE), SIZE);
    sorted("b-tree-map", null, map -> map);
    sorted("b-tree-map-with-order", Collections.reverseOrder(), map -> map);
    sorted("b-tree-map-range", null, map -> map.subMap("b", true, "f", false));
    sorted("b-tree-map-head", null, map -> map.headMap("d", true).descendingMap());
    sorted("b-tree-map-tail", Collections.reverseOrder(), map -> map.tailMap("d", false));

    samples.inForms(1);
    keySet("lock-free-key-set", LockFreeHashMap::newKeySet, SIZE + 1);
    keySet("cache-key-set", () -> CacheMap.newKeySet(SIZE), SIZE);
    exception("lock-failed", () -> new LockFailedException("refused"));
    exception("lock-misuse", SerialSamplesTest::misuse);
    exception("queue-closed", SerialSamplesTest::closed);
    constants("lock-states", LockState.values());
    constants("overflow-policies", ClosableQueue.Overflow.values());
  }

  private static <M extends Map<String, String>> M filled(M map) {
    ELEMENTS.forEach(key -> map.put(key, key + key));
    return map;
  }

  private void wrapper(String name, int size, Supplier<Guarded<?>> original) {
    samples.add(
        name,
        size,
        original,
        (Guarded<?> read) -> {
          Guarded<?> expected = original.get();
          assertThat(read).hasToString(expected.toString());
          assertThat(AbstractGuarded.guardOf(read).recipe())
              .isEqualTo(AbstractGuarded.guardOf(expected).recipe());
          assertThat(((AbstractGuarded<?>) read).target())
              .hasSameClassAs(((AbstractGuarded<?>) expected).target());
          read.destroy();
          expected.destroy();
        });
  }

  private void view(String name, Supplier<Object> original) {
    wrapper("view-" + name, NO_SIZE, () -> (Guarded<?>) original.get());
  }

  private void cache(String name, Supplier<CacheMap<String, String>> empty, int sizeAfterAPut) {
    samples.add(
        name,
        NO_SIZE,
        () -> filled(empty.get()),
        read -> {
          assertThat(read).isEqualTo(filled(new TreeMap<>()));
          read.put("z", "zz");
          assertThat(read).hasSize(sizeAfterAPut);
        });
  }

  private void keySet(String name, Supplier<Set<String>> empty, int sizeAfterAnAdd) {
    samples.add(
        name,
        NO_SIZE,
        () -> {
          Set<String> set = empty.get();
          set.addAll(ELEMENTS);
          return set;
        },
        read -> {
          assertThat(read).hasSameElementsAs(ELEMENTS);
          read.add("z");
          assertThat(read).hasSize(sizeAfterAnAdd);
        });
  }

  private void sorted(
      String name, Comparator<String> order, UnaryOperator<NavigableMap<String, String>> view) {
    samples.add(
        name,
        NO_SIZE,
        () -> view.apply(filled(new ConcurrentBTreeMap<>(order))),
        read -> {
          NavigableMap<String, String> expected = view.apply(filled(new TreeMap<>(order)));
          assertThat(read).containsExactlyEntriesOf(expected);
          // The bounds and the order have to govern later changes too.
          for (String key : List.of("0", "b", "cc", "d", "f", "z")) {
            assertThat(catchThrowable(() -> read.put(key, key)) == null)
                .isEqualTo(catchThrowable(() -> expected.put(key, key)) == null);
          }
          assertThat(read).containsExactlyEntriesOf(expected);
        });
  }

  private void exception(String name, Supplier<Throwable> original) {
    samples.add(
        name,
        NO_SIZE,
        () -> withoutStacks(original.get()),
        read -> {
          Throwable expected = original.get();
          assertThat(read).hasMessage(expected.getMessage());
          if (expected.getCause() != null) {
            assertThat(read.getCause())
                .isExactlyInstanceOf(Exception.class)
                .hasMessageContaining("was created");
          }
        });
  }

  private static Throwable withoutStacks(Throwable thrown) {
    for (Throwable link = thrown; link != null; link = link.getCause()) {
      link.setStackTrace(new StackTraceElement[0]);
    }
    return thrown;
  }

  private static Throwable misuse() {
    Guarded<String> checked = Locked.guard("text", Locks.mutex().checked());
    synchronized (checked) {
      Throwable misuse = catchThrowable(checked::toString);
      return LockMisuseException.class.cast(misuse);
    }
  }

  private static Throwable closed() {
    ClosableQueue<String> queue = new ClosableQueue<>();
    queue.close();
    return QueueClosedException.class.cast(catchThrowable(queue::take));
  }

  private void constants(String name, Object[] values) {
    samples.add(name, NO_SIZE, () -> values, read -> assertThat(values).contains(read));
  }

  @TestFactory
  Stream<DynamicTest> keptStreams() {
    return samples.tests();
  }

  @Test
  void everySerializableClassHasASample() throws Exception {
    samples.assertCoverModuleOf(
        Locked.class,
        // Written as the JDK's classes.
        "dev.latchwork.concurrent.internal.store.WriteThroughEntry",
        "dev.latchwork.concurrent.internal.observe.CapturedStack",
        // Serializable only by inheritance, and out of any user's reach.
        "dev.latchwork.concurrent.internal.spin.Deadline$Missed",
        "dev.latchwork.concurrent.internal.walk.InPlaceLoop$Overtaken",
        "dev.latchwork.concurrent.keyed.KeyLock$Line",
        "dev.latchwork.concurrent.internal.lock.Gate",
        "dev.latchwork.concurrent.internal.lock.Mutex");
  }

  @Test
  void aStreamThatNamesAContainerAndHoldsNothingIsRefused() throws Exception {
    for (Class<?> type :
        List.of(
            CacheMap.class,
            LockFreeHashMap.class,
            ConcurrentBTreeMap.class,
            LockedMap.class,
            LockedList.class)) {
      byte[] stream = SerialStreams.bare(type);
      int version = 8 + type.getName().length();
      ByteBuffer.wrap(stream)
          .putLong(version, ObjectStreamClass.lookup(type).getSerialVersionUID());

      assertRefused(stream, "serial form");
    }
  }

  @Test
  void aWrapperOfAnUnknownKindIsRefused() throws Exception {
    Guarded<?> list = Locked.list(new HandleList<>(ELEMENTS), Locks.mutex());

    assertRefused(altered(list, "mutex", "latch"), "latch");
    assertRefused(altered(list, "\0\0\5mutex", "\7\0\5mutex"), "form of wrapper 7");
    assertRefused(
        altered(
            Locked.collection(new ArrayDeque<>(), Locks.mutex()),
            "\51dev.latchwork.concurrent.LockedCollection",
            "\42dev.latchwork.concurrent.LockedSet"),
        "SET");
    assertRefused(alteredSample("list", "LIST", "HEAP"), "HEAP");
    assertRefused(alteredSample("set", "\3SET", "\3MAP"), "MAP");
    assertRefused(alteredSample("blocking-queue", "BLOCKING_QUEUE", "BLOCKING_DEQUE"), "DEQUE");
    assertRefused(altered(list, "mutex\0\0\0\0", "mutex\0\0\0\10"), "options 8");
  }

  @Test
  void aJdkContainerThatClaimsAnImpossibleSizeIsRefused() throws Exception {
    Guarded<?> list = Locked.list(new ArrayList<>(ELEMENTS), Locks.mutex());
    Guarded<?> array = Locked.guard(new byte[SIZE], Locks.mutex());

    // No heap has an array this long, so nothing is allocated.
    assertRefused(altered(list, "\0\0\0\7", "\177\377\377\377"), "more memory");
    assertRefused(altered(list, "\0\0\0\7", "\377\377\377\377"), "-1");
    byte[] negative = altered(array, "\0\0\0\7", "\377\377\377\377");
    assertThatThrownBy(() -> SerialStreams.read(negative))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("negative");
  }

  @Test
  void aViewThatItsParentDoesNotHaveIsRefused() throws Exception {
    var range = Locked.sortedMap(filled(new TreeMap<>()), Locks.mutex()).subMap("b1", "f1");

    assertRefused(altered(range, "b1", "z1"), "fromKey > toKey");
    assertRefused(altered(range, "SAME", "KEYS"), "cannot hold");
    assertRefused(altered(range, "SAME", "SOME"), "SOME");
  }

  @Test
  void aCacheWithANegativeCapacityIsRefused() throws Exception {
    assertRefused(altered(new CacheMap<>(SIZE), "\0\0\0\7", "\377\377\377\377"), "capacity -1");
  }

  @Test
  void aSortedMapWhoseKeysOrBoundsDoNotFitIsRefused() throws Exception {
    var mixed = new ConcurrentBTreeMap<Object, String>(Map.of("key", "value", "other", "value"));
    var range = filled(new ConcurrentBTreeMap<>()).subMap("b1", "f1");

    // The text of a key gives way to a reference to the map's class.
    assertRefused(altered(mixed, "t\0\5other", "q\0\176\0\0"), "do not suit");
    assertRefused(altered(range, "b1", "z1"), "after its end");
  }

  private static byte[] altered(Object original, String from, String to) throws IOException {
    return replaced(SerialStreams.write(original), from, to);
  }

  private static byte[] alteredSample(String name, String from, String to) throws IOException {
    return replaced(
        Files.readAllBytes(Path.of("src/test/resources/serial", name + ".ser")), from, to);
  }

  private static byte[] replaced(byte[] bytes, String from, String to) {
    String stream = new String(bytes, StandardCharsets.ISO_8859_1);
    assertThat(stream).contains(from);
    return stream.replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void assertRefused(byte[] stream, String message) {
    assertThatThrownBy(() -> SerialStreams.read(stream))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining(message);
  }
}
