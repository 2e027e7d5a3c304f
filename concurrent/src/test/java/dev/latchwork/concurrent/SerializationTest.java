package dev.latchwork.concurrent;

import static dev.latchwork.testing.SerialStreams.copy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.testing.SerializableTester;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A wrapper is serializable when its contents are and its strategy is built in. */
class SerializationTest {
  @ParameterizedTest
  @EnumSource(names = {"NONE", "MONITOR", "MUTEX", "FAIR", "SPIN", "READ_WRITE", "ADAPTIVE"})
  void everyKindOfWrapperComesBackAsItWas(Strategy strategy) {
    for (Guarded<?> wrapper : Wrappers.ofEveryKind(strategy.recipe().named("saved"))) {
      Guarded<?> copy = SerializableTester.reserialize(wrapper);

      assertThat(copy).hasSameClassAs(wrapper).hasToString(wrapper.toString());
      assertThatIllegalStateException()
          .isThrownBy(() -> copy.inspect(contents -> copy.update(again -> {})))
          .withMessageContaining("saved");
      strategy.assertUnlocked(copy);
    }
  }

  @Test
  void aCopyOfAMonitorWrapperUsesItsOwnMonitor() {
    List<Integer> copy = SerializableTester.reserialize(Strategy.MONITOR.listOf());
    Running<Boolean> adder;

    synchronized (copy) {
      adder = Threads.call(() -> copy.add(1)).awaitBlocked();
    }

    assertThat(adder.join()).isTrue();
  }

  @Test
  void aUsersLockIsRefused() {
    for (Strategy strategy : List.of(Strategy.USER_LOCK, Strategy.CALLBACK)) {
      assertThatThrownBy(() -> SerializableTester.reserialize(strategy.listOf()))
          .hasCauseInstanceOf(NotSerializableException.class);
    }
  }

  @Test
  void contentsThatCannotBeSerializedAreRefusedAndTheLockIsReleased() {
    LockedList<Object> list = Strategy.MUTEX.list(new ArrayList<>(List.of(new Object())));

    assertThatThrownBy(() -> SerializableTester.reserialize(list))
        .hasCauseInstanceOf(NotSerializableException.class);

    Strategy.MUTEX.assertUnlocked(list);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "MUTEX", "ADAPTIVE"})
  void theStateIsTakenUnderTheLock(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder writer =
        new Holder(
            pause ->
                list.update(
                    contents -> {
                      contents.add(1);
                      pause.run();
                      contents.add(2);
                    }));
    Running<List<Integer>> copy = Threads.call(() -> SerializableTester.reserialize(list));

    copy.awaitBlocked();
    writer.release();

    assertThat(copy.join()).containsExactly(1, 2);
  }

  /** Runs an action as it is written. */
  private static final class Tripwire implements Serializable {
    private static final long serialVersionUID = 1;

    private final transient Runnable action;

    Tripwire(Runnable action) {
      this.action = action;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      action.run();
      out.defaultWriteObject();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "MUTEX", "ADAPTIVE"})
  void twoThreadsCanWriteTwoWrappersThatHoldEachOther(Strategy strategy) {
    CountDownLatch bothInside = new CountDownLatch(2);
    Runnable meet =
        () -> {
          bothInside.countDown();
          Threads.await(bothInside);
        };
    List<Object> list = Locked.list(new ArrayList<>(), strategy.recipe());
    Map<String, Object> map = Locked.map(new LinkedHashMap<>(), strategy.recipe());
    list.addAll(List.of(new Tripwire(meet), map));
    map.put("first", new Tripwire(meet));
    map.put("list", list);

    Running<List<Object>> one = Threads.call(() -> copy(list));
    Running<Map<String, Object>> other = Threads.call(() -> copy(map));

    assertThat(((Map<?, ?>) one.join().get(1)).get("list") == one.join()).isTrue();
    assertThat(((List<?>) other.join().get("list")).get(1) == other.join()).isTrue();
  }

  @Test
  void aMapThatChangesWhileItIsWrittenComesBackAsItWasAtFirst() throws Exception {
    for (Map<String, Object> backing :
        List.<Map<String, Object>>of(
            new HashMap<>(),
            new Hashtable<>(),
            new LinkedHashMap<>(16, 0.75f, true),
            new TreeMap<>(Collections.reverseOrder()),
            new OpenHashMap<>(),
            new BTreeMap<>(Collections.<String>reverseOrder()),
            new RadixTrie<>())) {
      Map<String, Object> map = Locked.map(backing, Locks.mutex());
      map.put("a", new Tripwire(() -> Threads.start(map::clear).join()));
      map.put("b", "value");

      Map<String, Object> read = copy(map);

      assertThat(map).isEmpty();
      assertThat(AbstractGuarded.guardOf((Guarded<?>) read).container).hasSameClassAs(backing);
      for (Map<String, Object> each : List.of(map, read)) {
        Stream.of("a", "b", "c", "a").forEach(key -> each.putIfAbsent(key, "new"));
      }
      assertThat(read.get("b")).isEqualTo("value");
      map.get("b");
      if (backing instanceof SortedMap || backing instanceof LinkedHashMap) {
        assertThat(read.keySet()).containsExactlyElementsOf(map.keySet());
      }
    }
  }

  @Test
  void aCollectionThatChangesWhileItIsWrittenComesBackAsItWasAtFirst() throws Exception {
    Comparator<Object> anyOrder = (Comparator<Object> & Serializable) (unused, unusedToo) -> 0;
    for (Collection<Object> backing :
        List.<Collection<Object>>of(
            new ArrayList<>(),
            new LinkedList<>(),
            new ArrayDeque<>(),
            new Vector<>(),
            new HashSet<>(),
            new LinkedHashSet<>(),
            new TreeSet<>(anyOrder),
            new PriorityQueue<>(anyOrder),
            new ArrayVector<>(),
            new HandleList<>(),
            new HandleList<>().asDeque(),
            new KeyedList<>(),
            new SortedList<>(anyOrder))) {
      Collection<Object> wrapper = Locked.collection(backing, Locks.mutex());
      wrapper.add(new Tripwire(() -> Threads.start(wrapper::clear).join()));

      Collection<Object> read = copy(wrapper);

      assertThat(wrapper).isEmpty();
      assertThat(read).singleElement().isInstanceOf(Tripwire.class);
      assertThat(AbstractGuarded.guardOf((Guarded<?>) read).container).hasSameClassAs(backing);
    }
  }

  @Test
  void aContainerOfAnUnknownClassIsWrittenUnderTheLock() throws Exception {
    List<Boolean> held = new ArrayList<>();
    List<Object> list =
        Locked.synchronizedList(Collections.checkedList(new ArrayList<>(), Object.class));
    list.add(new Tripwire(() -> held.add(Thread.holdsLock(list))));

    assertThat(copy(list)).hasSize(1);
    assertThat(held).containsExactly(true);
  }

  @Test
  void aWrapperThatIsWrittenWithItsContainerStillWrapsIt() throws Exception {
    List<Object> backing = new ArrayList<>(List.of(new StringBuilder("not a plain value")));
    List<Object> wrapper = Locked.synchronizedList(backing);

    for (List<List<Object>> pair : List.of(List.of(wrapper, backing), List.of(backing, wrapper))) {
      List<List<Object>> read = copy(pair);
      read.get(0).add("more");
      assertThat(read.get(1)).hasSize(2);
    }
  }
}
