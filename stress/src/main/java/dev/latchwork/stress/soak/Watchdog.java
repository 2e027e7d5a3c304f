package dev.latchwork.stress.soak;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds work that never ends. Thread-safe.
 *
 * <p>It measures age in its own ticks and not by the clock. A process that is suspended or starved
 * misses ticks too, so a crowded machine does not look like a stuck thread.
 */
final class Watchdog {
  /** The least time between ticks. */
  static final Duration TICK = Duration.ofMillis(100);

  /** A piece of work that must end. */
  final class Job {
    private final String name;
    private final long born = ticks.get();

    private Job(String name) {
      this.name = name;
    }

    void end() {
      jobs.remove(this);
    }
  }

  private final Set<Job> jobs = ConcurrentHashMap.newKeySet();
  private final AtomicLong ticks = new AtomicLong();
  private final Evidence evidence;
  private final Duration limit;

  Watchdog(Evidence evidence, Duration limit) {
    this.evidence = evidence;
    this.limit = limit;
  }

  Job begin(String name) {
    Job job = new Job(name);
    jobs.add(job);
    return job;
  }

  void tick() {
    long oldestAllowed = ticks.incrementAndGet() - limit.dividedBy(TICK);
    for (Job job : jobs) {
      if (job.born < oldestAllowed && evidence.details(Check.STUCK).isEmpty()) {
        evidence.fail(
            Check.STUCK, job.name + " has not ended in " + limit.toSeconds() + " s\n" + dump());
      }
    }
  }

  private static String dump() {
    StringBuilder text = new StringBuilder(Diagnostics.dump()).append('\n');
    for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
      text.append('"').append(thread.getThreadName()).append("\" ").append(thread.getThreadState());
      if (thread.getLockOwnerName() != null) {
        text.append(", behind \"").append(thread.getLockOwnerName()).append('"');
      }
      for (StackTraceElement frame : thread.getStackTrace()) {
        text.append("\n    at ").append(frame);
      }
      text.append('\n');
    }
    return text.toString();
  }
}
