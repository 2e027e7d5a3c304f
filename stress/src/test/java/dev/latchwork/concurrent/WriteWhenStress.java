package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.Subject.Pair;
import dev.latchwork.stress.Variants;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** The only write that a waiter will ever get races its decision to sleep. */
@JCStressTest
@Variants({"MONITOR", "ADAPTIVE"})
@Outcome(id = "1", expect = ACCEPTABLE, desc = "The write came first.")
@Outcome(id = "2", expect = ACCEPTABLE, desc = "The write woke the waiter.")
@Outcome(expect = FORBIDDEN, desc = "The waiter gave up. One that sleeps on fails as a hang.")
@State
public class WriteWhenStress {
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  private final Guarded<Pair> pair = Subject.STRATEGY.guard(new Pair());

  @Actor
  public void waiter(I_Result result) {
    try {
      int checks = pair.writeWhen(p -> ++p.second > 0 && p.first == 1, FOREVER, p -> p.second);
      result.r1 = Math.min(checks, 2);
    } catch (InterruptedException | TimeoutException e) {
      result.r1 = -1;
    }
  }

  @Actor
  public void writer() {
    pair.update(p -> p.first = 1);
  }
}
