package dev.latchwork.stress.service;

import dev.latchwork.concurrent.keyed.KeyedLocks;
import dev.latchwork.concurrent.lock.LockStrategy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;

/**
 * Credits that are paid from one account to another. Every account starts at 0, and may go into
 * debt. Thread-safe.
 *
 * <p>The balances stand for rows in another system, which can only be read and written one at a
 * time. The lock of each name makes a payment one step, and holds up no other account.
 */
public final class Accounts {
  private final Map<String, Long> balances = new ConcurrentHashMap<>();
  private final KeyedLocks<String> locks;
  private final Journal journal;
  private final Duration patience;
  private final Probe probe;

  Accounts(Journal journal, Duration patience, LockStrategy strategy, Probe probe) {
    this.journal = journal;
    this.patience = patience;
    this.probe = probe;
    locks = new KeyedLocks<>(strategy.named("accounts").metered());
  }

  /**
   * Makes a payment, and returns what the payer has left.
   *
   * @throws IllegalArgumentException if the payment is longer than the whole journal
   * @throws InterruptedException if interrupted before the journal had room; nothing has changed
   */
  public long pay(Payment payment) throws InterruptedException {
    // First, so that no account is locked during the wait. Payments add up in any order.
    journal.append(payment);
    // Another thread may name these two in the opposite order, which nested blocks could not bear.
    return locks.writeAll(
        List.of(payment.from(), payment.to()),
        () -> probe.shop().paying(payment, () -> settle(payment)));
  }

  /** Returns an account's balance, never from the middle of a payment. */
  public long balance(String name) throws InterruptedException, TimeoutException {
    return locks.read(name, patience, () -> lastStep(name));
  }

  /** {@return how many accounts are locked or awaited} */
  public int locked() {
    return locks.size();
  }

  private long settle(Payment payment) {
    balances.put(payment.from(), stored(payment.from()) - 1);
    balances.put(payment.to(), stored(payment.to()) + 1);
    return lastStep(payment.from());
  }

  private long lastStep(String name) {
    probe.endOfBlock();
    return stored(name);
  }

  private long stored(String name) {
    return balances.getOrDefault(name, 0L);
  }
}
