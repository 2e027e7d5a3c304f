package dev.latchwork.bench.measure;

import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Workload;
import java.util.List;
import java.util.stream.DoubleStream;

/** Races with made-up figures, for the tests of what is concluded from them. */
public final class Races {
  public static final Cell CELL = Cell.parse(Workload.MAP, "2/90/some");

  private Races() {}

  /** Returns a subject's rounds, in millions of calls a second. */
  public static Series series(String subject, double... millions) {
    return new Series(
        subject,
        DoubleStream.of(millions)
            .mapToObj(each -> new Sample(each * 1e6, 0.5, 0, null, null, ""))
            .toList(),
        null);
  }

  public static Series wrong(String subject) {
    return new Series(subject, List.of(), "it lost a record");
  }

  public static Race race(Series... series) {
    return new Race(CELL, List.of(series));
  }
}
