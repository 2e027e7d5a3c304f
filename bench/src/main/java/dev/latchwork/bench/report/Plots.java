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
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses what is plotted against what. */
final class Plots {
  private static final String THROUGHPUT = "million calls per second";

  private Plots() {}

  /** Returns throughput against threads and against read share, wherever those were varied. */
  static List<Plot> across(List<Race> races) {
    List<Plot> plots = new ArrayList<>();
    List<String> subjects =
        races.stream()
            .flatMap(race -> race.finishers().stream())
            .map(Series::subject)
            .distinct()
            .toList();
    boolean shaped = races.stream().anyMatch(race -> race.cell().producers() > 0);
    for (List<Race> group : groups(races, cell -> reads(cell) + work(cell), Cell::threads)) {
      Cell first = group.get(0).cell();
      plots.addAll(
          lines(
              "Throughput against threads: " + reads(first) + work(first),
              shaped ? "producers:consumers" : "threads",
              subjects,
              group,
              Plots::crew));
    }
    for (List<Race> group : groups(races, cell -> crew(cell) + work(cell), Cell::reads)) {
      Cell first = group.get(0).cell();
      plots.addAll(
          lines(
              "Throughput against read share: " + first.describeThreads() + ", " + work(first),
              "reads",
              subjects,
              group,
              cell -> cell.reads() + "%"));
    }
    return plots;
  }

  /** Returns each subject's throughput. Some subject must have finished. */
  static Plot throughput(Race race) {
    List<Series> ranking = race.ranking();
    Plot plot = new Plot("Throughput", Plot.Style.DOTS, "", ranked(ranking), THROUGHPUT);
    for (int i = 0; i < ranking.size(); i++) {
      plot.add("throughput", i, millions(ranking.get(i)));
    }
    return plot;
  }

  /** Returns each subject's latency, if any was measured. */
  static Optional<Plot> latency(Race race) {
    List<Series> ranking = race.ranking();
    Plot plot =
        new Plot("Latency", Plot.Style.LOG_DOTS, "", ranked(ranking), "nanoseconds per call");
    for (int i = 0; i < ranking.size(); i++) {
      Details.Latency nanos = ranking.get(i).details().map(Details::latency).orElse(null);
      if (nanos != null) {
        plot.add("p50", i, point(nanos.p50()));
        plot.add("p99", i, point(nanos.p99()));
        plot.add("p99.9", i, point(nanos.p999()));
      }
    }
    return plot.marks().isEmpty() ? Optional.empty() : Optional.of(plot);
  }

  /** The rank leads to the table's row, even if the name has been shortened. */
  private static List<String> ranked(List<Series> ranking) {
    return IntStream.range(0, ranking.size())
        .mapToObj(i -> (i + 1) + ". " + ranking.get(i).subject())
        .toList();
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

  /**
   * Returns a chart in as many parts, on one scale, as give each line a mark of its own. A
   * subject's part and mark follow from its place among the whole report's subjects.
   */
  private static List<Plot> lines(
      String title,
      String axis,
      List<String> subjects,
      List<Race> races,
      Function<Cell, String> category) {
    List<String> categories = races.stream().map(Race::cell).map(category).toList();
    double highest =
        races.stream()
            .flatMap(race -> race.finishers().stream())
            .mapToDouble(series -> millions(series).high())
            .max()
            .orElse(0);
    int parts = (subjects.size() + Mark.COUNT - 1) / Mark.COUNT;
    List<Plot> plots = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      String caption = parts == 1 ? title : title + " (" + (part + 1) + " of " + parts + ")";
      Plot plot = new Plot(caption, Plot.Style.LINES, axis, categories, THROUGHPUT);
      plot.scaleTo(highest);
      int size = subjects.size();
      addLines(plot, subjects.subList(part * size / parts, (part + 1) * size / parts), races);
      if (!plot.marks().isEmpty()) {
        plots.add(plot);
      }
    }
    return plots;
  }

  private static void addLines(Plot plot, List<String> subjects, List<Race> races) {
    for (int i = 0; i < subjects.size(); i++) {
      for (int at = 0; at < races.size(); at++) {
        Optional<Series> series = races.get(at).finisher(subjects.get(i));
        if (series.isPresent()) {
          plot.add(subjects.get(i), Mark.of(i), at, millions(series.get()));
        }
      }
    }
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
