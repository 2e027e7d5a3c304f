package dev.latchwork.bench.workload;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.Control;

/**
 * Producers submit a task to a fixed pool that uses the subject as its queue, and wait when it is
 * full. The task does the cell's work. A call is one task accepted.
 */
final class ExecutorTrial extends Trial {
  /** Producers pause at this backlog, or an unbounded queue would measure the heap's size. */
  private static final int LONGEST_BACKLOG = 65_536;

  private final BlockingQueue<Runnable> queue;
  private final ThreadPoolExecutor pool;
  private final Runnable task;

  ExecutorTrial(BlockingQueue<Runnable> queue, Cell cell) {
    this.queue = queue;
    task = new Task(cell.work().tokens);
    int size = cell.threads() - cell.producers();
    pool =
        new ThreadPoolExecutor(
            size,
            size,
            0,
            TimeUnit.SECONDS,
            queue,
            ExecutorTrial::daemon,
            ExecutorTrial::waitForRoom);
    pool.prestartAllCoreThreads();
    for (int i = 0; i < cell.producers(); i++) {
      workers.add(new Submitter(cell));
    }
  }

  private static Thread daemon(Runnable body) {
    Thread thread = new Thread(body);
    thread.setDaemon(true);
    return thread;
  }

  private static void waitForRoom(Runnable task, ThreadPoolExecutor pool) {
    try {
      pool.getQueue().put(task);
    } catch (InterruptedException e) {
      throw new RejectedExecutionException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdown();
    try {
      // The JVM's own time limit ends a pool that never finishes.
      pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void verify() {
    close();
    verifyChecksum(pool.getCompletedTaskCount());
  }

  @Override
  public Filled fill() {
    return Filled.collection(queue, unused -> queue.offer(task));
  }

  /** It is comparable so that a priority queue can hold it. */
  private record Task(int tokens) implements Runnable, Comparable<Task> {
    @Override
    public void run() {
      Blackhole.consumeCPU(tokens);
    }

    @Override
    public int compareTo(Task other) {
      return Integer.compare(tokens, other.tokens);
    }
  }

  private final class Submitter extends Worker {
    Submitter(Cell cell) {
      super(cell, 0);
    }

    @Override
    void call(Control control) {
      while (balance % 4096 == 0 && queue.size() > LONGEST_BACKLOG) {
        standAside();
      }
      pool.execute(task);
      balance++;
    }
  }
}
