package dev.latchwork.stress.service;

import static java.util.concurrent.TimeUnit.MINUTES;

import com.sun.net.httpserver.HttpServer;
import dev.latchwork.concurrent.queue.ClosableQueue;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ThreadPoolExecutor;

/**
 * Serves a {@link SessionStore} and a {@link Shop} over HTTP, on the loopback address. Thread-safe.
 *
 * <p>Requests wait for a worker in a bounded queue. When that is full, or the server is closing, a
 * request's connection is closed and the request has no effect.
 */
public final class SessionServer implements AutoCloseable {
  /** How many requests are served at once. */
  public static final int WORKERS = 4;

  private static final int BACKLOG = 256;
  private static final int ANY_FREE_PORT = 0;

  private final ClosableQueue<Runnable> waiting = new ClosableQueue<>(BACKLOG);
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(WORKERS, WORKERS, 0, MINUTES, waiting);
  private final HttpServer http;
  private final Probe probe;

  /**
   * Starts a server on a port that the system picks.
   *
   * @param store the sessions, which the caller closes after the server
   * @param shop the pages and accounts, which the caller closes likewise
   * @param probe {@link Probe#NONE}, except in the soak
   */
  public SessionServer(SessionStore store, Shop shop, Probe probe) throws IOException {
    this.probe = probe;
    InetAddress loopback = InetAddress.getLoopbackAddress();
    http = HttpServer.create(new InetSocketAddress(loopback, ANY_FREE_PORT), BACKLOG);
    http.createContext("/", new Routes(store, shop, probe));
    http.setExecutor(probe.around(workers));
    http.start();
  }

  /** {@return the address and port on which it listens} */
  public InetSocketAddress address() {
    return http.getAddress();
  }

  /**
   * Answers the requests that it has accepted, and stops. After a minute, or on an interrupt, it
   * abandons those that are left. The JDK's server may leave a connection open, with no request
   * read from it, if that arrives just as it stops.
   */
  @Override
  public void close() {
    workers.shutdown();
    probe.draining();
    try {
      workers.awaitTermination(1, MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      workers.shutdownNow();
      http.stop(0);
      // Last, because a running pool would replace each worker that the closed queue turns away.
      waiting.close();
    }
  }
}
