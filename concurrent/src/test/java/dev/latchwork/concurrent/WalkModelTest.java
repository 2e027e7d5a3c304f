package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Many walks of many views at once, among random writes. Each walk must show the state at its
 * start, and each removal must hit the element that was shown and no other.
 */
class WalkModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 20);
  private static final int STEPS = 300;
  private static final int[] SIZES = {3, 20, 150, 400};

  /** Unique in a run, so its id tells what a walk has shown. */
  private record Item(int id) implements Comparable<Item> {
    @Override
    public int compareTo(Item other) {
      return Integer.compare(id, other.id);
    }
  }

  @SuppressWarnings("ImmutableEnumChecker")
  enum Backing {
    ARRAY_LIST(s -> s.list(new ArrayList<>())),
    LINKED_LIST(s -> s.list(new LinkedList<>())),
    ARRAY_VECTOR(s -> s.list(new ArrayVector<>())),
    HANDLE_LIST(s -> Locked.handleList(new HandleList<>(), s.recipe())),
    ARRAY_DEQUE(s -> s.deque(new ArrayDeque<>())),
    HEAP(s -> Locked.queue(new PriorityQueue<>(), s.recipe())),
    HASH_SET(s -> s.set(new HashSet<>())),
    TREE_SET(s -> Locked.navigableSet(new TreeSet<>(), s.recipe())),
    HASH_MAP(s -> s.map(new HashMap<>())),
    LINKED_MAP(s -> s.map(new LinkedHashMap<>())),
    ACCESS_ORDERED_MAP(s -> s.map(new LinkedHashMap<>(16, 0.75f, true))),
    IDENTITY_MAP(s -> s.map(new IdentityHashMap<>())),
    OPEN_HASH_MAP(s -> s.map(new OpenHashMap<>())),
    TREE_MAP(s -> s.navigableMap(new TreeMap<>())),
    B_TREE_MAP(s -> s.navigableMap(new BTreeMap<>()));

    final Function<Strategy, Guarded<?>> wrap;

    Backing(Function<Strategy, Guarded<?>> wrap) {
      this.wrap = wrap;
    }

    /** A removal can move the other elements of these, which promise no order. */
    boolean keepsOrder() {
      return this != HEAP && this != IDENTITY_MAP && this != OPEN_HASH_MAP;
    }
  }

  @ParameterizedTest
  @EnumSource(Backing.class)
  void everyWalkShowsItsStartAndRemovesItsOwnElement(Backing backing) {
    for (Strategy strategy :
        List.of(Strategy.MONITOR, Strategy.ADAPTIVE, Strategy.USER_LOCK, Strategy.CALLBACK)) {
      for (int seed = 0; seed < SEEDS; seed++) {
        try {
          new Run(backing, strategy, seed).play();
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + " under " + strategy, e);
        }
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static final class Run {
    private final Backing backing;
    private final Guarded<Object> wrapper;
    private final Random random;
    private final int size;

    /** One step in this many is a write from outside the walks. */
    private final int calm;

    private final Set<Item> present = new HashSet<>();
    private final Set<Integer> usedIds = new HashSet<>();
    private final List<Open> open = new ArrayList<>();
    private int depth;

    Run(Backing backing, Strategy strategy, int seed) {
      this.backing = backing;
      wrapper = (Guarded<Object>) backing.wrap.apply(strategy);
      random = new Random(seed);
      size = SIZES[seed % SIZES.length];
      calm = seed % 3 == 0 ? 3 : 25;
    }

    /** A walk under way, and what it has yet to show. */
    private final class Open {
      final Iterator<?> walk;
      final List<Item> ahead;
      final boolean removes;
      Item last;

      Open(Iterator<?> walk, List<Item> ahead, boolean removes) {
        this.walk = walk;
        this.ahead = ahead;
        this.removes = removes;
      }

      boolean step() {
        assertThat(walk.hasNext()).isEqualTo(!ahead.isEmpty());
        last = ahead.isEmpty() ? null : shown(ahead, walk.next());
        return last != null;
      }

      void remove() {
        if (removes && last != null) {
          walk.remove();
          present.remove(last);
          last = null;
        }
      }

      void finish() {
        while (step()) {}
      }
    }

    void play() {
      for (int i = 0; i < size; i++) {
        add(wrapper);
      }
      for (int i = 0; i < STEPS; i++) {
        act();
        assertThat(present.equals(new HashSet<>(contents(whole(wrapper))))).isTrue();
      }
      open.forEach(Open::finish);
    }

    private void act() {
      if (random.nextInt(calm) == 0) {
        write();
        return;
      }
      Open some = open.isEmpty() ? begin() : open.get(random.nextInt(open.size()));
      switch (random.nextInt(10)) {
        case 0, 1 -> begin();
        case 2 -> drainSome();
        case 3 -> loop();
        case 4 -> some.remove();
        case 5 -> {
          for (int i = random.nextInt(8); i > 0 && some.step(); i--) {
            if (random.nextBoolean()) {
              some.remove();
            }
          }
        }
        case 6 -> {
          some.finish();
          open.remove(some);
        }
        default -> {
          for (int i = 1 << random.nextInt(5); i > 0; i--) {
            some.step();
          }
        }
      }
    }

    private Open begin() {
      boolean ofSlice = wrapper instanceof List<?> && random.nextInt(4) == 0;
      Collection<?> view = ofSlice ? slice((List<?>) wrapper) : view();
      boolean streams = random.nextInt(4) == 0;
      List<Item> expected = contents(view);
      Iterator<?> walk = streams ? Spliterators.iterator(view.spliterator()) : view.iterator();
      Open begun = new Open(walk, expected, !streams && !ofSlice);
      open.add(begun);
      return begun;
    }

    /** Takes elements from the front, and leaves a walk open at each. */
    private void drainSome() {
      for (int i = random.nextInt(4); i > 0; i--) {
        Open walk = begin();
        if (walk.step() && random.nextBoolean()) {
          remove(wrapper, walk.last);
        } else {
          walk.remove();
        }
      }
    }

    /** A {@code forEach} whose body now and then does anything else. */
    private void loop() {
      Collection<?> view = view();
      List<Item> ahead = contents(view);
      int rarity = 1 + ahead.size() / 3;
      depth++;
      Consumer<Object> body =
          element -> {
            shown(ahead, element);
            if (depth < 3 && random.nextInt(rarity) == 0) {
              act();
            }
          };
      if (random.nextInt(3) == 0) {
        view.stream().forEach(body);
      } else {
        view.forEach(body);
      }
      depth--;
      assertThat(ahead).isEmpty();
    }

    private Item shown(List<Item> ahead, Object element) {
      Item item = itemOf(element);
      assertThat(ahead.indexOf(item)).isBetween(0, backing.keepsOrder() ? 0 : ahead.size());
      ahead.remove(item);
      return item;
    }

    private void write() {
      if (random.nextInt(4) != 0) {
        change(wrapper);
        return;
      }
      // A block changes the container with no further notice, between the walks that it begins.
      wrapper.update(
          bare -> {
            change(bare);
            Collection<?> view = view();
            open.add(new Open(Spliterators.iterator(view.spliterator()), contents(view), false));
            change(bare);
          });
    }

    private void change(Object target) {
      List<Item> all = contents(whole(wrapper));
      if (all.size() < size || random.nextBoolean()) {
        for (int i = Math.max(1, (size - all.size()) / 2); i > 0; i--) {
          add(target);
        }
      } else {
        remove(target, all.get(random.nextBoolean() ? 0 : random.nextInt(all.size())));
      }
    }

    private void add(Object target) {
      int id;
      do {
        id = random.nextInt(100_000);
      } while (!usedIds.add(id));
      Item item = new Item(id);
      present.add(item);
      if (target instanceof Map<?, ?>) {
        ((Map<Item, Item>) target).put(item, item);
      } else if (target instanceof List<?> list) {
        ((List<Item>) list).add(random.nextInt(list.size() + 1), item);
      } else {
        ((Collection<Item>) target).add(item);
      }
    }

    private void remove(Object target, Item item) {
      present.remove(item);
      if (target instanceof Map<?, ?> map && random.nextBoolean()) {
        map.remove(item);
      } else {
        whole(target).remove(item);
      }
    }

    private Collection<?> slice(List<?> list) {
      int from = random.nextInt(list.size() / 2 + 1);
      return list.subList(from, from + list.size() / 2);
    }

    private Collection<?> view() {
      Item bound = new Item(random.nextInt(100_000));
      boolean turned = random.nextInt(3) == 0;
      boolean bounded = random.nextBoolean();
      Object view = wrapper;
      if (wrapper instanceof NavigableMap<?, ?>) {
        NavigableMap<Item, ?> map = (NavigableMap<Item, ?>) wrapper;
        map = turned ? map.descendingMap() : map;
        view = bounded ? map.tailMap(bound) : map;
      } else if (wrapper instanceof NavigableSet<?>) {
        NavigableSet<Item> set = (NavigableSet<Item>) wrapper;
        set = turned ? set.descendingSet() : set;
        view = bounded ? set.headSet(bound) : set;
      } else if (turned && view instanceof AbstractLockedList<?, ?> list) {
        view = list.reversed();
      } else if (turned && view instanceof LockedDeque<?> deque) {
        view = deque.reversed();
      }
      return view instanceof Map<?, ?> map
          ? List.of(map.keySet(), map.values(), map.entrySet()).get(random.nextInt(3))
          : (Collection<?>) view;
    }

    private static Collection<?> whole(Object container) {
      return container instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) container;
    }

    /** Reads a view by the container's own iterator, so that no walk is involved. */
    private static List<Item> contents(Collection<?> view) {
      List<Item> items = new ArrayList<>();
      ((Guarded<Collection<?>>) view)
          .inspect(bare -> bare.iterator().forEachRemaining(e -> items.add(itemOf(e))));
      return items;
    }

    private static Item itemOf(Object element) {
      return (Item) (element instanceof Map.Entry<?, ?> entry ? entry.getValue() : element);
    }
  }
}
