package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.Subject.Pair;
import dev.latchwork.stress.Variants;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Exclusion, visibility and reader against writer, under each strategy. Each catches none(). */
@Variants(
    value = {
      "MONITOR",
      "MUTEX",
      "FAIR",
      "SPIN",
      "READ_WRITE",
      "READ_WRITE_STRIPED",
      "ADAPTIVE",
      "ADAPTIVE_STRIPED",
      "USER_LOCK_NOT_REENTRANT",
      "USER_READ_WRITE_NOT_REENTRANT",
      "CALLBACK"
    },
    broken = "NONE")
public final class StrategyStress {
  private StrategyStress() {}

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "One after the other.")
  @Outcome(expect = FORBIDDEN, desc = "Both writers were inside.")
  @State
  public static class Exclusion {
    private final Guarded<Pair> pair = Subject.STRATEGY.guard(new Pair());

    @Actor
    public void one(II_Result result) {
      result.r1 = pair.write(p -> ++p.first);
    }

    @Actor
    public void other(II_Result result) {
      result.r2 = pair.write(p -> ++p.first);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The later read saw the earlier write.")
  @Outcome(id = ".*-9.*", expect = ACCEPTABLE, desc = "Refused by none().")
  @Outcome(expect = FORBIDDEN, desc = "A finished write was not seen.")
  @State
  public static class Visibility {
    private final Guarded<Pair> pair = Subject.STRATEGY.guard(new Pair());

    @Actor
    public void one(II_Result result) {
      result.r1 =
          Subject.call(
              () -> {
                pair.update(p -> p.first = 1);
                return pair.read(p -> p.second);
              });
    }

    @Actor
    public void other(II_Result result) {
      result.r2 =
          Subject.call(
              () -> {
                pair.update(p -> p.second = 1);
                return pair.read(p -> p.first);
              });
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 1", "11, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after the write.")
  @Outcome(id = ".*-9.*", expect = ACCEPTABLE, desc = "Refused by none().")
  @Outcome(expect = FORBIDDEN, desc = "The reader saw half of the write.")
  @State
  public static class ReaderAgainstWriter {
    private final Guarded<Pair> pair = Subject.STRATEGY.guard(new Pair());

    @Actor
    public void reader(II_Result result) {
      result.r1 = pair.read(Pair::readSlowly);
    }

    @Actor
    public void writer(II_Result result) {
      result.r2 = Subject.call(() -> pair.write(Pair::writeSlowly));
    }
  }
}
