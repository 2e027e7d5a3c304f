package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchwork.concurrent.lockfree.LockFreeList.Handle;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class LockFreeListTest {
  private final LockFreeList<Integer> list = new LockFreeList<>();

  @Test
  void aHandleRemovesItsOwnOccurrenceOnce() {
    list.add(7);
    list.add(8);
    Handle<Integer> second = list.insertLast(7);

    assertThat(second.get()).isEqualTo(7);
    assertThat(list.remove(second)).isEqualTo(7);
    assertThat(list.remove(second)).isNull();
    assertThat(second.get()).isNull();
    assertThat(list).containsExactly(7, 8).hasSize(2);
  }

  @Test
  void aHandleKnowsOfARemovalByOtherMeans() {
    Handle<Integer> handle = list.insertLast(1);
    list.clear();

    assertThat(handle.get()).isNull();
    assertThat(list.remove(handle)).isNull();
  }

  @Test
  void refusesAnotherListsHandle() {
    Handle<Integer> foreign = new LockFreeList<Integer>().insertLast(1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> list.remove(foreign))
        .withMessageContaining("another list");
    assertThat(foreign.get()).isOne();
  }

  @Test
  void aListenerMayRemoveItselfAndALaterOne() {
    List<Handle<Integer>> handles =
        List.of(list.insertLast(0), list.insertLast(1), list.insertLast(2));
    List<Integer> called = new ArrayList<>();

    list.forEach(
        listener -> {
          called.add(listener);
          list.remove(handles.get(listener));
          list.remove(handles.get(1));
        });

    assertThat(called).containsExactly(0, 2);
    assertThat(list).isEmpty();
  }

  @Test
  void removalByHandleAloneGivesTheMemoryBackEvenIfAHandleIsKept() {
    Handle<Integer> kept = list.insertLast(-1);
    list.remove(kept);
    List<Handle<Integer>> handles = new ArrayList<>();
    for (int i = 0; i < 200_000; i++) {
      handles.add(list.insertLast(i));
    }
    Collections.shuffle(handles, new Random(1));

    handles.subList(10, handles.size()).forEach(list::remove);

    assertThat(GraphLayout.parseInstance(list, kept).totalSize()).isLessThan(3_000);
    assertThat(list).hasSize(10).isSubsetOf(handles.stream().limit(10).map(Handle::get).toList());
  }

  @Test
  void racingRemovalsShareTheElementsWhileWalksStayInOrder() {
    Traffic traffic = new Traffic(8, 20_000);
    AtomicReference<Handle<Integer>> contested = new AtomicReference<>();

    Threads.race(
        8,
        thread -> {
          for (int element : traffic.elementsOf(thread)) {
            Handle<Integer> own = list.insertLast(element);
            if (element % 500 == 0) {
              list.forEach(traffic.orderCheck()::accept);
              continue;
            }
            Handle<Integer> other = contested.getAndSet(own);
            for (Handle<Integer> handle : other == null ? List.of(own) : List.of(other, own)) {
              Integer removed = list.remove(handle);
              if (removed != null) {
                traffic.settle(removed);
              }
            }
          }
        });

    assertThat(GraphLayout.parseInstance(list).totalSize()).isLessThan(320 * 200);
    assertThat(list).hasSize(320).allSatisfy(traffic::settle);
    traffic.assertEachSettledOnce();
  }
}
