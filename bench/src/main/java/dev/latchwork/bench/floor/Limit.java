package dev.latchwork.bench.floor;

import static java.util.Objects.requireNonNull;

import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.measure.SubjectFailedException;
import dev.latchwork.bench.workload.Cell;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bound on one of a subject's costs: the least for fairness, and the most for the others.
 *
 * @param peer what the subject's bytes are set against, or null for nothing
 * @param size the elements at the start, or 0 for the workload's usual number
 */
public record Limit(
    Cost cost, String subject, @Nullable String peer, Cell cell, int size, double bound)
    implements Goal {
  /** Runs one round of a subject, under a limit's conditions but at the given size. */
  public interface Probe {
    /** Measures in a new JVM, with {@link Details} unless the cost is timed. */
    Sample run(Limit limit, String subject, int size, int round) throws SubjectFailedException;
  }

  @Override
  public String row() {
    return cost.toString();
  }

  @Override
  public Stream<String> names() {
    return Stream.concat(Stream.of(subject), Stream.ofNullable(peer));
  }

  @Override
  public Limit withSubject(String variant) {
    return new Limit(cost, variant, peer, cell, size, bound);
  }

  /** Measures the cost: in so many rounds if it is timed, and otherwise once. */
  public Spread measure(Probe probe, int rounds) throws SubjectFailedException {
    DoubleStream.Builder figures = DoubleStream.builder();
    for (int round = 1; round <= (cost.isTimed() ? rounds : 1); round++) {
      figures.add(figure(probe, round));
    }
    return Spread.of(figures.build());
  }

  /** Returns the figure that is judged. One starved round is enough to fail fairness. */
  double decisive(Spread figures) {
    return cost == Cost.FAIRNESS ? figures.low() : figures.median();
  }

  boolean allows(Spread figures) {
    return cost == Cost.FAIRNESS ? decisive(figures) >= bound : decisive(figures) <= bound;
  }

  private double figure(Probe probe, int round) throws SubjectFailedException {
    Sample ours = probe.run(this, subject, size, round);
    return switch (cost) {
      case FAIRNESS -> ours.fairness();
      case SCALING -> ours.throughput() / probe.run(this, subject, 10 * size, round).throughput();
      case COLLECTOR -> collectorPercent(ours);
      // The harness allocates a fraction of a byte for each call, and an object takes 16 at least.
      case ALLOCATION ->
          (double)
              Math.round(bytes(ours, Details::bytesPerCall) - peers(probe, Details::bytesPerCall));
      case IDLE_SIZE ->
          size * (bytes(ours, Details::bytesPerElement) - peers(probe, Details::bytesPerElement));
      case MEMORY -> bytes(ours, Details::bytesPerElement) / peers(probe, Details::bytesPerElement);
    };
  }

  private static double collectorPercent(Sample sample) throws SubjectFailedException {
    Double share = sample.collectorShare();
    if (share == null) {
      throw new SubjectFailedException("the collector never ran; raise --round-ms above 1000");
    }
    return 100 * share;
  }

  private double peers(Probe probe, Function<Details, @Nullable Double> figure)
      throws SubjectFailedException {
    return peer == null ? 0 : bytes(probe.run(this, peer, size, 1), figure);
  }

  private static double bytes(Sample sample, Function<Details, @Nullable Double> figure)
      throws SubjectFailedException {
    Double bytes = figure.apply(requireNonNull(sample.details()));
    if (bytes == null) {
      throw new SubjectFailedException("this JVM could not count its bytes");
    }
    return bytes;
  }
}
