package dev.latchwork.concurrent.internal.observe;

/**
 * Hears when a name comes into use and when it goes out of use. No lock is held. Calls for one name
 * alternate and never overlap, but calls for different names may come on several threads at once.
 */
public interface MeterListener {
  /** The first lock with this name has been made. */
  void added(Meter meter);

  /** The last lock with this name is gone. It also follows an {@link #added} that failed midway. */
  void removed(Meter meter);
}
