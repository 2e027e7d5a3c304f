package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.lock.LockState.CREATE;
import static dev.latchwork.concurrent.lock.LockState.DESTROY;
import static dev.latchwork.concurrent.lock.LockState.LOCK;
import static dev.latchwork.concurrent.lock.LockState.UNLOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.concurrent.lock.LockFailedException;
import dev.latchwork.concurrent.lock.LockState;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The requests that a lock callback receives, and what follows from its answers. */
class CallbackTest {
  private final List<Set<LockState>> requests = new CopyOnWriteArrayList<>();
  private final SemaphoreCallback lock = new SemaphoreCallback();

  /** Answers in the lock's place, unless it returns null. */
  private volatile UnaryOperator<Set<LockState>> override = request -> null;

  private final LockStrategy strategy =
      Locks.<Semaphore>callback(
          (data, request) -> {
            requests.add(Set.copyOf(request));
            Set<LockState> answer = override.apply(request);
            return answer != null ? answer : lock.apply(data, request);
          });

  @Test
  void creationLocksThenUnlocks() {
    Locked.list(new ArrayList<>(), strategy);

    assertThat(requests).containsExactly(Set.of(CREATE, LOCK), Set.of(UNLOCK));
  }

  @Test
  void anAnswerWithoutLockFailsTheCreation() {
    for (Set<LockState> answer : List.of(Set.<LockState>of(), Set.of(CREATE))) {
      override = request -> answer;
      assertThatThrownBy(this::newList).isInstanceOf(LockFailedException.class);
    }
    assertThat(requests).doesNotContain(Set.of(UNLOCK));
  }

  @Test
  void onlyTheOutermostCallLocks() {
    LockedList<Integer> list = newList();

    list.update(l -> list.add(list.read(inner -> list.size())));

    assertThat(requests).containsExactly(Set.of(LOCK), Set.of(UNLOCK));
  }

  @Test
  void eachContainerHasItsOwnSlot() {
    List<AtomicReference<Object>> slots = new ArrayList<>();
    LockStrategy recording =
        Locks.callback(
            (data, request) -> {
              if (request.contains(CREATE)) {
                assertThat(data.getAndSet(slots.size())).isNull();
              }
              slots.add(data);
              return request;
            });
    List<Integer> first = Locked.list(new ArrayList<>(), recording);
    List<Integer> second = Locked.list(new ArrayList<>(), recording);

    first.add(1);
    second.add(1);

    assertThat(slots).extracting(AtomicReference::get).containsExactly(0, 0, 2, 2, 0, 0, 2, 2);
  }

  @Test
  void aRefusalChangesNothing() {
    LockedList<Integer> list = newList();

    for (Set<LockState> answer : List.of(Set.<LockState>of(), Set.of(UNLOCK))) {
      override = request -> answer;
      assertThatThrownBy(() -> list.add(1)).isInstanceOf(LockFailedException.class);
      assertThatThrownBy(list::size).isInstanceOf(LockFailedException.class);
    }

    assertThat(requests).containsOnly(Set.of(LOCK));
    assertStillWorks(list);
  }

  @Test
  void aCallbackThatThrowsChangesNothing() {
    LockedList<Integer> list = newList();
    RuntimeException broken = new ArithmeticException();
    override =
        request -> {
          throw broken;
        };

    Throwable thrown = catchThrowable(() -> list.add(1));

    assertThat(Arrays.asList(thrown, thrown.getCause())).contains(broken);
    assertStillWorks(list);
  }

  @Test
  void aNullAnswerIsARefusal() {
    LockStrategy silent = Locks.callback((data, request) -> null);

    assertThatThrownBy(() -> Locked.list(new ArrayList<>(), silent))
        .isInstanceOf(LockFailedException.class);
  }

  @Test
  void aFailedUnlockIsReported() {
    LockedList<Integer> list = newList();
    override = request -> request.contains(UNLOCK) ? Set.of() : null;

    assertThatThrownBy(() -> list.add(1)).isInstanceOf(LockFailedException.class);
  }

  @Test
  void aFailedUnlockDoesNotHideTheBlocksOwnException() {
    LockedList<Integer> list = newList();
    override = request -> request.contains(UNLOCK) ? Set.of() : null;

    Throwable thrown = catchThrowable(() -> list.update(l -> l.remove(9)));

    assertThat(Stream.concat(Stream.of(thrown), Stream.of(thrown.getSuppressed())))
        .hasAtLeastOneElementOfType(IndexOutOfBoundsException.class)
        .hasAtLeastOneElementOfType(LockFailedException.class);
  }

  @Test
  void aRefusalInWriteAllReleasesTheOtherLocks() {
    LockedList<Integer> before = Strategy.MUTEX.listOf();
    LockedList<Integer> refusing = newList();
    LockedList<Integer> after = Strategy.MUTEX.listOf();
    override = request -> Set.of();

    assertThatThrownBy(() -> Locked.writeAll(List.of(before, refusing, after), List::size))
        .isInstanceOf(LockFailedException.class);

    Strategy.MUTEX.assertUnlocked(before);
    Strategy.MUTEX.assertUnlocked(after);
  }

  @Test
  void destroyLocksThenDestroysAndNothingFollows() {
    LockedList<Integer> list = newList();

    list.destroy();

    assertThatIllegalStateException().isThrownBy(list::size);
    assertThat(requests).containsExactly(Set.of(LOCK), Set.of(DESTROY));
  }

  @Test
  void aRefusedDestroyChangesNothing() {
    LockedList<Integer> list = newList();
    override = request -> Set.of();

    assertThatThrownBy(list::destroy).isInstanceOf(LockFailedException.class);

    assertStillWorks(list);
  }

  @Test
  void destroyTurnsNewCallersAwayAndWaitsForThoseUnderWay() {
    LockedList<Integer> list = newList();
    Holder inside = Holder.writing(list);
    Running<Throwable> queued = Threads.call(() -> catchThrowable(() -> list.add(1)));
    queued.awaitBlocked();
    Running<Void> destroyer = Threads.start(list::destroy).awaitBlocked();

    assertThatIllegalStateException().isThrownBy(list::size);
    assertThat(requests).containsExactly(Set.of(LOCK), Set.of(LOCK));

    inside.release();
    destroyer.join();
    queued.join();
    assertThat(requests.subList(2, requests.size()))
        .containsExactly(Set.of(UNLOCK), Set.of(UNLOCK), Set.of(LOCK), Set.of(DESTROY));
  }

  private LockedList<Integer> newList() {
    LockedList<Integer> list = Locked.list(new ArrayList<>(), strategy);
    requests.clear();
    return list;
  }

  private void assertStillWorks(LockedList<Integer> list) {
    override = request -> null;
    assertThat(list).isEmpty();
    Threads.start(list::destroy).join();
  }
}
