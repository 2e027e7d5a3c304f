package dev.latchwork.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.memory.PoolingAllocator;
import java.nio.ByteBuffer;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;

/**
 * Two threads free the same buffer, then each allocates. The result is whether each free succeeded,
 * how many of the new buffers reuse the freed memory, and the bytes left idle.
 */
@JCStressTest
@Outcome(
    id = {"1, 0, 1, 0", "0, 1, 1, 0"},
    expect = ACCEPTABLE,
    desc = "One free won, and one thread got the memory.")
@Outcome(expect = FORBIDDEN, desc = "The memory was freed twice, lent twice or lost.")
@State
public class PoolingAllocatorStress {
  private final PoolingAllocator allocator = PoolingAllocator.heap(1024);
  private final ByteBuffer shared = allocator.allocate(8).putInt(0, 1);
  private ByteBuffer left;
  private ByteBuffer right;

  @Actor
  public void first(IIII_Result result) {
    result.r1 = tryToFree();
    left = allocator.allocate(8);
  }

  @Actor
  public void second(IIII_Result result) {
    result.r2 = tryToFree();
    right = allocator.allocate(8);
  }

  @Arbiter
  public void count(IIII_Result result) {
    result.r3 = left.getInt(0) + right.getInt(0);
    result.r4 = (int) allocator.retainedBytes();
  }

  private int tryToFree() {
    try {
      allocator.free(shared);
      return 1;
    } catch (IllegalArgumentException refused) {
      return 0;
    }
  }
}
