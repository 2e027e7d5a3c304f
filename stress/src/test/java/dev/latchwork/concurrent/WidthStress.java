package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.Subject.Pair;
import dev.latchwork.stress.Variants;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A reader against a writer while a striped lock takes its stripes into use or out of it. */
public final class WidthStress {
  private WidthStress() {}

  /** The two reads collide, so the writer may be the first to meet the stripes. */
  @JCStressTest
  @Variants("READ_WRITE")
  @Outcome(
      id = {"0", "11"},
      expect = ACCEPTABLE,
      desc = "Before or after the write.")
  @Outcome(expect = FORBIDDEN, desc = "The writer overlooked the reader.")
  @State
  public static class Widening {
    private final Guarded<Pair> pair = Subject.STRATEGY.guard(new Pair());

    @Actor
    public void reader(I_Result result) {
      result.r1 = pair.read(Pair::readSlowly);
    }

    @Actor
    public void readerThenWriter() {
      pair.inspect(Pair::readSlowly);
      pair.update(Pair::writeSlowly);
    }
  }

  /** The first write narrows the lock, so the second no longer looks at the stripes. */
  @JCStressTest
  @Outcome(
      id = {"0", "11"},
      expect = ACCEPTABLE,
      desc = "Before or after the write.")
  @Outcome(expect = FORBIDDEN, desc = "The reader got in on a stripe that was out of use.")
  @State
  public static class Narrowing {
    private final Guarded<Pair> pair = AboutToNarrow.guard(new Pair());

    @Actor
    public void reader(I_Result result) {
      result.r1 = pair.read(Pair::readSlowly);
    }

    @Actor
    public void writer() {
      pair.update(p -> {});
      pair.update(Pair::writeSlowly);
    }
  }
}
