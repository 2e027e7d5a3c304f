package dev.latchwork.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.Disposer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DisposalTest {
  private final Disposal disposal = new Disposal();
  private final List<String> disposed = new ArrayList<>();
  private final Disposer<String> failing =
      element -> {
        disposed.add(element);
        throw new IllegalArgumentException(element);
      };

  @Test
  void flushDisposesOnceInOrderAndSkipsNull() {
    disposal.<String>drop(disposed::add, "a");
    disposal.<String>drop(disposed::add, null);
    disposal.drop(null, "no disposer");
    disposal.<String>drop(disposed::add, "b");
    disposal.flush();
    disposal.flush();
    assertThat(disposed).containsExactly("a", "b");
  }

  @Test
  void throwingDisposerDoesNotStopTheRest() {
    disposal.drop(failing, "a");
    disposal.drop(failing, "b");
    assertThatThrownBy(disposal::flush)
        .hasMessage("a")
        .hasSuppressedException(new IllegalArgumentException("b"));
    assertThat(disposed).containsExactly("a", "b");
  }

  @Test
  void earlierFailureSuppressesTheDisposers() {
    Exception earlier = new Exception();
    disposal.drop(failing, "a");
    disposal.flush(earlier);
    assertThat(earlier).hasSuppressedException(new IllegalArgumentException("a"));
  }

  @Test
  void holdPostponesFlushesUntilTheBatchIsRun() {
    disposal.hold();
    disposal.<String>drop(disposed::add, "a");
    disposal.flush();
    Disposal.Batch batch = disposal.release();
    assertThat(disposed).isEmpty();
    batch.run(null);
    assertThat(disposed).containsExactly("a");
    assertThat(disposal.release()).isNull();
  }

  @Test
  void growthPastTheLargestArrayNamesTheLimit() {
    assertThatThrownBy(() -> disposal.reserve(Integer.MAX_VALUE))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessageContaining(String.valueOf(Capacity.MAX));
  }

  @Test
  void retractedDropsAreNeverDisposedOf() {
    List<String> seen = new ArrayList<>();
    Disposal queue = new Disposal();
    queue.drop(seen::add, "before");
    int mark = queue.mark();
    queue.drop(seen::add, "retracted");

    queue.retract(mark);
    queue.drop(seen::add, "after");
    queue.flush();

    assertThat(seen).containsExactly("before", "after");
  }
}
