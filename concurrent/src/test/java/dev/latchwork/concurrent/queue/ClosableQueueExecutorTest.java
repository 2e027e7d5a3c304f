package dev.latchwork.concurrent.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lockfree.Traffic;
import dev.latchwork.testing.Threads;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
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
  void runsEveryTaskOnce() throws InterruptedException {
    pool.setMaximumPoolSize(6);
    pool.setCorePoolSize(3);
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.CallerRunsPolicy());
    queue.setCapacity(100);
    Traffic traffic = new Traffic(3, 20_000);

    Threads.race(
        3,
        thread -> {
          for (int task : traffic.elementsOf(thread)) {
            pool.execute(() -> traffic.settle(task));
          }
        });

    terminate();
    traffic.assertEachSettledOnce();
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
  void purgeAndShutdownNowFindTheQueuedTasks() {
    occupyTheWorker();
    Future<?> cancelled = pool.submit(() -> {});
    Runnable waiting = () -> {};
    pool.execute(waiting);

    cancelled.cancel(false);
    pool.purge();

    assertThat(queue.remainingCapacity()).isOne();
    assertThat(pool.shutdownNow()).containsExactly(waiting);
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
}
