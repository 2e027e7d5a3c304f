package dev.latchwork.concurrent.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ClosableQueueExecutorTest {
  private final ClosableQueue<Runnable> queue = new ClosableQueue<>(2);
  private final ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 1, 1, DAYS, queue);
  private final CountDownLatch release = new CountDownLatch(1);

  @AfterEach
  void terminate() throws InterruptedException {
    release.countDown();
    pool.shutdown();
    assertThat(pool.awaitTermination(90, SECONDS)).isTrue();
  }

  private void occupyTheWorker() {
    pool.execute(
        () -> {
          try {
            release.await();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  @Test
  void rejectsAtTheBoundUntilItIsRaised() {
    occupyTheWorker();
    pool.execute(() -> {});
    pool.execute(() -> {});

    assertThatThrownBy(() -> pool.execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
    queue.setCapacity(3);
    pool.execute(() -> {});
    assertThat(queue).hasSize(3);
  }

  @Test
  void aClosedQueueRejectsNewTasksAndTheQueuedOnesStillRun() throws InterruptedException {
    occupyTheWorker();
    Future<?> queued = pool.submit(() -> {});

    queue.close();

    assertThatThrownBy(() -> pool.execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
    pool.shutdown();
    terminate();
    assertThat(queued).isDone();
  }

  @Test
  void discardingTheOldestGetsUnderAMuchLowerBoundInOneStep() {
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardOldestPolicy());
    occupyTheWorker();
    queue.setCapacity(50_000);
    List<Future<?>> tasks = new ArrayList<>();
    IntStream.range(0, 50_000).forEach(i -> tasks.add(pool.submit(() -> {})));

    queue.setCapacity(10);
    assertThat(queue.size()).isEqualTo(50_000);
    tasks.add(pool.submit(() -> {}));

    assertThat(queue.toArray()).containsExactly(tasks.subList(49_991, 50_001).toArray());
  }

  @Test
  void aHandlerOfOnesOwnPollsOneTaskAtATime() {
    List<Runnable> polled = new ArrayList<>();
    pool.setRejectedExecutionHandler((task, executor) -> polled.add(queue.poll()));
    occupyTheWorker();
    queue.setCapacity(5);
    IntStream.range(0, 5).forEach(i -> pool.execute(() -> {}));
    Runnable oldest = queue.peek();

    queue.setCapacity(1);
    pool.execute(() -> {});

    assertThat(polled).containsExactly(oldest);
    assertThat(queue).hasSize(4);
  }

  @Test
  void discardingTheOldestOfAClosedQueueRejectsTheTaskAndDiscardsNone() throws Exception {
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardOldestPolicy());
    occupyTheWorker();
    Future<?> queued = pool.submit(() -> {});

    queue.close();

    assertThatThrownBy(() -> pool.execute(() -> {}))
        .isInstanceOf(RejectedExecutionException.class)
        .hasMessageContaining("closed");
    release.countDown();
    queued.get(90, SECONDS);
    assertThatThrownBy(() -> pool.execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
    assertThat(queue.poll()).isNull();
  }

  @Test
  void closingARunningPoolsQueueLeavesItsWorkerIdleUntilShutdown() throws Exception {
    List<Thread> workers = new CopyOnWriteArrayList<>();
    pool.setThreadFactory(
        worker -> {
          Thread thread = new Thread(worker);
          workers.add(thread);
          return thread;
        });
    queue.close();

    // The pool is below its core size, so this task bypasses the queue. It is no idle worker.
    Future<Runnable> taken = pool.submit(queue::take);

    assertThatThrownBy(taken::get).hasCauseInstanceOf(QueueClosedException.class);
    Threads.until(() -> workers.size() > 1 || workers.get(0).getState() == Thread.State.WAITING);
    assertThat(workers).hasSize(1);
    terminate();
    assertThat(workers).hasSize(1);
  }
}
