package dev.latchwork.stress.soak;

import static java.util.stream.Collectors.joining;

import dev.latchwork.stress.soak.Status.Question;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** One run, as the driver sees it: load, shutdown and verdict. It stops at the first failure. */
final class Soak {
  private static final Duration BETWEEN_QUESTIONS = Duration.ofMillis(100);

  /** Keeps the samples apart in work as well as in time, however slow the machine is. */
  private static final int REPLIES_BETWEEN_SAMPLES = 50;

  private final HeapTrend heap = new HeapTrend();
  private final long start;
  private final Plan plan;
  private final Evidence evidence;
  private final ServerProcess server;
  private final RunPrinter report;
  private Status status;

  private Soak(Plan plan, Evidence evidence, ServerProcess server, RunPrinter report)
      throws IOException, InterruptedException {
    this.plan = plan;
    this.evidence = evidence;
    this.server = server;
    this.report = report;
    status = server.ask(Question.REPORT);
    start = System.nanoTime();
  }

  /**
   * Runs a soak and prints its report.
   *
   * @param serverMain the server process's main class and arguments
   * @return what it found
   * @throws IOException if the server could not be started
   */
  static Evidence run(Plan plan, List<String> serverMain, PrintWriter out)
      throws IOException, InterruptedException {
    Evidence evidence = new Evidence();
    try (ServerProcess server = new ServerProcess(serverMain, new Daemons(evidence), out)) {
      new Soak(plan, evidence, server, new RunPrinter(out)).drive();
    }
    return evidence;
  }

  private void drive() throws InterruptedException {
    report.begin(plan, status.port());
    boolean finished = false;
    try (Load load = new Load(Endpoint.onLoopback(status.port()), plan, evidence)) {
      sustain(load);
      if (evidence.isClean()) {
        finished = shutDown(load);
      } else {
        // The server may know the cause of what a client saw.
        ask(Question.REPORT);
      }
    } catch (IOException e) {
      evidence.fail(Check.UNEXPECTED, String.valueOf(e.getMessage()));
    }
    // After a run that was cut short, killing the server truncates the replies still under way.
    evidence.seal();
    report.end(elapsed(), status, heap, evidence, finished);
  }

  private void sustain(Load load) throws IOException, InterruptedException {
    Duration limit = plan.length().plus(plan.overtime());
    long repliesAtSample = 0;
    long minutesReported = 0;
    while (evidence.isClean() && !heap.isComplete() && elapsed().compareTo(limit) < 0) {
      Thread.sleep(BETWEEN_QUESTIONS.toMillis());
      if (isSampleDue() && load.replies() >= repliesAtSample + REPLIES_BETWEEN_SAMPLES) {
        ask(Question.WEIGH_HEAP);
        heap.add(status.heapBytes());
        repliesAtSample = load.replies();
      } else {
        ask(Question.REPORT);
      }
      if (elapsed().toMinutes() > minutesReported) {
        minutesReported = elapsed().toMinutes();
        report.progress(elapsed(), status);
      }
    }
    if (evidence.isClean() && !unfiredUnderLoad().isEmpty()) {
      neverFired(unfiredUnderLoad());
    }
    if (evidence.isClean()) {
      heap.check(evidence);
    }
  }

  /** Sampling waits for every fault to have fired, since the first of each loads classes. */
  private boolean isSampleDue() {
    int next = heap.samples().size() + 1;
    Duration due = plan.length().multipliedBy(next).dividedBy(HeapTrend.SAMPLES);
    return elapsed().compareTo(due) >= 0 && unfiredUnderLoad().isEmpty();
  }

  /** Returns false if the server may not have reached its last checks. */
  private boolean shutDown(Load load) throws IOException, InterruptedException {
    load.flood();
    ask(Question.SHUT_DOWN);
    if (!evidence.details(Check.STUCK).isEmpty() || !evidence.details(Check.UNEXPECTED).isEmpty()) {
      return false;
    }
    // The JDK's HttpServer can leave open a connection that it accepts as it stops. Only the end of
    // the process closes that one, and its client would wait until then.
    server.close();
    load.awaitClients();
    evidence.expect("replies to the requests that were served", status.served(), load.replies());
    if (status.count(Fault.SHUTDOWN) == 0) {
      neverFired(List.of(Fault.SHUTDOWN));
    }
    return true;
  }

  private List<Fault> unfiredUnderLoad() {
    return Arrays.stream(Fault.values())
        .filter(fault -> fault != Fault.SHUTDOWN && status.count(fault) == 0)
        .toList();
  }

  private void neverFired(List<Fault> faults) {
    evidence.fail(
        Check.UNFIRED,
        faults.stream().map(fault -> "there was no " + fault.description).collect(joining("\n")));
  }

  private void ask(Question question) throws IOException, InterruptedException {
    status = server.ask(question);
    status.findings().forEach(finding -> evidence.fail(finding.check(), finding.detail()));
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
