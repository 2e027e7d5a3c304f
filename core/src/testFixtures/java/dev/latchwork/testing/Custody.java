package dev.latchwork.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.Disposer;
import java.util.HashSet;
import java.util.Set;

/**
 * Numbers the elements given to a container, and checks that each leaves exactly once. As a
 * disposer it throws for every seventh element, after noting it.
 */
public final class Custody implements Disposer<Integer> {
  private final Set<Integer> held = new HashSet<>();
  private final Set<Integer> disposed = new HashSet<>();
  private int issued;

  /** Returns a new element, which the container now owns. */
  public Integer issue() {
    held.add(++issued);
    return issued;
  }

  /** Notes that the container handed an element back. */
  public void handedBack(Integer element) {
    assertThat(held.remove(element)).as("%s was held", element).isTrue();
  }

  @Override
  public void dispose(Integer element) {
    handedBack(element);
    disposed.add(element);
    if (fails(element)) {
      throw new DisposerFailure();
    }
  }

  /** Checks that an action disposes of just these elements, and reports every failure in that. */
  public void expectDisposal(Set<Integer> expected, Runnable action) {
    disposed.clear();
    long failures = 0;
    try {
      action.run();
    } catch (DisposerFailure first) {
      failures = 1L + first.getSuppressed().length;
    }
    assertThat(disposed).isEqualTo(expected);
    assertThat(failures).isEqualTo(expected.stream().filter(Custody::fails).count());
  }

  /** Checks that the container has just those elements that have not left. */
  public void assertHolds(Iterable<Integer> container) {
    Set<Integer> present = new HashSet<>();
    container.forEach(present::add);
    assertThat(present).isEqualTo(held);
  }

  private static boolean fails(int element) {
    return element % 7 == 0;
  }

  private static final class DisposerFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
