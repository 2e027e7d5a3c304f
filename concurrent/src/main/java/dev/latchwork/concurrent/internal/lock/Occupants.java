package dev.latchwork.concurrent.internal.lock;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who is at a lock, gathered without taking it. The parts may be from different moments. */
public final class Occupants {
  /** The thread that has the lock to itself. */
  public @Nullable Thread owner;

  /** The {@linkplain ThreadIds numbers} of the threads that share it. */
  public final List<Long> readers = new ArrayList<>();

  /** The threads that wait for it. */
  public final Set<Thread> waiters = new LinkedHashSet<>();

  /** Whether the lock may be held in another process, whose threads are not listed. */
  public boolean hasOtherProcesses;

  /** Starts with nobody. */
  public Occupants() {}

  void addReaders(long soleReader, @Nullable ReaderStripes stripes) {
    if (soleReader != 0) {
      readers.add(soleReader);
    }
    if (stripes != null) {
      stripes.addReadersTo(readers);
    }
  }
}
