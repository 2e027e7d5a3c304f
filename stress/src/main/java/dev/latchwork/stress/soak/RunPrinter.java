package dev.latchwork.stress.soak;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Prints a run, laid out for people. */
final class RunPrinter {
  private final PrintWriter out;

  RunPrinter(PrintWriter out) {
    this.out = out;
  }

  void begin(Plan plan, int port) {
    out.printf(
        Locale.ROOT,
        "Soaking for %s on Java %s, at loopback port %d%n"
            + "%d clients, up to %,d requests a second, %s locks, seed %d%n",
        clock(plan.length()),
        Runtime.version(),
        port,
        Load.CLIENTS,
        plan.rate(),
        plan.lock(),
        plan.seed());
  }

  void progress(Duration elapsed, Status status) {
    out.printf(Locale.ROOT, "%8s  %,d requests%n", clock(elapsed), status.served());
  }

  /** A run that is not {@code finished} was cut short, so it has proved none of its claims. */
  void end(Duration elapsed, Status status, HeapTrend heap, Evidence evidence, boolean finished) {
    out.printf(
        Locale.ROOT,
        "%nServed %,d requests in %s. Opened %,d sessions, and disposed of %,d.%n",
        status.served(),
        clock(elapsed),
        status.opened(),
        status.disposed());
    printFaults(status);
    printHeap(heap);
    if (!status.locks().isEmpty()) {
      out.printf("%nLocks%n");
      status.locks().lines().forEach(line -> out.println("  " + line));
    }
    printChecks(evidence, finished);
    out.printf("%n%s%n", evidence.isClean() ? "PASSED" : "FAILED");
  }

  private void printFaults(Status status) {
    out.printf("%nFaults that fired%n");
    for (Fault fault : Fault.values()) {
      out.printf(Locale.ROOT, "  %,9d  %s%n", status.count(fault), fault.description);
    }
  }

  private void printHeap(HeapTrend heap) {
    if (!heap.samples().isEmpty()) {
      out.printf(
          "%nHeap after each full collection, in KB%n  %s%n",
          heap.samples().stream().map(bytes -> Long.toString(bytes / 1024)).collect(joining(" ")));
    }
    if (heap.isComplete()) {
      out.printf(
          Locale.ROOT,
          "  %+d from the first third to the last, of %d allowed%n",
          heap.growth() / 1024,
          HeapTrend.ALLOWANCE_BYTES / 1024);
    }
  }

  private void printChecks(Evidence evidence, boolean finished) {
    out.printf("%nChecks%n");
    for (Check check : Check.values()) {
      List<String> details = evidence.details(check);
      String verdict = !details.isEmpty() ? "FAILED" : finished ? "ok" : "cut short";
      out.printf("  %9s  %s%n", verdict, check.claim);
      details.stream().flatMap(String::lines).forEach(line -> out.printf("%15s%s%n", "", line));
    }
  }

  private static String clock(Duration time) {
    return String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
  }
}
