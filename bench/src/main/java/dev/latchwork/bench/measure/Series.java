package dev.latchwork.bench.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One subject's rounds in one cell.
 *
 * @param failure why the subject is wrong, in which case it has no samples; otherwise null
 */
public record Series(String subject, List<Sample> samples, @Nullable String failure) {
  /** Summarizes one figure over the rounds. */
  public Spread spread(ToDoubleFunction<Sample> figure) {
    return Spread.of(samples.stream().mapToDouble(figure));
  }

  /** Returns the details, which are measured in the first round if at all. */
  public Optional<Details> details() {
    return samples.stream().findFirst().map(Sample::details);
  }

  /** Returns calls per second. */
  public Spread throughput() {
    return spread(Sample::throughput);
  }

  /** Divides each round's throughput by the peer's in the same round, which cancels slow drift. */
  public DoubleStream ratiosTo(Series peer) {
    return IntStream.range(0, samples.size())
        .mapToDouble(
            round -> samples.get(round).throughput() / peer.samples.get(round).throughput());
  }

  /** Summarizes the paired ratios. */
  public Spread ratioTo(Series peer) {
    return Spread.of(ratiosTo(peer));
  }
}
