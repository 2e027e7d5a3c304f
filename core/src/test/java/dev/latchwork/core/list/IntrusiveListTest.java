package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.testing.SerializableTester;
import dev.latchwork.core.list.IntrusiveList.Link;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class IntrusiveListTest {
  private record Task(String name, Link inQueue, Link inOwner) implements Serializable {
    Task(String name) {
      this(name, new Link(), new Link());
    }
  }

  private final List<Task> disposed = new ArrayList<>();
  private final IntrusiveList<Task> queue =
      new IntrusiveList<>((Function<Task, Link> & Serializable) Task::inQueue, disposed::add);
  private final Task a = new Task("a");
  private final Task b = new Task("b");
  private final Task c = new Task("c");

  @Test
  void elementIsOnAsManyListsAsItHasLinks() {
    IntrusiveList<Task> owned = new IntrusiveList<>(Task::inOwner);
    queue.addAll(List.of(a, b));
    owned.addAll(List.of(b, a));
    assertThat(queue.unlink(a)).isTrue();
    assertThat(queue.unlink(a)).isFalse();
    assertThat(queue).containsExactly(b);
    assertThat(owned).containsExactly(b, a);
    assertThat(disposed).isEmpty();
  }

  @Test
  void neighboursAndPlacesGoByElement() {
    queue.add(b);
    queue.insertBefore(b, a);
    queue.insertAfter(b, c);
    assertThat(Arrays.asList(queue.previous(a), queue.next(a), queue.previous(c), queue.next(c)))
        .containsExactly(null, b, b, null);
    assertThat(queue.indexOfInstance(c)).isEqualTo(2);
    assertThat(queue.delete(b)).isTrue();
    assertThat(queue.delete(b)).isFalse();
    assertThat(queue.indexOfInstance(b)).isEqualTo(-1);
    assertThat(disposed).containsExactly(b);
  }

  @Test
  void linkInUseIsRefusedAndNothingChanges() {
    IntrusiveList<Task> other = new IntrusiveList<>(Task::inQueue);
    queue.add(a);
    other.add(b);
    refused(
        IllegalArgumentException.class,
        "used by this list",
        () -> queue.add(a),
        () -> queue.addAll(List.of(c, c)));
    refused(
        IllegalArgumentException.class,
        "used by another list",
        () -> queue.add(b),
        () -> queue.overwrite(0, b),
        () -> queue.addAll(List.of(c, b)));
    refused(
        IllegalArgumentException.class,
        "not in this list",
        () -> queue.next(b),
        () -> queue.insertAfter(b, c));
    assertThat(queue.unlink(b)).isFalse();
    other.add(c);
    assertThat(queue).containsExactly(a);
    assertThat(other).containsExactly(b, c);
    assertThat(disposed).isEmpty();
  }

  @Test
  void iteratorSurvivesTheReplacementOfItsElement() {
    queue.addAll(List.of(a, b));
    Iterator<Task> walk = queue.iterator();
    walk.next();
    new IntrusiveList<>(Task::inQueue).add(queue.set(0, c));
    walk.remove();
    assertThat(walk.next()).isEqualTo(b);
    assertThat(disposed).containsExactly(c);
  }

  @Test
  void clearingFreesTheLinks() {
    queue.addAll(List.of(a, b));
    queue.clear();
    queue.addAll(List.of(b, a));
    queue.checkStructure();
    assertThat(queue).containsExactly(b, a);
  }

  @Test
  @Tag("slow")
  void longListIsSerializedWithoutFollowingItsLinks() {
    IntStream.range(0, 20_000).forEach(i -> queue.add(new Task("t" + i)));
    IntrusiveList<Task> copy = SerializableTester.reserialize(queue);
    copy.checkStructure();
    assertThat(copy).hasSize(20_000);
    assertThat(copy.next(copy.getFirst()).name()).isEqualTo("t1");
  }
}
