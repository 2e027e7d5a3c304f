package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.lockfree.LockFreeList.Handle;
import dev.latchwork.stress.Pass;
import dev.latchwork.stress.Script;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;

/** The queue, the stack and the list are linearizable and obstruction-free. */
public class LockFreeCollectionsLincheckTest {
  @Test
  void queueOfOneSlotSegments() {
    check(
        OneSlotSegments.class,
        "offer 3 / poll, poll | remove 2", // Unlink, as the front enters.
        "offer 3, offer 1, offer 1 / remove 2 | remove 3 | poll", // Unlink, of neighbours.
        "offer 3, offer 3, offer 1 / remove 2, remove 3 | contains 1, remove 1", // Going back.
        "offer 3 / offer 1, offer 1 | remove 1, remove 3, offer 2", // Unlink, as the tail lags.
        "poll / offer 3, contains 1 | offer 1, poll, poll"); // Link and retire.
  }

  @Test
  void queueOfTwoSlotSegments() {
    check(
        TwoSlotSegments.class,
        "offer 3, poll, poll, poll / offer 1 | offer 2, peek, poll", // Seal, by the front.
        "offer 1 / offer 3 | offer 2, contains 3, poll"); // Seal, by a walk.
  }

  @Test
  void stack() {
    check(
        Stack.class,
        "offer 3 / poll, poll | remove 2", // Take and unlink.
        "offer 3 / contains 1, remove 1 | poll, poll, offer 1", // A walk goes back.
        "offer 3 / popAll | remove 2, contains 1",
        "offer 3 / remove 2 | offer 2, poll, contains 2"); // An equal element is pushed over it.
  }

  @Test
  void list() {
    check(
        Registry.class,
        "removeByHandle 0 / removeByHandle 1, isEmpty | add 2, contains 2", // Last.
        "add 2, add 2 / removeByHandle 0, removeByHandle 1 | contains 2", // A walk goes back.
        "removeByHandle 0 / add 2 | add 3, removeByHandle 1, remove 2", // The tail is unlinked.
        "add 2 / removeByHandle 0 | removeByHandle 1 | remove 3"); // Take and unlink.
  }

  /** Checks the given scenarios, which random ones would seldom reach, and then random ones. */
  private static void check(Class<?> operations, String... scenarios) {
    ModelCheckingOptions options =
        Pass.modelChecking().iterations(Pass.scenarios(5, 8)).checkObstructionFreedom(true);
    for (String scenario : scenarios) {
      options.addCustomScenario(parse(operations, scenario));
    }
    options.check(operations);
  }

  /** Reads "calls made first / one thread's calls | another's". */
  private static ExecutionScenario parse(Class<?> operations, String scenario) {
    List<String> parts = List.of(scenario.split(" [/|] ", -1));
    return new Script(operations)
        .scenario(
            parts.get(0),
            parts.subList(1, parts.size()),
            "contains 1, contains 3",
            "sizeIsExactAtRest");
  }

  /** Few values, so that searches hit and duplicates occur. */
  public abstract static class CollectionOperations<C extends Collection<Integer>> {
    final C subject;

    CollectionOperations(C subject) {
      this.subject = subject;
      subject.addAll(List.of(1, 2));
    }

    @Operation
    public boolean add(@Param(gen = IntGen.class, conf = "1:3") int element) {
      return subject.add(element);
    }

    @Operation
    public boolean remove(@Param(gen = IntGen.class, conf = "1:3") int element) {
      return subject.remove(element);
    }

    @Operation
    public boolean contains(@Param(gen = IntGen.class, conf = "1:3") int element) {
      return subject.contains(element);
    }

    @Validate
    public void sizeIsExactAtRest() {
      Contents.checkSize(subject);
    }
  }

  public abstract static class QueueOperations<Q extends Queue<Integer>>
      extends CollectionOperations<Q> {
    QueueOperations(Q subject) {
      super(subject);
    }

    @Operation
    public boolean offer(@Param(gen = IntGen.class, conf = "1:3") int element) {
      return subject.offer(element);
    }

    @Operation
    public Integer poll() {
      return subject.poll();
    }

    /** Also what {@code isEmpty} does. */
    @Operation
    public Integer peek() {
      return subject.peek();
    }
  }

  public static class OneSlotSegments extends QueueOperations<LockFreeQueue<Integer>> {
    public OneSlotSegments() {
      super(new LockFreeQueue<>(1));
    }
  }

  public static class TwoSlotSegments extends QueueOperations<LockFreeQueue<Integer>> {
    public TwoSlotSegments() {
      super(new LockFreeQueue<>(2));
    }
  }

  public static class Stack extends QueueOperations<LockFreeStack<Integer>> {
    public Stack() {
      super(new LockFreeStack<>());
    }

    /** Also what {@code clear} does. */
    @Operation
    public List<Integer> popAll() {
      return subject.popAll();
    }
  }

  public static class Registry extends CollectionOperations<LockFreeList<Integer>> {
    private final List<Handle<Integer>> handles =
        List.of(subject.insertLast(3), subject.insertLast(1));

    public Registry() {
      super(new LockFreeList<>(0));
      subject.remove(1);
      subject.remove(2);
    }

    @Operation
    public Integer removeByHandle(@Param(gen = IntGen.class, conf = "0:1") int which) {
      return subject.remove(handles.get(which));
    }

    @Operation
    public boolean isEmpty() {
      return subject.isEmpty();
    }
  }
}
