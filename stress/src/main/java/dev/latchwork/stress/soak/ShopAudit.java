package dev.latchwork.stress.soak;

import static java.util.Objects.requireNonNull;

import dev.latchwork.stress.service.Payment;
import dev.latchwork.stress.service.SessionServer;
import dev.latchwork.stress.service.Shop;
import dev.latchwork.stress.service.ShopProbe;
import dev.latchwork.stress.service.Theme;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The probe that injects the shop's faults and checks it. Thread-safe. */
final class ShopAudit implements ShopProbe {
  /** Far less than the clients ask for, so that the caches evict and the journal fills. */
  static final Shop.Limits LIMITS = new Shop.Limits(16, 4, 16);

  private static final int PAYMENTS_BETWEEN_STALLS = 64;

  /** The loads that are running, and the accounts that are in a payment. */
  private final Set<String> claimed = ConcurrentHashMap.newKeySet();

  /** The balances, going by the journal. */
  private final Map<String, Long> replayed = new ConcurrentHashMap<>();

  private final AtomicLong paid = new AtomicLong();
  private final AtomicLong recorded = new AtomicLong();
  private final Evidence evidence;
  private final Saboteur saboteur;
  private final ThemeLedger themes;
  private volatile @Nullable Shop watched;

  ShopAudit(Evidence evidence, Saboteur saboteur) {
    this.evidence = evidence;
    this.saboteur = saboteur;
    // Outside the cache, each worker may have a theme on lease and another to dispose of.
    themes = new ThemeLedger(evidence, LIMITS.themes() + 2 * SessionServer.WORKERS);
  }

  @Override
  public void watch(Shop shop) {
    watched = shop;
  }

  @Override
  public String rendering(String path, Supplier<String> loader) {
    if (shop().pages().cached().contains(path)) {
      evidence.fail(Check.DUPLICATED, "page " + path + " was loaded while the cache had it");
    }
    return alone(List.of("the load of page " + path), loader);
  }

  @Override
  public Theme opening(String name, Supplier<Theme> loader) {
    Theme theme =
        alone(
            List.of("the load of theme " + name),
            () -> {
              saboteur.inLoader();
              return loader.get();
            });
    themes.open(theme);
    return theme;
  }

  @Override
  public String using(Theme theme, Supplier<String> work) {
    return themes.use(
        theme,
        () -> {
          if (saboteur.isAsked(Mishap.INVALIDATE)) {
            shop().pages().dropTheme(theme.name());
            evidence.fire(Fault.INVALIDATION);
          }
          return work.get();
        });
  }

  @Override
  public void closed(Theme theme) {
    themes.dispose(theme);
    saboteur.inDisposer();
  }

  @Override
  public long paying(Payment payment, Supplier<Long> block) {
    paid.incrementAndGet();
    Stream<String> accounts = Stream.of(payment.from(), payment.to()).distinct();
    return alone(accounts.map(name -> "a payment on account " + name).toList(), block);
  }

  @Override
  public void recorded(Payment payment) {
    replayed.merge(payment.from(), -1L, Long::sum);
    replayed.merge(payment.to(), 1L, Long::sum);
    if (recorded.getAndIncrement() % PAYMENTS_BETWEEN_STALLS == 0) {
      saboteur.stall();
    }
    int backlog = shop().journal().backlog();
    evidence.expectAtMost("characters in the journal", LIMITS.journal(), backlog);
    if (backlog + payment.length() > LIMITS.journal()) {
      evidence.fire(Fault.FULL_JOURNAL);
    }
  }

  /** Checks what the shop holds, while up to so many requests are under way. */
  void takeCensus(int requests) {
    // A request adds one page at most, and may not have evicted another yet.
    evidence.expectAtMost(
        "pages in the cache", LIMITS.pages() + requests, shop().pages().cached().size());
    int locked = shop().accounts().locked();
    if (requests == 0 && locked != 0) {
      evidence.fail(Check.LEFT_LOCKED, "accounts locked with no request under way: " + locked);
    }
  }

  /** Call when the shop is closed. */
  void checkBooks() throws InterruptedException {
    themes.checkAllDisposed();
    evidence.expect("payments in the journal", paid.get(), recorded.get());
    if (paid.get() == recorded.get()) {
      for (Map.Entry<String, Long> account : replayed.entrySet()) {
        checkBalance(account.getKey(), account.getValue());
      }
    }
  }

  private void checkBalance(String name, long expected) throws InterruptedException {
    try {
      long balance = shop().accounts().balance(name);
      if (balance != expected) {
        evidence.fail(
            Check.LOST,
            "account " + name + " has " + balance + ", but the journal says " + expected);
      }
    } catch (TimeoutException e) {
      evidence.fail(Check.LEFT_LOCKED, "account " + name + " cannot be read");
    }
  }

  /** Does work during which nobody else may make any of these claims. */
  private <T> T alone(List<String> claims, Supplier<T> work) {
    for (String claim : claims) {
      if (!claimed.add(claim)) {
        evidence.fail(Check.DUPLICATED, claim + " ran twice at once");
      }
    }
    try {
      return work.get();
    } finally {
      claims.forEach(claimed::remove);
    }
  }

  private Shop shop() {
    return requireNonNull(watched);
  }
}
