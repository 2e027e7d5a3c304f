package dev.latchwork.concurrent.internal.jmx;

import dev.latchwork.concurrent.diagnostics.LockMXBean;
import dev.latchwork.concurrent.internal.observe.Meter;
import dev.latchwork.concurrent.internal.observe.Registry;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.management.InstanceAlreadyExistsException;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.ObjectName;

/** Keeps one {@link LockMXBean} registered for each meter. */
public final class JmxPublisher implements Registry.Listener {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./-]+");

  private final Map<Meter, ObjectName> published = new HashMap<>();

  /** Starts with no bean registered. */
  public JmxPublisher() {}

  @Override
  public void added(Meter meter) {
    String value =
        NEEDS_NO_QUOTES.matcher(meter.name).matches() ? meter.name : ObjectName.quote(meter.name);
    // Another copy of the library, in another class loader, may be using the same name.
    for (int copy = 1; !published.containsKey(meter); copy++) {
      try {
        ObjectName name =
            new ObjectName(
                "dev.latchwork:type=Lock,name=" + value + (copy == 1 ? "" : ",copy=" + copy));
        ManagementFactory.getPlatformMBeanServer().registerMBean(new Bean(meter), name);
        published.put(meter, name);
      } catch (InstanceAlreadyExistsException taken) {
        // Try the next number.
      } catch (JMException e) {
        throw new IllegalStateException("cannot register an MXBean for " + value, e);
      }
    }
  }

  @Override
  public void removed(Meter meter) {
    ObjectName name = published.remove(meter);
    try {
      if (name != null) {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
      }
    } catch (InstanceNotFoundException gone) {
      // An operator has removed it already.
    } catch (JMException e) {
      throw new IllegalStateException("cannot unregister " + name, e);
    }
  }

  private record Bean(Meter meter) implements LockMXBean {
    @Override
    public String getName() {
      return meter.name;
    }

    @Override
    public int getContainers() {
      return meter.containers.get();
    }

    @Override
    public long getReads() {
      return meter.reads();
    }

    @Override
    public long getWrites() {
      return meter.writes();
    }

    @Override
    public long getContended() {
      return meter.contended.sum();
    }

    @Override
    public long getTimeouts() {
      return meter.timeouts.sum();
    }

    @Override
    public long getOptimisticRetries() {
      return meter.optimisticRetries.sum();
    }

    @Override
    public long getWaitTotalNanos() {
      return meter.waits.summary().total();
    }

    @Override
    public long getWaitP50Nanos() {
      return meter.waits.summary().percentile(50);
    }

    @Override
    public long getWaitP99Nanos() {
      return meter.waits.summary().percentile(99);
    }

    @Override
    public long getWaitMaxNanos() {
      return meter.waits.summary().max();
    }

    @Override
    public long getHoldTotalNanos() {
      return meter.holds.summary().total();
    }

    @Override
    public long getHoldP50Nanos() {
      return meter.holds.summary().percentile(50);
    }

    @Override
    public long getHoldP99Nanos() {
      return meter.holds.summary().percentile(99);
    }

    @Override
    public long getHoldMaxNanos() {
      return meter.holds.summary().max();
    }
  }
}
