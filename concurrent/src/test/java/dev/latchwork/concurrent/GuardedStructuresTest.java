package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.graph.Graph;
import dev.latchwork.core.graph.GraphNode;
import dev.latchwork.core.memory.Allocator;
import dev.latchwork.core.memory.MemoryPool;
import dev.latchwork.core.memory.StackAllocator;
import dev.latchwork.core.memory.StreamBuffer;
import dev.latchwork.core.tree.BinaryTree;
import dev.latchwork.core.tree.Tree;
import dev.latchwork.core.tree.TreeNode;
import dev.latchwork.core.tree.Visitor.Step;
import dev.latchwork.testing.Threads;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The trees, the graph and the memory classes under {@link Locked#guard}. */
class GuardedStructuresTest {
  private final List<String> disposed = new ArrayList<>();

  /** Where disposers prove that the lock is free; null once it is being destroyed. */
  private Guarded<?> probed;

  static Stream<LockStrategy> strategies() {
    return Stream.of(Locks.monitor(), Locks.mutex(), Locks.readWrite(), Locks.adaptive());
  }

  private void dispose(String element) {
    if (probed != null) {
      Threads.start(() -> probed.update(contents -> {})).join();
    }
    disposed.add(element);
  }

  /** Checks that a change drops "dropped" after the unlock, and that destroy then drops "kept". */
  private <T> void checkDisposal(T container, LockStrategy strategy, Consumer<T> change) {
    Guarded<T> guarded = Locked.guard(container, strategy);
    probed = guarded;
    guarded.update(change.andThen(changed -> assertThat(disposed).isEmpty()));
    assertThat(disposed).containsExactly("dropped");
    probed = null;
    guarded.destroy();
    assertThat(disposed).containsExactly("dropped", "kept");
    assertThatIllegalStateException().isThrownBy(() -> guarded.inspect(contents -> {}));
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aTreeDisposesAfterTheUnlock(LockStrategy strategy) {
    checkDisposal(
        new Tree<String>(this::dispose),
        strategy,
        tree -> tree.delete(tree.addChild(tree.addRoot("kept"), "dropped")));
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aBinaryTreeDisposesAfterTheUnlock(LockStrategy strategy) {
    checkDisposal(
        new BinaryTree<String>(this::dispose),
        strategy,
        tree -> tree.deleteSubtree(tree.addLeft(tree.addRoot("kept"), "dropped")));
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aGraphDisposesAfterTheUnlock(LockStrategy strategy) {
    checkDisposal(
        new Graph<String>(this::dispose),
        strategy,
        graph -> graph.overwrite(graph.add("dropped"), "kept"));
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aPoolRunsDestructorsAfterTheUnlock(LockStrategy strategy) {
    checkDisposal(
        new MemoryPool(),
        strategy,
        pool -> {
          pool.register("kept", this::dispose);
          ByteBuffer buffer = pool.allocate(1).put((byte) 1);
          pool.setDisposer(buffer, dying -> dispose(dying.get() == 1 ? "dropped" : "corrupt"));
          pool.free(buffer);
        });
  }

  @Test
  void readersAreInsideTogether() {
    for (Object container :
        List.of(
            new Tree<>(),
            new BinaryTree<>(),
            new Graph<>(),
            new MemoryPool(),
            new StackAllocator(8))) {
      Guarded<Object> guarded = Locked.guard(container, Locks.readWrite());
      CountDownLatch inside = new CountDownLatch(2);
      Threads.race(
          2,
          thread ->
              guarded.inspect(
                  contents -> {
                    inside.countDown();
                    Threads.await(inside);
                  }));
      assertThat(inside.getCount()).isZero();
    }
  }

  @Test
  void readersOfAStreamBufferTakeTurnsBecauseTheyMoveItsPosition() {
    StreamBuffer buffer = new StreamBuffer();
    buffer.write(new byte[] {1, 2});
    buffer.seek(0);
    Guarded<StreamBuffer> guarded = Locked.guard(buffer, Locks.readWrite());
    Threads.Running<Integer> second =
        guarded.read(
            contents -> {
              Threads.Running<Integer> waiting =
                  Threads.call(() -> guarded.<Integer>read(StreamBuffer::read)).awaitBlocked();
              assertThat(contents.read()).isOne();
              return waiting;
            });
    assertThat(second.join()).isEqualTo(2);
  }

  @Test
  void destroyFreesAStackAndClosesAStreamBuffer() {
    StackAllocator stack = new StackAllocator(8);
    stack.allocate(8);
    Locked.guard(stack, Locks.mutex()).destroy();
    assertThat(stack.isEmpty()).isTrue();

    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    Guarded<StreamBuffer> guarded =
        Locked.guard(new StreamBuffer(Allocator.heap(), 8, 8, sink), Locks.mutex());
    guarded.update(buffer -> buffer.write(7));
    guarded.destroy();
    assertThat(sink.toByteArray()).containsExactly(7);
  }

  @Test
  void subtreesMoveBetweenTwoGuardedTreesWhileOthersWalkThem() {
    AtomicInteger drops = new AtomicInteger();
    List<Guarded<Tree<String>>> trees = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Tree<String> tree = new Tree<>(element -> drops.incrementAndGet());
      tree.addRoot(null);
      trees.add(Locked.guard(tree, Locks.adaptive()));
    }
    Threads.race(
        4,
        thread -> {
          Guarded<Tree<String>> from = trees.get(thread % 2);
          Guarded<Tree<String>> to = trees.get(1 - thread % 2);
          for (int i = 0; i < 2000; i++) {
            TreeNode<String> node = from.write(tree -> tree.addChild(tree.root(), "moving"));
            Locked.writeAll(
                from,
                to,
                (source, target) -> {
                  target.graft(target.root(), source.removeSubtree(node));
                  return null;
                });
            to.inspect(Tree::checkStructure);
            to.update(tree -> tree.delete(node));
          }
        });
    assertThat(drops).hasValue(4 * 2000);
  }

  @Test
  void walksOfOneGraphDoNotDisturbEachOther() {
    Graph<Integer> graph = new Graph<>();
    GraphNode<Integer> hub = graph.add(0);
    Guarded<Graph<Integer>> guarded = Locked.guard(graph, Locks.readWrite());
    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 150; i++) {
            guarded.update(g -> g.link(g.target(g.link(hub, g.add(thread))), hub));
            guarded.inspect(
                g -> {
                  List<GraphNode<Integer>> seen = new ArrayList<>();
                  g.walkBreadthFirst(
                      hub,
                      (node, depth) -> {
                        seen.add(node);
                        return Step.CONTINUE;
                      });
                  assertThat(seen).isEqualTo(g.nodes());
                });
          }
        });
  }
}
