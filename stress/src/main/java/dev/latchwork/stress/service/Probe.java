package dev.latchwork.stress.service;

import com.sun.net.httpserver.HttpExchange;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;

/**
 * The points at which the soak watches the service and injects faults. A service of your own needs
 * none of this. Many threads call a probe at once.
 */
public interface Probe {
  /** Changes nothing, and logs failures. */
  Probe NONE = new Probe() {};

  /** Returns the probe of the pages, the accounts and the journal. */
  default ShopProbe shop() {
    return ShopProbe.NONE;
  }

  /** Returns the executor that the HTTP server should use in place of its workers. */
  default Executor around(Executor workers) {
    return workers;
  }

  /** Does the work of one request, after it has been read and before the reply is written. */
  default Reply answer(HttpExchange request, Callable<Reply> work) throws Exception {
    return work.call();
  }

  /** Called under the lock, once a new session is in the store. */
  default void opened(Session session) {}

  /**
   * Called under a lock or lease, at the end of a block that has found or made what it was asked
   * for.
   */
  default void endOfBlock() {}

  /** Called as the last step of the disposer. */
  default void disposed(Session session) {}

  /** Called when the server has stopped taking requests, and before it waits for those it has. */
  default void draining() {}

  /** Receives what a listener or a request threw. */
  default void failed(Exception failure) {
    System.getLogger("sessions").log(System.Logger.Level.ERROR, "a callback failed", failure);
  }
}
