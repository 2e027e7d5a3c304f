package dev.latchwork.concurrent.diagnostics;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.jmx.Publishing;
import dev.latchwork.concurrent.internal.observe.WatchRegistry;
import java.util.List;
import java.util.Optional;

/**
 * Says which containers are slowing a server down, and who is at their locks.
 *
 * <pre>{@code
 * var sessions = Locked.map(new HashMap<>(), Locks.adaptive().named("sessions").metered());
 * System.out.println(Diagnostics.report());
 * }</pre>
 *
 * <p>Locks with the same name add up. A name's figures last until the last of its containers is
 * destroyed or collected.
 *
 * <p><b>Thread safety:</b> Thread-safe. It never takes a container's lock.
 */
public final class Diagnostics {
  private Diagnostics() {}

  /** {@return the figures of every metered name, the longest total wait first} */
  public static List<LockStats> snapshot() {
    return WatchRegistry.meters().stream()
        .map(LockStats::new)
        .sorted(
            comparing((LockStats stats) -> stats.waits().total())
                .thenComparingLong(LockStats::contended)
                .reversed())
        .toList();
  }

  /**
   * Returns the figures of one name.
   *
   * @param name as given to {@code named(...)}, or the simple class name of an unnamed container
   * @return the figures, or nothing if no live metered container has that name
   */
  public static Optional<LockStats> snapshot(String name) {
    requireNonNull(name, "name");
    return WatchRegistry.meters().stream()
        .filter(meter -> meter.name.equals(name))
        .findAny()
        .map(LockStats::new);
  }

  /**
   * {@return a table of the twenty most contended names, laid out for people and not for parsing}
   * Notes below it say where waits went unseen, and where the time goes on copies.
   */
  public static String report() {
    return Report.of(snapshot());
  }

  /**
   * {@return the holder, readers and waiters of each metered or checked lock that is in use} The
   * text is laid out for people. Nothing is paused, so a busy lock may show different moments.
   */
  public static String dump() {
    return Dump.of(WatchRegistry.watches());
  }

  /**
   * Starts or stops publishing each metered name as a {@link LockMXBean}, the present names
   * included.
   *
   * <p>Publishing is on unless the system property {@code dev.latchwork.jmx} is {@code false} when
   * the first metered or checked container is made. The first bean starts the platform MBean server
   * and, with it, {@code java.util.logging}. While publishing is off, metering touches neither. So
   * a server that installs its own log manager can switch it off at first, and on afterwards.
   *
   * @param publish whether there should be beans, whatever the property says
   * @throws UnsupportedOperationException if asked to publish without the {@code java.management}
   *     module
   */
  public static void publishToJmx(boolean publish) {
    Publishing.set(publish);
  }
}
