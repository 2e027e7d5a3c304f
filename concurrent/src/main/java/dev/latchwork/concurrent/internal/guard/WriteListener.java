package dev.latchwork.concurrent.internal.guard;

/** Hears of each write to a container. */
public interface WriteListener {
  /** Called under the write lock, before anything has changed. If it throws, nothing will. */
  void beforeWrite();
}
