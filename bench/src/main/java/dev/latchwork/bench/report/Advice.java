package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.subject.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The closing line of a comparison: what to use, or that the difference is within the noise. */
public final class Advice {
  /** With fewer paired rounds than this, winning them all is too often luck. */
  private static final int LEAST_PAIRS = 3;

  /** A smaller gain than this is noise, however steady. */
  private static final double LEAST_GAIN = 1.03;

  /** Wins a tie, since it is the strategy that suffers least when a program's load changes. */
  private static final String ALL_ROUNDER = "adaptive()";

  private final List<Race> races;

  private Advice(List<Race> races) {
    this.races = races;
  }

  /**
   * Weighs the cells equally. If lock strategies ran, it chooses among them; otherwise among the
   * subjects that ran in every cell. A subject that failed anywhere is never chosen.
   */
  public static String of(List<Race> races, List<Subject> subjects) {
    List<Subject> everywhere =
        subjects.stream()
            .filter(
                subject ->
                    races.stream().allMatch(race -> race.finisher(subject.name()).isPresent()))
            .toList();
    if (everywhere.size() < 2) {
      return "No advice: fewer than two subjects finished every cell.";
    }
    List<Subject> rivals = everywhere.subList(1, everywhere.size());
    boolean strategies = rivals.stream().anyMatch(Advice::isStrategy);
    List<String> candidates =
        rivals.stream()
            .filter(subject -> !strategies || isStrategy(subject))
            .map(Subject::name)
            .filter(name -> !name.equals("none()"))
            .toList();
    if (candidates.isEmpty()) {
      return "No advice: none() is only for a container that one thread owns.";
    }
    return new Advice(races).choose(everywhere.get(0).name(), candidates);
  }

  private static boolean isStrategy(Subject subject) {
    return subject.role() == Subject.Role.STRATEGY;
  }

  private String choose(String baseline, List<String> candidates) {
    List<String> ranked =
        candidates.stream()
            .sorted(Comparator.comparingDouble(name -> -ratio(name, baseline)))
            .toList();
    String best = ranked.get(0);
    int rounds =
        races.stream()
            .mapToInt(race -> series(race, baseline).samples().size())
            .min()
            .orElseThrow();
    if (rounds < 2 || rounds * races.size() < LEAST_PAIRS) {
      return "Too few rounds to tell a lead from noise: "
          + best
          + " has "
          + gain(best, baseline)
          + ".";
    }
    if (ranked.indexOf(ALL_ROUNDER) > 0
        && !beats(best, ALL_ROUNDER)
        && beats(ALL_ROUNDER, baseline)) {
      return "Use "
          + ALL_ROUNDER
          + ": "
          + gain(ALL_ROUNDER, baseline)
          + "; "
          + best
          + " reached "
          + Table.decimal(ratio(best, baseline))
          + ", a lead that is within the noise.";
    }
    String gain = gain(best, baseline);
    if (beats(best, baseline)) {
      boolean close = ranked.size() > 1 && !beats(best, ranked.get(1));
      return "Use "
          + best
          + ": "
          + gain
          + (close ? "; its lead over " + ranked.get(1) + " is within the noise." : ".");
    }
    if (beats(baseline, best)) {
      return "Keep " + baseline + ": " + best + " comes nearest, with " + gain + ".";
    }
    return "The difference is within the noise: " + best + " has " + gain + ".";
  }

  private String gain(String subject, String baseline) {
    return Table.decimal(ratio(subject, baseline))
        + " times the throughput of "
        + baseline
        + (races.size() > 1 ? " over these cells" : "");
  }

  /** Returns the geometric mean of the cells' median ratios. */
  private double ratio(String subject, String peer) {
    return Math.exp(
        races.stream()
            .mapToDouble(
                race -> Math.log(series(race, subject).ratioTo(series(race, peer)).median()))
            .average()
            .orElseThrow());
  }

  /** Returns whether the subject's lead over the cells together is more than noise. */
  private boolean beats(String subject, String peer) {
    List<double[]> cells = races.stream().map(race -> logRatios(race, subject, peer)).toList();
    int rounds = cells.stream().mapToInt(cell -> cell.length).min().orElseThrow();
    boolean aheadInEveryRound =
        IntStream.range(0, rounds)
            .allMatch(round -> cells.stream().mapToDouble(cell -> cell[round]).sum() > 0);
    double standardError =
        Math.sqrt(cells.stream().mapToDouble(cell -> StatUtils.variance(cell) / cell.length).sum())
            / cells.size();
    return aheadInEveryRound
        && ratio(subject, peer) >= Math.max(LEAST_GAIN, Math.exp(2 * standardError));
  }

  private static double[] logRatios(Race race, String subject, String peer) {
    return series(race, subject).ratiosTo(series(race, peer)).map(Math::log).toArray();
  }

  private static Series series(Race race, String subject) {
    return race.finisher(subject).orElseThrow();
  }
}
