package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * A user's read-write lock. Its readers are recorded here, because a nested read must not ask that
 * lock again: it would queue behind a writer that is waiting for the outer read.
 */
final class UserReadWriteLock extends UserLock {
  private static final int NESTED_READ = WRITE + 1;
  private static final int SOLE_READER = WRITE + 2;
  private static final int FIRST_STRIPE = WRITE + 3;

  private final Lock readLock;
  private final AtomicLong soleReader = new AtomicLong();
  private final AtomicReference<@Nullable ReaderStripes> stripes = new AtomicReference<>();

  UserReadWriteLock(ReadWriteLock lock) {
    super(lock.writeLock());
    readLock = lock.readLock();
  }

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    if (exclusiveHold() != FREE) {
      return super.lockRead(deadline);
    }
    long reader = ThreadIds.current();
    if (isReading(reader)) {
      return NESTED_READ;
    }
    take(readLock, deadline);
    try {
      return soleReader.compareAndSet(0, reader)
          ? SOLE_READER
          : FIRST_STRIPE + stripes().claim(reader);
    } catch (Throwable failure) {
      readLock.unlock();
      throw failure;
    }
  }

  @Override
  public void unlock(int token) {
    if (token <= WRITE) {
      super.unlock(token);
    } else if (token != NESTED_READ) {
      if (token == SOLE_READER) {
        soleReader.setRelease(0);
      } else {
        stripes().release(token - FIRST_STRIPE);
      }
      readLock.unlock();
    }
  }

  @Override
  public int hold() {
    return isReading(ThreadIds.current()) ? READ : exclusiveHold();
  }

  @Override
  public boolean isBusy(int hold) {
    ReaderStripes current = stripes.get();
    return super.isBusy(hold)
        || (hold == WRITE && (soleReader.get() != 0 || (current != null && !current.isEmpty())));
  }

  @Override
  public void list(Occupants occupants) {
    super.list(occupants);
    occupants.addReaders(soleReader.get(), stripes.get());
  }

  private boolean isReading(long reader) {
    ReaderStripes current = stripes.get();
    return soleReader.get() == reader || (current != null && current.contains(reader));
  }

  private ReaderStripes stripes() {
    ReaderStripes current;
    while ((current = stripes.get()) == null) {
      stripes.compareAndSet(null, new ReaderStripes());
    }
    return current;
  }
}
