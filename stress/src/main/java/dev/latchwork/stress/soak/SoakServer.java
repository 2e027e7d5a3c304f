package dev.latchwork.stress.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchwork.stress.service.Probe;
import dev.latchwork.stress.soak.Status.Question;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.UnaryOperator;

/**
 * The server process. It answers the driver's questions until its standard input ends, which
 * happens however the driver goes. The threads that read and answer take none of the service's
 * locks, so they outlast a deadlock.
 */
final class SoakServer {
  private static final Duration STUCK_AFTER = Duration.ofSeconds(30);
  private static final Duration BETWEEN_INTERRUPTS = Duration.ofMillis(5);

  private final Evidence evidence = new Evidence();
  private final Daemons daemons = new Daemons(evidence);
  private final Watchdog watchdog;
  private final Audit audit;

  /** The threads that must have stopped before the service does. */
  private final List<Thread> meddlers;

  private long heapBytes;

  private SoakServer(LockChoice lock, Duration stuckAfter, UnaryOperator<Probe> tamper)
      throws IOException {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> evidence.unexpected(failure));
    Interrupter interrupter = new Interrupter(evidence);
    watchdog = new Watchdog(evidence, stuckAfter);
    audit = new Audit(lock.strategy(), evidence, watchdog, interrupter, tamper);
    daemons.repeat("watchdog", Watchdog.TICK, watchdog::tick);
    meddlers =
        List.of(
            daemons.repeat("interrupts", BETWEEN_INTERRUPTS, interrupter::interruptExposed),
            daemons.repeat("idle interrupts", Watchdog.TICK, interrupter::interruptIdle),
            daemons.repeat("census", Watchdog.TICK, this::takeCensus));
  }

  /** Takes the name of a {@link LockChoice}. */
  public static void main(String[] args) throws IOException {
    serve(LockChoice.valueOf(args[0]), STUCK_AFTER, UnaryOperator.identity());
  }

  /** Runs the service, and ends the JVM. */
  static void serve(LockChoice lock, Duration stuckAfter, UnaryOperator<Probe> tamper)
      throws IOException {
    SoakServer server = new SoakServer(lock, stuckAfter, tamper);
    BlockingQueue<Question> questions = new LinkedBlockingQueue<>();
    server.daemons.start(
        "answers",
        () -> {
          while (true) {
            System.out.println(server.answer(questions.take()).toLine());
          }
        });
    try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      in.lines().map(Question::valueOf).forEach(questions::add);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private Status answer(Question question) throws InterruptedException {
    if (question == Question.WEIGH_HEAP) {
      heapBytes = weighHeap();
    } else if (question == Question.SHUT_DOWN) {
      Thread closer = daemons.start("shutdown", this::shutDown);
      while (closer.isAlive() && evidence.details(Check.STUCK).isEmpty()) {
        closer.join(Watchdog.TICK.toMillis());
      }
    }
    return audit.status(heapBytes);
  }

  private void takeCensus() {
    Watchdog.Job job = watchdog.begin("a census of the store");
    audit.takeCensus();
    job.end();
  }

  private void shutDown() throws Exception {
    Watchdog.Job job = watchdog.begin("the shutdown");
    for (Thread meddler : meddlers) {
      meddler.interrupt();
      meddler.join();
    }
    audit.shutDown();
    // The service's threads are the only ones besides main that would keep a JVM alive.
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!thread.isDaemon() && !thread.getName().equals("main")) {
        thread.join();
      }
    }
    job.end();
  }

  /** Uses the collector's own figures, which leave out what has been allocated since. */
  private static long weighHeap() {
    System.gc();
    long bytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP) {
        bytes += pool.getCollectionUsage().getUsed();
      }
    }
    return bytes;
  }
}
