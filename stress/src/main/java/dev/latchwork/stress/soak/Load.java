package dev.latchwork.stress.soak;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.latchwork.stress.service.Reply;
import dev.latchwork.stress.service.SessionServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;

/**
 * The clients, and the limit on their rate. Requests go in bursts at full speed: spread evenly, a
 * modest rate would seldom bring two threads to a lock together.
 */
final class Load implements AutoCloseable {
  static final int CLIENTS = 3 * SessionServer.WORKERS;

  private static final int BURSTS_PER_SECOND = 10;

  /** About one in four happens, since a request may not get as far as the stall. */
  private static final double STALLS_ASKED_PER_SECOND = 25;

  /** For a rate so high that the machine may never reach it. */
  private static final double LEAST_STALL_CHANCE = 0.005;

  /** Far more than can be sent before a shutdown begins. */
  private static final int LAST_BURST = 1_000_000;

  private final Semaphore permits = new Semaphore(0);
  private final LongAdder replies = new LongAdder();
  private final List<Thread> clients = new ArrayList<>();
  private final Endpoint service;
  private final Evidence evidence;
  private final Thread pacer;
  private volatile boolean ending;

  /** Starts sending. */
  Load(Endpoint service, Plan plan, Evidence evidence) {
    this.service = service;
    this.evidence = evidence;
    Daemons daemons = new Daemons(evidence);
    SplittableRandom seeds = new SplittableRandom(plan.seed());
    AtomicReference<String> lastUsed = new AtomicReference<>("none");
    double stallChance = Math.max(LEAST_STALL_CHANCE, STALLS_ASKED_PER_SECOND / plan.rate());
    for (int i = 1; i <= CLIENTS; i++) {
      Client client = new Client(this::send, evidence, seeds.split(), stallChance, lastUsed);
      clients.add(daemons.start("client " + i, () -> drive(client)));
    }
    pacer =
        daemons.repeat(
            "pacer",
            Duration.ofSeconds(1).dividedBy(BURSTS_PER_SECOND),
            () -> {
              permits.drainPermits();
              permits.release(plan.rate() / BURSTS_PER_SECOND);
            });
  }

  private void drive(Client client) {
    try {
      client.warmUp();
      while (true) {
        client.step();
      }
    } catch (IOException e) {
      if (!ending) {
        evidence.fail(Check.LOST, "a request got no reply: " + e);
      }
    }
  }

  private Reply send(String method, String path, Mishap mishap) throws IOException {
    try {
      permits.acquire();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    Reply reply = service.send(method, path, mishap);
    replies.increment();
    return reply;
  }

  long replies() {
    return replies.sum();
  }

  /** Lifts the limit for the shutdown. Each client stops at its first request with no reply. */
  void flood() throws InterruptedException {
    ending = true;
    pacer.interrupt();
    pacer.join();
    permits.release(LAST_BURST);
  }

  /** Waits for the clients to stop, once the server has. */
  void awaitClients() throws InterruptedException {
    for (Thread client : clients) {
      SECONDS.timedJoin(client, ServerProcess.PATIENCE_SECONDS);
      if (client.isAlive()) {
        evidence.fail(Check.STUCK, client.getName() + " is still waiting after the shutdown");
        return;
      }
    }
  }

  /** Stops each client before its next request. */
  @Override
  public void close() {
    ending = true;
    pacer.interrupt();
    clients.forEach(Thread::interrupt);
  }
}
