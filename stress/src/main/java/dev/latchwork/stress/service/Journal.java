package dev.latchwork.stress.service;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedBlockingQueue;
import dev.latchwork.concurrent.lock.LockStrategy;
import java.util.ArrayDeque;

/**
 * Records payments on a thread of its own. Thread-safe. Names differ in length, so the backlog is
 * bounded in characters. When it is full, payers wait.
 */
public final class Journal {
  /** Tells the writer to stop. It is known by its identity. */
  private static final Payment END = new Payment("", ".");

  private final LockedBlockingQueue<Payment> backlog;
  private final Thread writer;
  private final Probe probe;

  Journal(int maxCharacters, LockStrategy strategy, Probe probe) {
    this.probe = probe;
    backlog =
        Locked.blockingQueue(
            new ArrayDeque<>(),
            Payment::length,
            maxCharacters,
            strategy.named("journal").metered());
    writer = new Thread(this::write, "journal");
    writer.start();
  }

  /** {@return the characters that are waiting to be recorded, counted in one step} */
  public int backlog() {
    return backlog.read(waiting -> waiting.stream().mapToInt(Payment::length).sum());
  }

  void append(Payment payment) throws InterruptedException {
    backlog.put(payment);
  }

  /** Records the backlog, and stops. On an interrupt it abandons what is left. */
  void close() {
    try {
      backlog.put(END);
      writer.join();
    } catch (InterruptedException e) {
      writer.interrupt();
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void write() {
    try {
      for (Payment next = backlog.take(); next != END; next = backlog.take()) {
        probe.shop().recorded(next);
      }
    } catch (InterruptedException abandoned) {
      // Only close interrupts this thread.
    }
  }
}
