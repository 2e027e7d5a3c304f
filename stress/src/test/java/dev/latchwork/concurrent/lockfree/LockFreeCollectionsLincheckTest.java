package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.lockfree.LockFreeList.Handle;
import dev.latchwork.stress.Pass;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The queue, the stack and the list are linearizable and obstruction-free. */
public class LockFreeCollectionsLincheckTest {
  @ParameterizedTest
  @ValueSource(
      classes = {OneSlotSegments.class, TwoSlotSegments.class, Stack.class, Registry.class})
  void isLinearizableAndNeverBlocks(Class<?> operations) {
    Pass.modelChecking().checkObstructionFreedom(true).check(operations);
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
    private final List<Handle<Integer>> handles = List.of(subject.append(3), subject.append(1));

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
