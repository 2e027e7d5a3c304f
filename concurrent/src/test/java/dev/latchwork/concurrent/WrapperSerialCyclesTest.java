package dev.latchwork.concurrent;

import static dev.latchwork.testing.SerialStreams.copy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.testing.SerialCycles;
import dev.latchwork.testing.SerialCycles.Member;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a wrapper holds may refer back to it, to its views, or to its container. */
class WrapperSerialCyclesTest {
  private static final LockStrategy LOCK = Locks.adaptive();

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void elementsMayKnowTheirWrapper(Strategy strategy) throws Exception {
    LockStrategy lock = strategy.recipe();
    for (Collection<Member> wrapper :
        List.<Collection<Member>>of(
            Locked.collection(new ArrayList<>(), lock),
            Locked.list(new ArrayVector<>(), lock),
            Locked.list(new LinkedList<>(), lock),
            Locked.handleList(new HandleList<>(), lock),
            Locked.handleList(new HandleList<Member>(), lock).asDeque(),
            Locked.sortedSet(new TreeSet<>(), lock),
            Locked.navigableSet(new TreeSet<>(), lock),
            Locked.navigableSet(new TreeSet<Member>(), lock).descendingSet(),
            Locked.queue(new ArrayDeque<>(), lock),
            Locked.deque(new ArrayDeque<>(), lock),
            Locked.blockingQueue(new ArrayDeque<>(), 100, lock),
            Locked.blockingDeque(new ArrayDeque<>(), 100, lock))) {
      SerialCycles.checkElements(wrapper);
    }
  }

  @Test
  void theElementsOfAHashSetMayKnowItsWrapper() throws Exception {
    Set<Member> set = Locked.set(new HashSet<>(), LOCK);
    SerialCycles.members(false).forEach(set::add);
    set.forEach(member -> member.collection = set);

    Set<Member> read = copy(set);

    assertThat(read).isEqualTo(set).allMatch(member -> member.collection == read);
  }

  @Test
  void keysAndValuesMayKnowTheirWrapper() throws Exception {
    SerialCycles.checkValues(Locked.synchronizedMap(new HashMap<>()));
    SerialCycles.checkValues(Locked.map(new ConcurrentHashMap<>(), LOCK));
    SerialCycles.checkValues(Locked.map(new RadixTrie<>(), LOCK));
    SerialCycles.checkValues(Locked.sortedMap(new TreeMap<String, Object>(), LOCK).tailMap("a"));
    SerialCycles.checkKeys(Locked.map(new OpenHashMap<>(), LOCK));
    SerialCycles.checkKeys(Locked.sortedMap(new TreeMap<>(), LOCK));
    SerialCycles.checkRange(Locked.navigableMap(new TreeMap<>(), LOCK));
    SerialCycles.checkRange(Locked.navigableMap(new BTreeMap<>(), LOCK));
  }

  @Test
  void aGuardedObjectMayKnowItsGuard() throws Exception {
    Member member = new Member(1);
    Guarded<Member> guarded = Locked.guard(member, LOCK);
    member.other = guarded;

    Guarded<Member> read = copy(guarded);
    Member bare = copy(member);

    assertThat(read.<Object>read(held -> held.other)).isSameAs(read);
    assertThat(((Guarded<?>) bare.other).<Object>read(held -> held)).isSameAs(bare);
  }

  @Test
  void aStreamMayBeginAtTheBackingContainer() throws Exception {
    beginAt(new ArrayList<>(), list -> Locked.list(list, LOCK));
    beginAt(new HandleList<>(), list -> Locked.handleList(list, LOCK).asDeque());
    beginAt(new HandleList<Member>().asDeque(), deque -> Locked.deque(deque, LOCK));
    beginAt(new HashSet<>(), set -> Locked.set(set, LOCK));
    beginAt(new TreeSet<>(), set -> Locked.navigableSet(set, LOCK).descendingSet());
    beginAt(new ArrayDeque<>(), deque -> Locked.blockingDeque(deque, 100, LOCK));
    beginAt(new PriorityQueue<>(), queue -> Locked.blockingQueue(queue, 100, LOCK));
  }

  private static <C extends Collection<Member>> void beginAt(
      C backing, Function<C, Collection<Member>> wrap) throws Exception {
    List<Member> members = SerialCycles.members(false);
    backing.addAll(members);
    Collection<Member> wrapper = wrap.apply(backing);
    members.forEach(member -> member.collection = wrapper);

    C read = copy(backing);
    Collection<?> readWrapper = read.iterator().next().collection;

    assertThat(readWrapper.toArray()).containsExactlyInAnyOrderElementsOf(members);
    readWrapper.clear();
    assertThat(read).isEmpty();
  }

  @Test
  void aHalfReadMapInAccessOrderDoesNotShareItsReads() throws Exception {
    Map<String, Member> backing = new LinkedHashMap<>(16, 0.75f, true);
    Member member = new Member(1);
    backing.put("key", member);
    member.map = Locked.map(backing, Locks.readWrite());

    Guarded<?> read = (Guarded<?>) copy(backing).get("key").map;

    assertThat(AbstractGuarded.guardOf(read).lock.sharesReads()).isFalse();
  }

  /** Uses its map as soon as that has been read. */
  private static final class Owner implements Serializable {
    private static final long serialVersionUID = 1;

    final LockedNavigableMap<String, Member> map = Locked.navigableMap(new TreeMap<>(), LOCK);
    transient int seen;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      seen = map.get("key").map.size();
    }
  }

  @Test
  void aViewThatAnElementHoldsWorksAsSoonAsItsParentHasBeenRead() throws Exception {
    Owner owner = new Owner();
    owner.map.put("key", new Member(1));
    owner.map.get("key").map = owner.map.tailMap("a");

    assertThat(copy(owner).seen).isEqualTo(1);
  }
}
