package dev.latchwork.concurrent.internal.lock;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.testing.Threads;
import org.junit.jupiter.api.Test;

/**
 * One thread plays the holder, the first in line and a newcomer. With real threads, a kind
 * scheduler lets the waiter in whether or not the lock is kept for it.
 */
class MutexTest {
  private final Mutex mutex = new Mutex();

  @Test
  void theLockIsKeptForAWaiterThatHasLostForLong() {
    assertThat(mutex.tryOvertake(WRITE)).isTrue();
    for (int loss = 0; loss < 4; loss++) {
      assertThat(mutex.tryAcquire(WRITE)).isFalse();
      long start = System.nanoTime();
      Threads.until(() -> System.nanoTime() - start > 2_000_000);
    }
    mutex.unlock(FREE);

    assertThat(mutex.tryOvertake(WRITE)).as("a newcomer gets in").isFalse();
    assertThat(mutex.tryAcquire(WRITE)).as("the waiter gets in").isTrue();
    mutex.unlock(FREE);
    assertThat(mutex.tryOvertake(WRITE)).as("a newcomer gets in after the waiter").isTrue();
  }
}
