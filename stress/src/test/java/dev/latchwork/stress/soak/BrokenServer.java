package dev.latchwork.stress.soak;

import com.sun.net.httpserver.HttpExchange;
import dev.latchwork.stress.service.Probe;
import dev.latchwork.stress.service.Reply;
import dev.latchwork.stress.service.Session;
import dev.latchwork.stress.service.ShopProbe;
import java.io.IOException;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** A server process with one defect, for the soak to find. */
final class BrokenServer implements Probe {
  enum Defect {
    SKIPS_ONE_DISPOSAL,
    RUNS_ONE_TASK_TWICE,
    REPEATS_ONE_DISPOSAL,
    HANGS_IN_A_BLOCK,
    LEAKS,
    IGNORES_FAULTS_IN_BLOCKS,
    LOADS_ONE_PAGE_TWICE,
    CLOSES_ONE_THEME_TWICE,
    CLOSES_ONE_THEME_IN_USE,
    CLOSES_NO_THEME,
    LEAVES_ONE_KEY_LOCKED
  }

  private final Queue<byte[]> leaked = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean spent = new AtomicBoolean();
  private final Defect defect;
  private final Probe audit;
  private final ShopProbe shop;

  private BrokenServer(Defect defect, Probe audit) {
    this.defect = defect;
    this.audit = audit;
    shop = new BrokenShop(defect, audit.shop());
  }

  public static void main(String[] args) throws IOException {
    Defect defect = Defect.valueOf(args[0]);
    Duration stuckAfter = Duration.ofSeconds(defect == Defect.HANGS_IN_A_BLOCK ? 1 : 30);
    SoakServer.serve(LockChoice.ADAPTIVE, stuckAfter, audit -> new BrokenServer(defect, audit));
  }

  private boolean once(Defect wanted) {
    return defect == wanted && !spent.getAndSet(true);
  }

  @Override
  public ShopProbe shop() {
    return shop;
  }

  @Override
  public Executor around(Executor workers) {
    return audit.around(
        task -> {
          workers.execute(task);
          if (once(Defect.RUNS_ONE_TASK_TWICE)) {
            workers.execute(task);
          }
        });
  }

  @Override
  public Reply answer(HttpExchange request, Callable<Reply> work) throws Exception {
    if (defect == Defect.LEAKS) {
      leaked.add(new byte[4096]);
    }
    return audit.answer(request, work);
  }

  @Override
  public void opened(Session session) {
    audit.opened(session);
  }

  @Override
  public void endOfBlock() {
    if (once(Defect.HANGS_IN_A_BLOCK) || BrokenShop.isSquatter()) {
      new Semaphore(0).acquireUninterruptibly();
    }
    if (defect != Defect.IGNORES_FAULTS_IN_BLOCKS) {
      audit.endOfBlock();
    }
  }

  @Override
  public void disposed(Session session) {
    try {
      if (!once(Defect.SKIPS_ONE_DISPOSAL)) {
        audit.disposed(session);
      }
    } finally {
      if (once(Defect.REPEATS_ONE_DISPOSAL)) {
        audit.disposed(session);
      }
    }
  }

  @Override
  public void draining() {
    audit.draining();
  }

  @Override
  public void failed(Exception failure) {
    audit.failed(failure);
  }
}
