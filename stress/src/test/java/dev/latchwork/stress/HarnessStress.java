package dev.latchwork.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Shows that a pass is long enough to catch a subtle fault: a release store where a volatile one is
 * needed, so that two threads each miss the other's flag.
 */
@JCStressTest
@Variants(value = "volatile", broken = "release")
@Outcome(
    id = {"0, 1", "1, 0", "1, 1"},
    expect = ACCEPTABLE,
    desc = "At least one saw the other.")
@Outcome(expect = FORBIDDEN, desc = "A load overtook a store.")
@State
public class HarnessStress {
  private static final boolean WEAK = "release".equals(System.getProperty(Variants.PROPERTY));

  private final AtomicInteger left = new AtomicInteger();
  private final AtomicInteger right = new AtomicInteger();

  @Actor
  public void first(II_Result result) {
    result.r1 = raiseThenLook(left, right);
  }

  @Actor
  public void second(II_Result result) {
    result.r2 = raiseThenLook(right, left);
  }

  private static int raiseThenLook(AtomicInteger own, AtomicInteger other) {
    if (WEAK) {
      own.setRelease(1);
    } else {
      own.set(1);
    }
    return other.get();
  }
}
