package dev.latchwork.bench.floor;

import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.measure.SubjectFailedException;
import dev.latchwork.bench.report.Table;
import java.io.PrintWriter;
import java.util.List;

/** Measures limits one by one, and prints each verdict as soon as it is known. */
public final class LimitReport {
  private static final String LINE = "%-11s %-10s %-24s %8s %-16s %11s %7s  %s%n";

  private LimitReport() {}

  /** Returns whether every limit was measured and holds. */
  public static boolean run(List<Limit> limits, Limit.Probe probe, int rounds, PrintWriter out) {
    out.printf(LINE, "row", "cell", "subject", "cost", "", "spread", "limit", "verdict");
    int held = 0;
    for (Limit limit : limits) {
      try {
        Spread figures = limit.measure(probe, rounds);
        held += limit.allows(figures) ? 1 : 0;
        out.printf(
            LINE,
            limit.row(),
            limit.cell().label(),
            limit.subject(),
            Table.decimal(limit.decisive(figures)),
            limit.cost().unit,
            limit.cost().isTimed() ? figures.range() : "",
            Table.decimal(limit.bound()),
            limit.allows(figures) ? "ok" : "BROKEN");
      } catch (SubjectFailedException e) {
        out.println("WRONG in " + limit.row() + " of " + limit.subject() + ": " + e.getMessage());
      }
    }
    out.println(held + " of " + limits.size() + " limits hold.");
    return held == limits.size();
  }
}
