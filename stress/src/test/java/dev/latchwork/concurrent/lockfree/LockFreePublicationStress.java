package dev.latchwork.concurrent.lockfree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Iterator;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;

/** An element's plain field arrives with it: through a slot, a new segment, a stack and a list. */
@JCStressTest
@Outcome(id = "-?1, -?1, -?1, -?1", expect = ACCEPTABLE, desc = "Each was absent or whole.")
@Outcome(expect = FORBIDDEN, desc = "An element arrived before its field.")
@State
public class LockFreePublicationStress {
  private final LockFreeQueue<Box> queue = new LockFreeQueue<>(1);
  private final LockFreeStack<Box> stack = new LockFreeStack<>();
  private final LockFreeList<Box> list = new LockFreeList<>();

  private static final class Box {
    int value = 1;
  }

  @Actor
  public void publish() {
    queue.offer(new Box());
    queue.offer(new Box());
    stack.push(new Box());
    list.insertLast(new Box());
  }

  @Actor
  public void read(IIII_Result result) {
    result.r1 = valueOf(queue.poll());
    result.r2 = valueOf(queue.poll());
    result.r3 = valueOf(stack.poll());
    Iterator<Box> walk = list.iterator();
    result.r4 = valueOf(walk.hasNext() ? walk.next() : null);
  }

  private static int valueOf(Box box) {
    return box == null ? -1 : box.value;
  }
}
