package dev.latchwork.stress.service;

import dev.latchwork.concurrent.lockfree.LockFreeList;
import java.util.function.Consumer;

/**
 * Those who want to know when a session ends. Thread-safe. It takes no lock, so a slow listener
 * delays only the thread that is calling it, and a listener may subscribe or leave during a call.
 */
public final class Listeners {
  /** A listener's place in the registry. */
  public interface Subscription extends AutoCloseable {
    /** Removes the listener. An announcement that is under way may still reach it. */
    @Override
    void close();
  }

  private final LockFreeList<Consumer<Session>> registry = new LockFreeList<>();
  private final Consumer<Exception> onFailure;

  Listeners(Consumer<Exception> onFailure) {
    this.onFailure = onFailure;
  }

  /** Adds a listener, which is called on the thread that ends each session. */
  public Subscription subscribe(Consumer<Session> listener) {
    LockFreeList.Handle<Consumer<Session>> handle = registry.insertLast(listener);
    return () -> registry.remove(handle);
  }

  /** {@return the number of listeners, exact while none is coming or going} */
  public int size() {
    return registry.size();
  }

  void announce(Session ended) {
    for (Consumer<Session> listener : registry) {
      try {
        listener.accept(ended);
      } catch (RuntimeException failure) {
        onFailure.accept(failure);
      }
    }
  }
}
