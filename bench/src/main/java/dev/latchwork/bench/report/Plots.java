package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Chooses what is plotted against what. */
final class Plots {
  private static final String THROUGHPUT = "million calls per second";

  private Plots() {}

  /** Returns throughput against threads and against read share, wherever those were varied. */
  static List<Plot> across(List<Race> races) {
    List<Plot> plots = new ArrayList<>();
    boolean shaped = races.stream().anyMatch(race -> race.cell().producers() > 0);
    for (List<Race> group : groups(races, cell -> reads(cell) + work(cell), Cell::threads)) {
      Cell first = group.get(0).cell();
      plots.add(
          lines(
              "Throughput against threads: " + reads(first) + work(first),
              shaped ? "producers:consumers" : "threads",
              group,
              Plots::crew));
    }
    for (List<Race> group : groups(races, cell -> crew(cell) + work(cell), Cell::reads)) {
      Cell first = group.get(0).cell();
      plots.add(
          lines(
              "Throughput against read share: " + first.describeThreads() + ", " + work(first),
              "reads",
              group,
              cell -> cell.reads() + "%"));
    }
    return plots;
  }

  /** Returns each subject's throughput and, if it was measured, latency. */
  static List<Plot> within(Race race) {
    List<Series> ranking = race.ranking();
    List<String> names = ranking.stream().map(Series::subject).toList();
    Plot throughput = new Plot("Throughput", Plot.Style.DOTS, "", names, THROUGHPUT);
    Plot latency = new Plot("Latency", Plot.Style.LOG_DOTS, "", names, "nanoseconds per call");
    boolean timed = false;
    for (int i = 0; i < ranking.size(); i++) {
      throughput.add("throughput", i, millions(ranking.get(i)));
      Details.Latency nanos = ranking.get(i).details().map(Details::latency).orElse(null);
      if (nanos != null) {
        timed = true;
        latency.add("p50", i, point(nanos.p50()));
        latency.add("p99", i, point(nanos.p99()));
        latency.add("p99.9", i, point(nanos.p999()));
      }
    }
    return ranking.isEmpty()
        ? List.of()
        : timed ? List.of(throughput, latency) : List.of(throughput);
  }

  /** Returns the sets of two or more races that share a key, each in the order of the variable. */
  private static List<List<Race>> groups(
      List<Race> races, Function<Cell, String> key, Function<Cell, Integer> variable) {
    Map<String, List<Race>> groups = new LinkedHashMap<>();
    races.stream()
        .sorted(Comparator.comparing(race -> variable.apply(race.cell())))
        .forEach(
            race ->
                groups
                    .computeIfAbsent(key.apply(race.cell()), unused -> new ArrayList<>())
                    .add(race));
    return groups.values().stream().filter(group -> group.size() > 1).toList();
  }

  private static Plot lines(
      String title, String axis, List<Race> races, Function<Cell, String> category) {
    Plot plot =
        new Plot(
            title,
            Plot.Style.LINES,
            axis,
            races.stream().map(Race::cell).map(category).toList(),
            THROUGHPUT);
    // The most threads come first, so that a subject for one thread does not shift the colours.
    for (int i = races.size() - 1; i >= 0; i--) {
      for (Series series : races.get(i).finishers()) {
        plot.add(series.subject(), i, millions(series));
      }
    }
    return plot;
  }

  private static String crew(Cell cell) {
    return cell.label().substring(0, cell.label().indexOf('/'));
  }

  private static String reads(Cell cell) {
    return cell.reads() == Cell.FIXED_MIX ? "" : cell.reads() + "% reads, ";
  }

  private static String work(Cell cell) {
    return cell.work() == Work.NONE ? "no work" : "some work";
  }

  private static Spread millions(Series series) {
    return series.spread(sample -> sample.throughput() / 1e6);
  }

  /** A coarse clock can report no time at all, which a logarithmic scale cannot show. */
  private static Spread point(long nanos) {
    return Spread.of(DoubleStream.of((double) Math.max(1, nanos)));
  }
}
