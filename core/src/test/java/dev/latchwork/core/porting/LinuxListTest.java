package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.IntrusiveList.Link;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinuxListTest {
  private record Task(int priority, Link inAll, Link inReady) {
    Task(int priority) {
      this(priority, new Link(), new Link());
    }
  }

  @Test
  void oneElementIsOnTwoLists() {
    IntrusiveList<Task> all = new IntrusiveList<>(Task::inAll);
    IntrusiveList<Task> ready = new IntrusiveList<>(Task::inReady);
    for (Task task : List.of(new Task(2), new Task(3), new Task(1))) {
      all.addLast(task);
      ready.addFirst(task);
    }
    ready.sort(Comparator.comparingInt(Task::priority));
    ready.reverse();
    ready.unlink(all.get(0));
    assertThat(ready).extracting(Task::priority).containsExactly(3, 1);
    assertThat(all).extracting(Task::priority).containsExactly(2, 3, 1);
    assertThat(all.indexOfInstance(ready.getLast())).isEqualTo(2);
  }
}
