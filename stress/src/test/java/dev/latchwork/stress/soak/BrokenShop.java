package dev.latchwork.stress.soak;

import dev.latchwork.stress.service.Payment;
import dev.latchwork.stress.service.Shop;
import dev.latchwork.stress.service.ShopProbe;
import dev.latchwork.stress.service.Theme;
import dev.latchwork.stress.soak.BrokenServer.Defect;
import dev.latchwork.testing.Threads;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** The part of a {@link BrokenServer} that comes between the shop and its audit. */
final class BrokenShop implements ShopProbe {
  private static final String SQUATTER = "squatter";

  private final AtomicBoolean spent = new AtomicBoolean();
  private final Defect defect;
  private final ShopProbe audit;
  private volatile Theme closedEarly;

  BrokenShop(Defect defect, ShopProbe audit) {
    this.defect = defect;
    this.audit = audit;
  }

  /** Returns whether the current thread is the one that must never leave its block. */
  static boolean isSquatter() {
    return Thread.currentThread().getName().equals(SQUATTER);
  }

  private boolean once(Defect wanted) {
    return defect == wanted && !spent.getAndSet(true);
  }

  @Override
  public void watch(Shop shop) {
    audit.watch(shop);
    if (once(Defect.LEAVES_ONE_KEY_LOCKED)) {
      // No client asks for this account, so no request is stuck behind it.
      Thread thread = new Thread(new FutureTask<>(() -> shop.accounts().balance("x")), SQUATTER);
      thread.setDaemon(true);
      thread.start();
      Threads.until(() -> shop.accounts().locked() == 1);
    }
  }

  @Override
  public String rendering(String path, Supplier<String> loader) {
    return audit.rendering(
        path, once(Defect.LOADS_ONE_PAGE_TWICE) ? () -> audit.rendering(path, loader) : loader);
  }

  @Override
  public Theme opening(String name, Supplier<Theme> loader) {
    return audit.opening(name, loader);
  }

  @Override
  public String using(Theme theme, Supplier<String> work) {
    return audit.using(
        theme,
        () -> {
          if (once(Defect.CLOSES_ONE_THEME_IN_USE)) {
            closedEarly = theme;
            audit.closed(theme);
          }
          return work.get();
        });
  }

  @Override
  public void closed(Theme theme) {
    try {
      if (defect != Defect.CLOSES_NO_THEME && !theme.equals(closedEarly)) {
        audit.closed(theme);
      }
    } finally {
      if (once(Defect.CLOSES_ONE_THEME_TWICE)) {
        audit.closed(theme);
      }
    }
  }

  @Override
  public long paying(Payment payment, Supplier<Long> block) {
    return audit.paying(payment, block);
  }

  @Override
  public void recorded(Payment payment) {
    audit.recorded(payment);
  }
}
