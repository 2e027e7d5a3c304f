package dev.latchwork.bench;

import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.report.Table;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine;

/**
 * Says what is being measured: on one changing line at a terminal, and a line a round elsewhere.
 */
final class Progress implements Rounds.Listener {
  private final PrintWriter out;
  private final PrintWriter err;
  private final int cells;
  private final boolean verbose;
  private final boolean terminal = Boolean.getBoolean("latchwork.terminal");
  private int finished;
  private int lastRound;

  Progress(CommandLine command, int cells, boolean verbose) {
    out = command.getOut();
    err = command.getErr();
    this.cells = cells;
    this.verbose = verbose;
  }

  @Override
  public void starting(Cell cell, int round, Subject subject) {
    String where =
        "Cell " + (finished + 1) + " of " + cells + " (" + cell.label() + "), round " + round;
    if (terminal) {
      erase();
      err.print(where + ": " + subject.name());
    } else if (round != lastRound) {
      err.println(where);
    }
    err.flush();
    lastRound = round;
  }

  @Override
  public void measured(Cell cell, Subject subject, Sample sample) {
    if (verbose || !sample.profile().isEmpty()) {
      erase();
      Double collector = sample.collectorShare();
      out.printf(
          Locale.ROOT,
          "%s in %s: %s M calls/s, fairness %.2f, JIT compiler %.0f ms%s%n%s",
          subject.name(),
          cell.label(),
          Table.millions(sample.throughput()),
          sample.fairness(),
          sample.compilerMillis(),
          collector == null
              ? ""
              : String.format(Locale.ROOT, ", collector %.1f%%", 100 * collector),
          sample.profile());
      out.flush();
    }
  }

  void cellFinished() {
    erase();
    finished++;
    lastRound = 0;
  }

  private void erase() {
    if (terminal) {
      err.print("\r\u001b[K");
      err.flush();
    }
  }
}
