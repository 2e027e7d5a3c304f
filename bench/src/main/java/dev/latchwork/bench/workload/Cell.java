package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;

/**
 * One set of conditions under which subjects are compared.
 *
 * @param producers how many of the threads only produce, or 0 if all threads do the same
 * @param reads the percentage of calls that read, or {@link #FIXED_MIX}
 */
public record Cell(Workload workload, int threads, int producers, int reads, Work work)
    implements Serializable {
  /** The read share of a workload that does not let it be chosen. */
  public static final int FIXED_MIX = -1;

  /** Reads what {@link #label} wrote. */
  public static Cell parse(Workload workload, String label) {
    String[] parts = label.split("/", -1);
    String[] shape = parts[0].split(":", -1);
    int first = Integer.parseInt(shape[0]);
    return new Cell(
        workload,
        shape.length == 1 ? first : first + Integer.parseInt(shape[1]),
        shape.length == 1 ? 0 : first,
        parts.length == 3 ? Integer.parseInt(parts[1]) : FIXED_MIX,
        Work.valueOf(parts[parts.length - 1].toUpperCase(Locale.ROOT)));
  }

  /** Returns the short form: {@code 2/90/some}, {@code 8/none} or {@code 1:1/none}. */
  public String label() {
    return (producers == 0 ? String.valueOf(threads) : producers + ":" + (threads - producers))
        + (reads == FIXED_MIX ? "" : "/" + reads)
        + "/"
        + work;
  }

  /** Returns the conditions in words. */
  public String describe() {
    return workload
        + ": "
        + describeThreads()
        + (reads == FIXED_MIX ? "" : ", " + reads + "% reads")
        + (work == Work.NONE ? ", no" : ", some")
        + " work between calls";
  }

  /** Returns the threads in words. */
  public String describeThreads() {
    return producers == 0
        ? count(threads, "thread")
        : count(producers, "producer") + ", " + count(threads - producers, "consumer");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns why the subject cannot run in this cell, if it cannot. */
  public Optional<String> refusal(Subject subject) {
    if (!workload.accepts(subject.kind())) {
      return Optional.of(
          subject.name()
              + " cannot run the workload "
              + workload
              + ", which needs "
              + workload.needs());
    }
    boolean oneConsumer = threads - producers == 1;
    String limit =
        switch (subject.role()) {
          case STRATEGY, SHARED -> null;
          case ONE_CONSUMER -> oneConsumer ? null : " allows only one consumer";
          case ONE_TO_ONE ->
              oneConsumer && producers <= 1 ? null : " allows only one producer and one consumer";
          case UNSHARED ->
              threads == 1 ? null : " is not thread-safe, so it runs only with --threads 1";
        };
    return Optional.ofNullable(limit).map(text -> subject.name() + text);
  }

  /** Returns how many threads are measured. An executor's own threads are not. */
  public int callers() {
    return workload == Workload.EXECUTOR ? producers : threads;
  }

  /** Returns whether every measured thread could make the same number of calls. */
  public boolean hasEvenShares() {
    return workload != Workload.HANDOFF || 2 * producers == threads;
  }
}
