package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Setup;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison, or as much of it as has been run.
 *
 * @param command the arguments of {@code ./latchwork}
 * @param keyFile the user's file of keys, or null
 * @param advice the closing line, or null while cells remain
 */
public record Results(
    Instant started,
    List<String> command,
    Machine machine,
    Setup setup,
    @Nullable String keyFile,
    List<Race> races,
    @Nullable String advice) {
  /** Returns these results with one more finished cell. */
  public Results with(Race race) {
    return new Results(
        started,
        command,
        machine,
        setup,
        keyFile,
        Stream.concat(races.stream(), Stream.of(race)).toList(),
        advice);
  }

  /** Returns these results as those of a run that has ended. */
  public Results completed(String closingLine) {
    return new Results(started, command, machine, setup, keyFile, races, closingLine);
  }
}
