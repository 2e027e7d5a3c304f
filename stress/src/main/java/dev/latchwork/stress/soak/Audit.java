package dev.latchwork.stress.soak;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.stress.service.Listeners;
import dev.latchwork.stress.service.Probe;
import dev.latchwork.stress.service.Reply;
import dev.latchwork.stress.service.Session;
import dev.latchwork.stress.service.SessionServer;
import dev.latchwork.stress.service.SessionStore;
import dev.latchwork.stress.service.Shop;
import dev.latchwork.stress.service.ShopProbe;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;

/** The running service, and the probe that injects its faults and checks it. Thread-safe. */
final class Audit implements Probe {
  /** Fewer than the clients hold, so that evictions race with their requests. */
  private static final int MAX_GUESTS = 48;

  private static final Duration PATIENCE = Duration.ofMillis(20);

  /** Long enough that those who wait behind a stall run out of patience. */
  private static final Duration STALL = PATIENCE.multipliedBy(2);

  private static final int TICKS_TO_FILL_THE_QUEUE = 200;

  /** The sessions whose end was announced to the current thread's own listener. */
  private static final ThreadLocal<List<Session>> HEARD = ThreadLocal.withInitial(ArrayList::new);

  private final Evidence evidence;
  private final SessionLedger ledger;
  private final Tasks tasks;
  private final Saboteur saboteur;
  private final Interrupter interrupter;
  private final LongAdder served = new LongAdder();
  private final SessionStore store;
  private final ShopAudit shopAudit;
  private final Shop shop;
  private final SessionServer server;

  /** Ends its first phase when the server starts to drain. */
  private final Phaser draining = new Phaser(1);

  private final AtomicInteger heldTasks = new AtomicInteger();
  private volatile boolean holdingTasks;
  private volatile String locks = "";

  /** Starts the service. Tests use {@code tamper} to come between it and this probe. */
  Audit(
      LockStrategy strategy,
      Evidence evidence,
      Watchdog watchdog,
      Interrupter interrupter,
      UnaryOperator<Probe> tamper)
      throws IOException {
    this.evidence = evidence;
    this.interrupter = interrupter;
    ledger = new SessionLedger(evidence);
    tasks = new Tasks(evidence, watchdog);
    saboteur = new Saboteur(evidence, STALL);
    shopAudit = new ShopAudit(evidence, saboteur);
    Probe probe = tamper.apply(this);
    store = new SessionStore(MAX_GUESTS, PATIENCE, strategy, probe);
    // First in the registry, so that the others depend on a walk that has thrown or stalled.
    store.listeners().subscribe(session -> saboteur.inListener());
    shop = new Shop(ShopAudit.LIMITS, PATIENCE, strategy, probe);
    server = new SessionServer(store, shop, probe);
  }

  @Override
  public ShopProbe shop() {
    return shopAudit;
  }

  @Override
  public Executor around(Executor workers) {
    return task ->
        tasks.submit(
            workers,
            () -> {
              if (holdingTasks) {
                heldTasks.incrementAndGet();
                draining.awaitAdvance(0);
              }
              interrupter.shield(task);
            });
  }

  @Override
  public Reply answer(HttpExchange request, Callable<Reply> work) throws Exception {
    String asked = request.getRequestHeaders().getFirst(Mishap.HEADER);
    Mishap mishap = Mishap.valueOf(requireNonNullElse(asked, Mishap.NONE.name()));
    served.increment();
    try {
      return witness(mishap, mishap == Mishap.INTERRUPT ? () -> interrupter.expose(work) : work);
    } catch (TimeoutException e) {
      evidence.fire(Fault.TIME_OUT);
      throw e;
    }
  }

  /** Does work with a listener of its own, which must hear of each session that the work ends. */
  @SuppressWarnings({"try", "ReferenceEquality"})
  private <T> T witness(Mishap mishap, Callable<T> work) throws Exception {
    Thread owner = Thread.currentThread();
    try (Listeners.Subscription subscription =
        store
            .listeners()
            .subscribe(
                session -> {
                  if (Thread.currentThread() == owner) {
                    HEARD.get().add(session);
                  }
                })) {
      return saboteur.during(mishap, work);
    } finally {
      HEARD.remove();
    }
  }

  @Override
  public void opened(Session session) {
    ledger.open(session);
  }

  @Override
  public void endOfBlock() {
    saboteur.inBlock();
  }

  @Override
  public void disposed(Session session) {
    ledger.dispose(session);
    evidence.expect(
        "calls of a listener for one session", 1, Collections.frequency(HEARD.get(), session));
    saboteur.inDisposer();
  }

  @Override
  public void draining() {
    if (hasQueuedTasks()) {
      evidence.fire(Fault.SHUTDOWN);
    }
    draining.arrive();
  }

  @Override
  public void failed(Exception failure) {
    saboteur.caught(failure);
  }

  /** Compares the store with the ledger, while the service runs. */
  void takeCensus() {
    // A request drops one session at most.
    reconcile(SessionServer.WORKERS);
    shopAudit.takeCensus(SessionServer.WORKERS);
  }

  /** Closes the server with requests in its queue, then the rest, and makes the last checks. */
  void shutDown() throws Exception {
    holdingTasks = true;
    for (int tick = 0; tick < TICKS_TO_FILL_THE_QUEUE && !hasQueuedTasks(); tick++) {
      Thread.sleep(Watchdog.TICK.toMillis());
    }
    server.close();

    tasks.checkAllFinished();
    reconcile(0);
    shopAudit.takeCensus(0);
    evidence.expect("listeners left in the registry", 1, store.listeners().size());
    evidence.expect(
        "time-outs on the locks' meters",
        evidence.fired().getOrDefault(Fault.TIME_OUT, 0L),
        Diagnostics.snapshot().stream().mapToLong(LockStats::timeouts).sum());
    locks = Diagnostics.report();

    closeBadly(store::close);
    ledger.reconcile(List.of(), 0);
    closeBadly(shop::close);
    shopAudit.checkBooks();
  }

  /** Every disposer throws, and none may be skipped for that. */
  private void closeBadly(Runnable close) throws Exception {
    try {
      witness(Mishap.THROW_IN_DISPOSER, Executors.callable(close));
    } catch (RuntimeException failure) {
      saboteur.caught(failure);
    }
  }

  private void reconcile(int inTransit) {
    store.withAll(
        stored -> {
          ledger.reconcile(stored, inTransit);
          return stored.size();
        });
  }

  /** Once every worker is held no task can finish, so this stays true until they are released. */
  private boolean hasQueuedTasks() {
    return heldTasks.get() == SessionServer.WORKERS && tasks.unfinished() > SessionServer.WORKERS;
  }

  Status status(long heapBytes) {
    return new Status(
        server.address().getPort(),
        served.sum(),
        ledger.opened(),
        ledger.disposed(),
        heapBytes,
        locks,
        evidence.fired(),
        evidence.findings());
  }
}
