package dev.latchwork.stress.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.stress.service.Payment;
import dev.latchwork.stress.service.Probe;
import dev.latchwork.stress.service.Shop;
import dev.latchwork.stress.service.ShopProbe;
import dev.latchwork.stress.service.Theme;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

/** Shows the shop's audit what it must refuse, and the nearest thing that it must accept. */
class ShopAuditTest {
  private static final Shop.Limits TOO_ROOMY = new Shop.Limits(100, 1, 100);
  private static final Payment PAYMENT = new Payment("Aa", "BB");

  private final Evidence evidence = new Evidence();
  private final ShopAudit audit = new ShopAudit(evidence, new Saboteur(evidence, Duration.ZERO));

  @Test
  void aCacheMayPassItsCapacityOnlyByTheRequestsUnderWay() {
    try (Shop shop = open(audit)) {
      for (int i = 0; i <= ShopAudit.LIMITS.pages(); i++) {
        shop.pages().page("dark", "page" + i);
      }
      audit.takeCensus(1);
      assertThat(evidence.findings()).isEmpty();

      audit.takeCensus(0);
    }
    assertFailed(Check.BOUND, "pages in the cache: expected at most 16, but found 17");
  }

  @Test
  void aJournalMayBeFullButNoFuller() throws Exception {
    Semaphore disk = new Semaphore(0);
    ShopProbe stalled =
        new ShopProbe() {
          @Override
          public void recorded(Payment payment) {
            disk.acquireUninterruptibly();
            disk.release();
          }
        };
    try (Shop shop = open(stalled)) {
      try {
        audit.watch(shop);
        while (shop.journal().backlog() < ShopAudit.LIMITS.journal()) {
          shop.accounts().pay(PAYMENT);
        }
        audit.recorded(PAYMENT);
        assertThat(evidence.findings()).isEmpty();

        // The writer may not have taken its one payment yet.
        shop.accounts().pay(PAYMENT);
        shop.accounts().pay(PAYMENT);
        audit.recorded(PAYMENT);
      } finally {
        disk.release();
      }
    }
    assertFailed(Check.BOUND, "characters in the journal");
  }

  @Test
  void aPageThatIsLoadedThoughCachedIsADuplicate() {
    try (Shop shop = open(audit)) {
      shop.pages().page("dark", "home");
      shop.pages().page("dark", "home");
      assertThat(evidence.findings()).isEmpty();

      audit.rendering("dark/home", () -> "again");
    }
    assertFailed(Check.DUPLICATED, "loaded while the cache had it");
  }

  @Test
  void loadsMayOverlapOnlyOnDifferentThemes() {
    audit.opening("a", () -> audit.opening("b", () -> new Theme("b")));
    assertThat(evidence.findings()).isEmpty();

    audit.opening("a", () -> audit.opening("a", () -> new Theme("a")));
    assertFailed(Check.DUPLICATED, "the load of theme a ran twice at once");
  }

  @Test
  void paymentsMayOverlapOnlyOnDifferentAccounts() {
    audit.paying(PAYMENT, () -> audit.paying(new Payment("c", "c"), () -> 0L));
    assertThat(evidence.findings()).isEmpty();

    audit.paying(PAYMENT, () -> audit.paying(new Payment("BB", "c"), () -> 0L));
    assertFailed(Check.DUPLICATED, "account BB ran twice at once");
  }

  @Test
  void aLeaseOnAThemeThatWasDisposedOfFails() {
    Theme theme = audit.opening("dark", () -> new Theme("dark"));
    audit.using(theme, () -> "page");
    audit.closed(theme);
    assertThat(evidence.findings()).isEmpty();

    audit.using(theme, () -> "page");
    assertFailed(Check.UNDER_LEASE, "disposed of, yet leased");
  }

  @Test
  void aThemeThatOutlivesTheShopIsLost() throws Exception {
    closeCleanly();
    audit.opening("light", () -> new Theme("light"));
    audit.checkBooks();
    assertFailed(Check.LOST, "never disposed of: 1");
  }

  @Test
  void aPaymentThatTheJournalMissesIsLost() throws Exception {
    closeCleanly();
    audit.paying(PAYMENT, () -> 0L);
    audit.checkBooks();
    assertFailed(Check.LOST, "payments in the journal: expected 2, but found 1");
  }

  @Test
  void aPaymentThatIsRecordedTwiceIsADuplicate() throws Exception {
    closeCleanly();
    audit.recorded(PAYMENT);
    audit.checkBooks();
    assertFailed(Check.DUPLICATED, "payments in the journal: expected 1, but found 2");
  }

  @Test
  void aPaymentThatLeavesNoMarkOnTheBalancesIsLost() throws Exception {
    closeCleanly();
    audit.paying(PAYMENT, () -> 0L);
    audit.recorded(PAYMENT);
    audit.checkBooks();
    assertFailed(Check.LOST, "account BB has 1, but the journal says 2");
  }

  /** Runs a sound shop through one page and one payment. */
  private void closeCleanly() throws InterruptedException {
    try (Shop shop = open(audit)) {
      shop.pages().page("dark", "home");
      shop.accounts().pay(PAYMENT);
    }
    audit.takeCensus(0);
    audit.checkBooks();
    assertThat(evidence.findings()).isEmpty();
  }

  /** Opens a shop that keeps more pages and payments than the audit allows. */
  private static Shop open(ShopProbe watcher) {
    Probe probe =
        new Probe() {
          @Override
          public ShopProbe shop() {
            return watcher;
          }
        };
    return new Shop(TOO_ROOMY, Duration.ZERO, Locks.adaptive(), probe);
  }

  private void assertFailed(Check check, String detail) {
    assertThat(evidence.findings()).extracting(Evidence.Finding::check).containsOnly(check);
    assertThat(evidence.details(check)).anyMatch(each -> each.contains(detail));
  }
}
