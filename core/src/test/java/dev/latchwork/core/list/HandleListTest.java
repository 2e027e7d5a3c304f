package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static dev.latchwork.core.list.HandleList.Direction.TO_HEAD;
import static dev.latchwork.core.list.HandleList.Direction.TO_TAIL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.EqualsTester;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HandleListTest {
  private final List<String> disposed = new ArrayList<>();
  private final HandleList<String> list = new HandleList<>(disposed::add);
  private final Handle<String> a = list.insertLast("a");
  private final Handle<String> b = list.insertLast("b");
  private final Handle<String> c = list.insertLast("c");

  @Test
  @Tag("slow")
  void nodeIsNoLargerThanLinkedLists() throws ClassNotFoundException {
    assertThat(ListNode.class.getDeclaredFields())
        .hasSameSizeAs(Class.forName("java.util.LinkedList$Node").getDeclaredFields());
  }

  @Test
  void handlesAreEqualWhenTheyNameTheSameItem() {
    new EqualsTester()
        .addEqualityGroup(a, list.head(), list.previous(b))
        .addEqualityGroup(c, list.tail())
        .testEquals();
  }

  @Test
  void everyOperationRefusesAStaleHandle() {
    list.delete(b);
    refusesEverywhere(b, "stale");
    assertThat(list).containsExactly("a", "c");
  }

  @Test
  void everyOperationRefusesAForeignHandle() {
    refusesEverywhere(list.copy().head(), "another list");
    assertThat(list).containsExactly("a", "b", "c");
  }

  private void refusesEverywhere(Handle<String> bad, String words) {
    refused(
        IllegalArgumentException.class,
        words,
        () -> list.get(bad),
        () -> list.set(bad, "x"),
        () -> list.overwrite(bad, "x"),
        () -> list.next(bad),
        () -> list.previous(bad),
        () -> list.isHead(bad),
        () -> list.isTail(bad),
        () -> list.nth(bad, TO_TAIL, 0),
        () -> list.offset(bad, TO_TAIL),
        () -> list.iterate(bad, TO_TAIL, item -> true),
        () -> list.find(bad, TO_TAIL, e -> true),
        () -> list.insertBefore(bad, "x"),
        () -> list.insertAfter(bad, "x"),
        () -> list.delete(bad),
        () -> list.unlink(bad),
        () -> list.remove(bad),
        () -> list.exchange(a, bad),
        () -> list.exchange(bad, a),
        () -> list.moveToHead(bad),
        () -> list.moveToTail(bad),
        () -> list.moveBefore(bad, a),
        () -> list.moveAfter(a, bad));
  }

  @Test
  void removalByAnyRouteMakesHandlesStale() {
    list.asDeque().pop();
    list.removeLast();
    list.subList(0, 1).clear();
    assertThat(List.of(a, b, c)).noneMatch(list::owns);
  }

  @Test
  void itemDisposerReplacesTheListsAndFollowsItsElement() {
    List<String> own = new ArrayList<>();
    Handle<String> d = list.insertAfter(null, "d", own::add);
    list.insertAfter(null, null, own::add);
    list.exchange(a, d);
    list.overwrite(a, "e");
    list.overwrite(a, "e");
    assertThat(list.set(a, "f")).isEqualTo("e");
    list.clear();
    assertThat(own).containsExactly("d", "f");
    assertThat(disposed).containsExactly("b", "c", "a");
  }

  @Test
  void spliceMovesHandlesAndItemDisposers() {
    HandleList<String> source = new HandleList<>();
    List<String> own = new ArrayList<>();
    Handle<String> d = source.insertAfter(null, "d", own::add);
    source.add("e");
    list.splice(source);
    Handle<String> later = source.insertLast("later");
    assertThat(list.previous(d)).isEqualTo(c);
    assertThat(source.owns(d)).isFalse();
    assertThat(list.owns(later)).isFalse();
    list.truncate(3);
    assertThat(own).containsExactly("d");
    assertThat(disposed).containsExactly("e");
    refused(IllegalArgumentException.class, "itself", () -> list.splice(list));
  }

  @Test
  @Tag("slow")
  void handleSurvivesALongRunOfSplices() {
    HandleList<String> holder = list;
    for (int i = 0; i < 200_000; i++) {
      HandleList<String> next = new HandleList<>();
      next.splice(holder);
      holder = next;
      assertEquals("b", holder.get(b));
    }
  }

  @Test
  void visitorMayDeleteItsOwnItem() {
    Handle<String> last =
        list.iterate(
            null,
            TO_HEAD,
            item -> {
              list.delete(item);
              return true;
            });
    assertThat(last).isEqualTo(a);
    assertThat(disposed).containsExactly("c", "b", "a");
    assertThat(list.iterate(null, TO_TAIL, item -> true)).isNull();
  }

  @Test
  void visitorThatDeletesTheNextItemIsToldSo() {
    refused(
        ConcurrentModificationException.class,
        "removed the next item",
        () -> list.iterate(a, TO_TAIL, item -> list.delete(b) != null));
    assertThat(list.iterate(a, TO_TAIL, item -> list.delete(c) != null)).isEqualTo(a);
    list.checkStructure();
  }

  @Test
  void nthHasNoItemAtExtremeOffsets() {
    for (int offset : new int[] {Integer.MIN_VALUE, -3, 3, Integer.MAX_VALUE}) {
      assertThat(list.nth(null, TO_TAIL, offset)).isNull();
      assertThat(list.nth(b, TO_HEAD, offset)).isNull();
    }
    assertThat(list.nth(null, TO_TAIL, -2)).isEqualTo(a);
  }

  @Test
  void onlyWrappedIndexesMayBeNegative() {
    assertThat(list.getWrapped(-3)).isEqualTo("a");
    refused(IndexOutOfBoundsException.class, "-1", () -> list.get(-1), () -> list.add(-1, "x"));
    refused(
        IndexOutOfBoundsException.class,
        "-4 is below -3",
        () -> list.getWrapped(-4),
        () -> list.addWrapped(-4, "x"),
        () -> list.overwriteWrapped(-4, "x"),
        () -> list.deleteWrapped(-4));
  }

  @Test
  void readOnlyListRefusesEveryChangeButCanBeDestroyed() {
    Cursor<String> cursor = list.cursor();
    cursor.first();
    list.setReadOnly(true);
    refused(
        UnsupportedOperationException.class,
        "read-only",
        () -> list.insertFirst("x"),
        () -> list.set(a, "x"),
        () -> list.overwrite(a, "x"),
        () -> list.overwrite(0, "x"),
        () -> list.delete(a),
        () -> list.unlink(a),
        () -> list.remove(a),
        () -> list.exchange(a, b),
        () -> list.moveToTail(a),
        () -> list.splice(list.copy()),
        () -> list.copy().splice(list),
        () -> list.sort(null),
        () -> list.deleteAt(0),
        () -> list.truncate(0),
        () -> list.subList(0, 1).clear(),
        list::reverse,
        list::removeLast,
        list.asDeque()::poll,
        cursor::removeCurrent);
    assertThat(list).containsExactly("a", "b", "c");
    Traits.of(list.asDeque()).dropAll().run();
    assertThat(disposed).containsExactly("a", "b", "c");
  }

  @Test
  void everyStructuralChangeRaisesTheModificationCount() {
    List<Runnable> changes =
        List.of(
            () -> list.add("d"),
            list::removeLast,
            () -> list.addFirst("z"),
            list::removeFirst,
            () -> list.moveToTail(a),
            () -> list.delete(b),
            list::reverse,
            () -> list.sort(null),
            () -> list.addAll(List.of("e")),
            () -> list.splice(list.copy()),
            () -> list.emptyCopy().splice(list));
    for (Runnable change : changes) {
      int before = list.modificationCount();
      change.run();
      assertThat(list.modificationCount()).isGreaterThan(before);
    }
  }

  @Test
  void structureCheckFindsACycleAndAWrongSize() {
    list.size++;
    refused(IllegalStateException.class, "end after 3", list::checkStructure);
    list.size--;
    list.tail.next = list.head;
    refused(IllegalStateException.class, "cycle", list::checkStructure);
  }

  @Test
  void fullListRefusesToGrow() {
    HandleList<String> other = list.copy();
    list.size = Integer.MAX_VALUE;
    refused(OutOfMemoryError.class, "the limit is", () -> list.add("x"), () -> list.splice(other));
    assertThat(other).hasSize(3);
  }

  @Test
  void deepCopyKeepsItemDisposers() {
    List<String> own = new ArrayList<>();
    list.insertBefore(null, "z", own::add);
    list.copy(e -> e + "'").clear();
    assertThat(own).containsExactly("z'");
    assertThat(disposed).containsExactly("a'", "b'", "c'");
  }

  @Test
  void dequeViewAgreesWithArrayDeque() {
    Deque<String> deque = list.asDeque();
    Deque<String> model = new ArrayDeque<>(list);
    List<Function<Deque<String>, Object>> calls =
        List.of(
            d -> d.offerFirst("a"),
            d -> d.offerLast("b"),
            d -> d.offerLast("a"),
            d -> d.offerFirst("c"),
            Deque::pollFirst,
            Deque::pollLast,
            Deque::peekFirst,
            Deque::peekLast,
            d -> d.removeFirstOccurrence("a"),
            d -> d.removeLastOccurrence("a"),
            d -> {
              Iterator<String> backwards = d.descendingIterator();
              if (!backwards.hasNext()) {
                return null;
              }
              String last = backwards.next();
              backwards.remove();
              return last;
            });
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      Function<Deque<String>, Object> call = calls.get(random.nextInt(calls.size()));
      assertEquals(call.apply(model), call.apply(deque));
      assertEquals(List.copyOf(model), list);
    }
    list.clear();
    refused(NoSuchElementException.class, "empty", deque::pop, deque::removeLast, deque::getLast);
  }

  @Test
  void cursorStepsBackInFromEitherEnd() {
    Cursor<String> cursor = list.cursor();
    assertThat(cursor.previous()).isNull();
    assertThat(cursor.next()).isEqualTo("a");
    assertThat(cursor.next("missing"::equals)).isNull();
    assertThat(cursor.next()).isNull();
    assertThat(cursor.previous()).isEqualTo("c");
    assertThat(cursor.handle()).isEqualTo(c);
  }

  @Test
  void cursorStaysInTheGapThatItMakes() {
    Cursor<String> cursor = list.cursor();
    cursor.first("b"::equals);
    assertThat(cursor.removeCurrent()).isEqualTo("b");
    assertThat(cursor.removeCurrent()).isNull();
    assertThat(cursor.next()).isEqualTo("c");
    assertThat(cursor.removeCurrent()).isEqualTo("c");
    list.add("d");
    assertThat(cursor.next()).isEqualTo("d");
    assertThat(disposed).isEmpty();
  }

  @Test
  void cursorSurvivesOtherChangesButNotTheLossOfItsItem() {
    Cursor<String> cursor = list.cursor();
    cursor.first();
    list.delete(b);
    assertThat(cursor.next()).isEqualTo("c");
    list.delete(c);
    refused(
        ConcurrentModificationException.class,
        "left the list",
        cursor::current,
        cursor::next,
        cursor::previous,
        cursor::removeCurrent);
    assertThat(cursor.last()).isEqualTo("a");
  }
}
