package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a wrapper drops is disposed of exactly once, after its lock is released. */
class OwnershipTest {
  private final List<String> disposed = new CopyOnWriteArrayList<>();
  private volatile Consumer<String> onDispose = element -> {};

  @Strategy.Every
  void whatIsDroppedIsDisposedOfOnceAfterTheLockIsReleased(Strategy strategy) {
    List<Consumer<LockedHandleList<String>>> dropsOfA =
        List.of(
            list -> list.remove("a"),
            list -> list.removeIf("a"::equals),
            list -> list.removeAll(Set.of("a")),
            list -> list.retainAll(Set.of("b", "c")),
            list -> list.replaceAll(e -> e.equals("a") ? "z" : e),
            list -> list.subList(0, 1).clear(),
            list -> list.delete(list.head()),
            list -> list.overwrite(list.head(), "z"),
            list -> list.asDeque().removeFirstOccurrence("a"),
            list -> afterFirst(list).remove(),
            list -> list.update(l -> l.remove("a")),
            list -> list.update(l -> afterFirst(list).remove()),
            list -> list.update(l -> list.update(inner -> list.remove("a"))),
            list -> Locked.writeAll(list, strategy.listOf(), (l, other) -> l.remove("a")));

    for (Consumer<LockedHandleList<String>> drop : dropsOfA) {
      LockedHandleList<String> list = abc(strategy);
      onDispose =
          e ->
              assertThat(AbstractGuarded.guardOf(list).isHeld() || Thread.holdsLock(list))
                  .isFalse();
      disposed.clear();
      drop.accept(list);
      assertThat(list).doesNotContain("a");
      assertThat(disposed).as("drop %d", dropsOfA.indexOf(drop)).containsExactly("a");
    }
  }

  @Strategy.Every
  void whatIsHandedBackOrStoredOverItselfIsNotDisposedOf(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);

    list.replaceAll(UnaryOperator.identity());
    list.sort(Comparator.reverseOrder());
    list.overwrite(list.head(), list.get(0));
    Collections.reverse(list);
    Collections.reverse(list);

    assertThat(List.of(list.set(0, "z"), list.remove(1), list.asDeque().pollLast()))
        .containsExactly("c", "b", "a");
    assertThat(disposed).isEmpty();
  }

  @Strategy.Locking
  void aBlockedDisposerStopsNobodyElse(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    Holder dropper =
        new Holder(
            pause -> {
              onDispose = element -> pause.run();
              list.remove("a");
            });
    onDispose = element -> {};

    assertThat(Threads.call(() -> list.remove("b")).join()).isTrue();

    assertThat(disposed).containsExactly("a", "b");
    dropper.release();
  }

  @Strategy.Every
  void aDisposerMayCallBackIn(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    onDispose = element -> list.subList(0, Math.min(1, list.size())).clear();

    list.remove("a");

    assertThat(disposed).containsExactly("a", "b", "c");
    strategy.assertUnlocked(list);
  }

  @Strategy.Every
  void anItemsOwnDisposerWaitsForTheLockToBeReleasedToo(Strategy strategy) {
    LockedHandleList<String> list = Locked.handleList(new HandleList<>(), strategy.recipe());
    list.insertAfter(
        null, "a", e -> disposed.add(e + " held " + AbstractGuarded.guardOf(list).isHeld()));

    list.forEach(list::remove);

    assertThat(disposed).containsExactly("a held false");
  }

  @Test
  void aViewThatIsWrappedByItselfDefersItsDisposers() {
    for (Function<HandleList<String>, Collection<String>> view :
        List.<Function<HandleList<String>, Collection<String>>>of(
            HandleList::asDeque, list -> list.subList(0, 2))) {
      HandleList<String> list = abc(Strategy.NONE).read(contents -> contents);
      LockedCollection<String> wrapper = Locked.collection(view.apply(list), Locks.mutex());
      onDispose = element -> assertThat(AbstractGuarded.guardOf(wrapper).isHeld()).isFalse();

      wrapper.remove("a");
    }
    assertThat(disposed).containsExactly("a", "a");
  }

  @Strategy.Every
  void writeAllDisposesAfterReleasingEveryLock(Strategy strategy) {
    LockedHandleList<String> first = abc(strategy);
    LockedHandleList<String> second = abc(strategy);
    onDispose =
        e ->
            assertThat(
                    AbstractGuarded.guardOf(first).isHeld()
                        || AbstractGuarded.guardOf(second).isHeld())
                .isFalse();

    Locked.writeAll(first, second, (x, y) -> x.remove("a") && y.remove("b"));

    assertThat(disposed).containsExactlyInAnyOrder("a", "b");
  }

  @Strategy.Every
  void aThrowingDisposerStopsNoOther(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    onDispose = OwnershipTest::refuse;

    Throwable thrown = catchThrowable(list::clear);

    assertThat(thrown).hasMessage("a");
    assertThat(thrown.getSuppressed()).extracting(Throwable::getMessage).containsExactly("b", "c");
    assertThat(list).isEmpty();
    strategy.assertUnlocked(list);
  }

  @Strategy.Every
  void aThrowingDisposerStopsNoneOfAnotherContainer(Strategy strategy) {
    onDispose = OwnershipTest::refuse;

    Throwable thrown =
        catchThrowable(
            () ->
                Locked.writeAll(
                    abc(strategy), abc(strategy), (x, y) -> x.remove("a") && y.remove("b")));

    assertThat(disposed).containsExactlyInAnyOrder("a", "b");
    assertThat(thrown.getSuppressed()).hasSize(1);
  }

  @Strategy.Every
  void aBlockThatThrowsStillDisposesOfWhatItDropped(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    onDispose = OwnershipTest::refuse;

    Throwable thrown = catchThrowable(() -> list.update(l -> refuse("block " + l.remove("a"))));

    assertThat(thrown).hasMessage("block true");
    assertThat(thrown.getSuppressed()).extracting(Throwable::getMessage).containsExactly("a");
  }

  @Strategy.Locking
  void racingDropsDisposeOfEachElementOnce(Strategy strategy) {
    AtomicIntegerArray counts = new AtomicIntegerArray(4_000);
    LockedHandleList<Integer> list =
        Locked.handleList(new HandleList<Integer>(counts::incrementAndGet), strategy.recipe());

    Threads.race(
        4,
        thread -> {
          for (int element = thread; element < counts.length(); element += 4) {
            list.add(element);
            if (element % 3 == 0) {
              list.clear();
            }
          }
        });
    list.destroy();

    assertThat(IntStream.range(0, counts.length()).map(counts::get)).containsOnly(1);
  }

  @Strategy.Every
  void destroyDisposesOfTheContentsOnce(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    list.insertAfter(list.tail(), "d", element -> disposed.add("own " + element));
    onDispose = element -> assertThat(AbstractGuarded.guardOf(list).isHeld()).isFalse();

    list.destroy();

    assertThatIllegalStateException().isThrownBy(list::destroy);
    assertThat(disposed).containsExactly("a", "b", "c", "own d");
  }

  @Strategy.Every
  void callsAfterDestroyAreRefused(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(1, 1)));
    Set<Integer> keys = map.keySet();
    Iterator<Integer> iterator = keys.iterator();
    iterator.next();
    Map.Entry<Integer, Integer> entry = map.entrySet().iterator().next();

    map.destroy();

    List<Threads.Action> calls =
        List.of(
            () -> map.get(1),
            map::clear,
            () -> keys.forEach(key -> {}),
            iterator::remove,
            () -> entry.setValue(2),
            () -> map.read(Map::size),
            () -> map.write(Map::size),
            () -> map.writeWhen(m -> true, Duration.ZERO, Map::size));
    for (Threads.Action call : calls) {
      assertThatIllegalStateException().isThrownBy(call::run).withMessageContaining("destroy");
    }
  }

  @Strategy.Locking
  void destroyWaitsForACallUnderWayAndStrandsNoWaiter(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    Holder reader = Holder.reading(list);
    Running<Void> destroyer = Threads.start(list::destroy).awaitBlocked();
    List<Running<Throwable>> latecomers =
        Stream.generate(() -> Threads.call(() -> catchThrowable(() -> list.remove("z"))))
            .limit(3)
            .toList();
    assertThat(disposed).isEmpty();

    reader.release();

    destroyer.join();
    assertThat(disposed).containsExactly("a", "b", "c");
    assertThat(latecomers)
        .extracting(Running::join)
        .allMatch(thrown -> thrown == null || thrown instanceof IllegalStateException);
  }

  @Strategy.Every
  void destroyIsCompleteEvenIfADisposerThrows(Strategy strategy) {
    LockedHandleList<String> list = abc(strategy);
    onDispose = OwnershipTest::refuse;

    assertThatThrownBy(list::destroy).hasMessage("a");

    assertThat(disposed).containsExactly("a", "b", "c");
    assertThatIllegalStateException().isThrownBy(list::size);
  }

  private LockedHandleList<String> abc(Strategy strategy) {
    Disposer<String> disposer =
        element -> {
          disposed.add(element);
          onDispose.accept(element);
        };
    HandleList<String> list = new HandleList<>(disposer);
    list.addAll(List.of("a", "b", "c"));
    return strategy.ready(Locked.handleList(list, strategy.recipe()));
  }

  private static ListIterator<String> afterFirst(List<String> list) {
    ListIterator<String> iterator = list.listIterator();
    iterator.next();
    return iterator;
  }

  private static void refuse(String message) {
    throw new UnsupportedOperationException(message);
  }
}
