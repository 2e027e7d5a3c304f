package dev.latchwork.stress.service;

import dev.latchwork.concurrent.lock.LockStrategy;
import java.time.Duration;

/** What the service offers besides sessions: pages, and accounts with a journal. Thread-safe. */
public final class Shop implements AutoCloseable {
  /**
   * How much a shop keeps. Each must be at least 1.
   *
   * @param pages rendered pages
   * @param themes open themes
   * @param journal characters that wait to be recorded
   */
  public record Limits(int pages, int themes, int journal) {}

  private final Pages pages;
  private final Journal journal;
  private final Accounts accounts;

  /**
   * Opens a shop, and starts the journal's thread.
   *
   * @param patience how long a timed method waits for its lock
   * @param locks a strategy that can time out, such as {@code Locks.adaptive()}
   * @param probe {@link Probe#NONE}, except in the soak
   */
  public Shop(Limits limits, Duration patience, LockStrategy locks, Probe probe) {
    pages = new Pages(limits.pages(), limits.themes(), probe);
    journal = new Journal(limits.journal(), locks, probe);
    accounts = new Accounts(journal, patience, locks, probe);
    probe.shop().watch(this);
  }

  /** {@return the pages and their themes} */
  public Pages pages() {
    return pages;
  }

  /** {@return the accounts} */
  public Accounts accounts() {
    return accounts;
  }

  /** {@return the journal of the accounts' payments} */
  public Journal journal() {
    return journal;
  }

  /** Records every payment, and closes every theme. Call it when no more requests can come. */
  @Override
  public void close() {
    journal.close();
    pages.close();
  }
}
