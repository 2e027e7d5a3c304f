package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.tree.Tree;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;

/** With default typing, the containers get through Jackson with nothing registered. */
class JacksonTest {
  private interface Trip {
    Object make(Object value) throws Exception;
  }

  @SuppressWarnings({"deprecation", "removal", "ImmutableEnumChecker"}) // Programs still use these.
  enum Setup {
    NON_FINAL_2(jackson2(ObjectMapper.DefaultTyping.NON_FINAL)),
    EVERYTHING_2(jackson2(ObjectMapper.DefaultTyping.EVERYTHING)),
    SPRING_2(
        spring(new org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer())),
    NON_FINAL_3(jackson3()),
    SPRING_3(
        spring(GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().build()));

    private final Trip trip;

    Setup(Trip trip) {
      this.trip = trip;
    }

    @SuppressWarnings("unchecked")
    <T> T copy(T value) throws Exception {
      return (T) trip.make(value);
    }
  }

  private static Trip jackson2(ObjectMapper.DefaultTyping typing) {
    ObjectMapper mapper =
        new ObjectMapper().activateDefaultTyping(LaissezFaireSubTypeValidator.instance, typing);
    return value -> mapper.readValue(mapper.writeValueAsString(value), Object.class);
  }

  private static Trip jackson3() {
    var anyClass =
        BasicPolymorphicTypeValidator.builder()
            .allowIfBaseType(Object.class)
            .allowIfSubType("")
            .build();
    JsonMapper mapper =
        JsonMapper.builder().activateDefaultTyping(anyClass, DefaultTyping.NON_FINAL).build();
    return value -> mapper.readValue(mapper.writeValueAsString(value), Object.class);
  }

  private static Trip spring(RedisSerializer<Object> serializer) {
    return value -> serializer.deserialize(serializer.serialize(value));
  }

  /** What a session store would hold. */
  public static class Session {
    public Object anything;
    public Collection<String> collection;
    public Map<String, String> map;
    public List<String> list;
    public NavigableMap<String, String> sorted;
    public BlockingQueue<String> queue;
    public LockedMap<String, String> ours;
  }

  private static List<Object> everything() {
    return Stream.concat(Storable.wrappers(Locks.adaptive()).stream(), Storable.others().stream())
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void everyWrapperComesBackAsARoot(Setup setup) throws Exception {
    for (Object wrapper : Storable.wrappers(Locks.adaptive())) {
      Storable.assertMapped(setup.copy(wrapper), wrapper);
    }
  }

  @ParameterizedTest
  @EnumSource
  @SuppressWarnings("unchecked")
  void everyContainerComesBackInAField(Setup setup) throws Exception {
    for (Object container : everything()) {
      Session session = new Session();
      session.anything = container;
      if (container instanceof Map) {
        session.map = (Map<String, String>) container;
      } else {
        session.collection = (Collection<String>) container;
      }

      Session read = setup.copy(session);

      Storable.assertMapped(read.anything, container);
      Storable.assertMapped(container instanceof Map ? read.map : read.collection, container);
    }
  }

  @ParameterizedTest
  @EnumSource
  void orderStillGovernsLaterChanges(Setup setup) throws Exception {
    Session session = new Session();
    session.list = Locked.synchronizedList(Arrays.asList("b", null));
    session.sorted = Storable.filled(Locked.synchronizedNavigableMap(new TreeMap<>()));
    session.queue = Locked.blockingQueue(new PriorityQueue<>(Storable.NAMES), 3, Locks.mutex());
    session.ours = Storable.filled(Locked.synchronizedMap(new LinkedHashMap<>()));

    Session read = setup.copy(session);
    read.list.add("a");
    read.sorted.put("date", "dates");
    read.queue.put("date");
    read.ours.put("date", "dates");

    assertThat(read.list).containsExactly("b", null, "a");
    assertThat(read.sorted.keySet()).containsExactly("apple", "date", "fig", "pear");
    assertThat(Stream.generate(read.queue::poll).limit(4))
        .containsExactly("apple", "date", "fig", "pear");
    assertThat(read.ours.keySet()).containsExactly("pear", "fig", "apple", "date");
  }

  @ParameterizedTest
  @EnumSource
  void aComparatorIsLostAsATreeSetsIs(Setup setup) throws Exception {
    TreeSet<String> reversed = Storable.filled(new TreeSet<String>(Comparator.reverseOrder()));

    assertThat(setup.copy(Locked.synchronizedSortedSet(reversed)))
        .containsExactlyElementsOf(setup.copy(reversed));
  }

  /** An object of a user's, which is no container. */
  public static class Cart implements Serializable {
    private static final long serialVersionUID = 1;

    public int total;
  }

  @ParameterizedTest
  @EnumSource
  void aGuardedObjectComesBackGuarded(Setup setup) throws Exception {
    Guarded<Cart> cart = Locked.guard(new Cart(), Locks.adaptive());
    cart.update(held -> held.total = 7);
    Session session = new Session();
    session.anything = Locked.guard(new ArrayList<>(Storable.NAMES), Locks.mutex());

    Guarded<Cart> read = setup.copy(cart);

    assertThat(read.<Boolean>write(held -> held.total == 7 && Thread.holdsLock(read))).isTrue();
    Storable.assertMapped(setup.copy(session).anything, session.anything);
  }

  @Test
  void aMapperIsNotGivenWhatOnlyTheLockProtects() {
    for (Object contents : List.of(new Cart(), new ArrayList<>(Storable.NAMES))) {
      var guarded = (GuardedObject<Object>) Locked.guard(contents, Locks.mutex());

      assertThat(guarded.getContents()).isNotSameAs(contents).hasSameClassAs(contents);
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatCannotBeMappedIsRefusedAndNotEmptied(Setup setup) {
    Tree<String> tree = new Tree<>();
    tree.addRoot("root");

    for (Object refused :
        List.of(
            Locked.guard(new Session(), Locks.mutex()), IntVector.of(1), LongVector.of(1), tree)) {
      Session session = new Session();
      session.anything = refused;
      assertThatThrownBy(() -> setup.copy(session))
          .hasMessageMatching("(?s).*(inside read|instead).*");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStackKeepsItsTopOnlyAsAList(Setup setup) throws Exception {
    var stack = new LockFreeStack<>(List.of("top", "middle", "bottom"));
    Session session = new Session();
    session.collection = stack;
    session.anything = new ArrayList<>(stack);

    Session read = setup.copy(session);

    assertThat(read.collection).containsExactly("bottom", "middle", "top");
    assertThat(new LockFreeStack<Object>((List<?>) read.anything))
        .containsExactly("top", "middle", "bottom");
  }
}
