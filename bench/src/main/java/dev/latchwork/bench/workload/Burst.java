package dev.latchwork.bench.workload;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.infra.Control;

/** Runs a trial's workers for a moment outside JMH, to warm them up or to time single calls. */
public final class Burst {
  /** The JVM option that makes both JMH and bursts use virtual threads. */
  public static final String VIRTUAL_OPTION = "-Djmh.executor=VIRTUAL";

  private static final boolean VIRTUAL = "VIRTUAL".equals(System.getProperty("jmh.executor"));

  private final Control control = new Control();
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private Burst() {}

  /** Runs each worker on a new thread for about this long, and waits for them all. */
  public static void run(Trial trial, Duration time) throws InterruptedException {
    new Burst().run(trial, time, Worker::batch);
  }

  /** Does as {@link #run(Trial, Duration)} does, and returns the nanoseconds of every call. */
  public static Histogram time(Trial trial, Duration time) throws InterruptedException {
    Map<Worker, Histogram> latencies = new HashMap<>();
    trial.workers.forEach(worker -> latencies.put(worker, new Histogram(2)));
    new Burst()
        .run(
            trial,
            time,
            (worker, control) -> worker.timedBatch(control, requireNonNull(latencies.get(worker))));
    Histogram all = new Histogram(2);
    latencies.values().forEach(all::add);
    return all;
  }

  /**
   * Called between batches. A virtual thread that never blocks would keep the rest from running.
   */
  public static void shareCarrier() {
    if (VIRTUAL) {
      Worker.standAside();
    }
  }

  private void run(Trial trial, Duration time, BiConsumer<Worker, Control> batch)
      throws InterruptedException {
    unfinished.set(trial.workers.size());
    for (Worker worker : trial.workers) {
      Thread thread = factory().newThread(() -> drive(worker, batch));
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((unused, thrown) -> abandon(thrown));
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    Thread.sleep(time.toMillis());
    control.stopMeasurement = true;
    for (Thread thread : threads) {
      // A thread that failed may have left a lock held, so the rest are not waited for.
      while (thread.isAlive() && failure.get() == null) {
        thread.join(100);
      }
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw thrown instanceof WrongResultException wrong
          ? wrong
          : new IllegalStateException(thrown);
    }
  }

  private void drive(Worker worker, BiConsumer<Worker, Control> batch) {
    do {
      batch.accept(worker, control);
      shareCarrier();
    } while (!control.stopMeasurement);
    unfinished.decrementAndGet();
    while (worker.isAwaited() && unfinished.get() > 0 && failure.get() == null) {
      worker.call(control);
    }
  }

  private void abandon(Throwable thrown) {
    failure.compareAndSet(null, thrown);
    control.stopMeasurement = true;
    threads.forEach(Thread::interrupt);
  }

  private static ThreadFactory factory() {
    if (!VIRTUAL) {
      return Thread::new;
    }
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JDK has no virtual threads", e);
    }
  }
}
