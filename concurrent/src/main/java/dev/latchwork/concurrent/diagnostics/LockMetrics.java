package dev.latchwork.concurrent.diagnostics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.latchwork.concurrent.internal.observe.CopyCause;
import dev.latchwork.concurrent.internal.observe.CopyCounts;
import dev.latchwork.concurrent.internal.observe.Histogram;
import dev.latchwork.concurrent.internal.observe.Meter;
import dev.latchwork.concurrent.internal.observe.MeterListener;
import dev.latchwork.concurrent.internal.observe.Subscription;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;

/**
 * Publishes every metered lock's {@link LockStats} to Micrometer. Only this class needs {@code
 * micrometer-core}, which is an optional dependency.
 *
 * <pre>{@code
 * new LockMetrics().bindTo(registry);
 * }</pre>
 *
 * <p>Meters come and go with the names, and carry the tag {@code name}. After {@code
 * latchwork.lock.} they are the counters {@code reads}, {@code writes}, {@code contended}, {@code
 * timeouts} and {@code optimistic.retries}, the gauges {@code containers} and {@code
 * wait.incomplete} (1 or 0), and the timers {@code wait}, {@code hold} and {@code copy}. The first
 * two timers have the gauges {@code .longest} and {@code .percentile}, the latter with the tag
 * {@code phi} at 0.5, 0.99 and 0.999. Those are NaN until something has been timed. {@code copy}
 * has the tag {@code cause}, which is {@code walk_began} or {@code write_met_walk}.
 *
 * <p><b>Thread safety:</b> Thread-safe.
 */
public final class LockMetrics implements MeterBinder, AutoCloseable {
  private static final String PREFIX = "latchwork.lock.";

  private final Queue<Binding> bindings = new ConcurrentLinkedQueue<>();

  /** Creates a binder that is not yet bound. */
  public LockMetrics() {}

  @Override
  public void bindTo(MeterRegistry registry) {
    Binding binding = new Binding(registry);
    bindings.add(binding);
    binding.open();
  }

  /** Removes this binder's meters from every registry that it was bound to. */
  @Override
  public void close() {
    for (Binding binding = bindings.poll(); binding != null; binding = bindings.poll()) {
      binding.close();
    }
  }

  private static final class Binding implements MeterListener {
    private final MeterRegistry registry;
    private final Subscription subscription = new Subscription(this);
    private final Map<Meter, Queue<io.micrometer.core.instrument.Meter>> published =
        new ConcurrentHashMap<>();

    Binding(MeterRegistry registry) {
      this.registry = registry;
    }

    void open() {
      subscription.setOpen(true);
      subscription.catchUp();
    }

    void close() {
      subscription.setOpen(false);
      subscription.catchUp();
      published.keySet().forEach(this::removed); // Another thread may be midway through a name.
    }

    @Override
    public void added(Meter meter) {
      counter(meter, "reads", Meter::reads);
      counter(meter, "writes", Meter::writes);
      counter(meter, "contended", m -> m.contended.sum());
      counter(meter, "timeouts", m -> m.timeouts.sum());
      counter(meter, "optimistic.retries", m -> m.optimisticRetries.sum());
      gauge(meter, "containers", Meter::containers);
      gauge(meter, "wait.incomplete", m -> m.waitsIncomplete() ? 1 : 0);
      timer(meter, "wait", meter.waits);
      timer(meter, "hold", meter.holds);
      for (CopyCause cause : CopyCause.values()) {
        keep(
            meter,
            FunctionTimer.builder(
                    PREFIX + "copy",
                    meter.copies(cause),
                    CopyCounts::count,
                    CopyCounts::nanos,
                    NANOSECONDS)
                .tags(tags(meter).and("cause", cause.name().toLowerCase(Locale.ROOT)))
                .register(registry));
      }
    }

    @Override
    public void removed(Meter meter) {
      Queue<io.micrometer.core.instrument.Meter> registered = published.get(meter);
      if (registered != null) {
        registered.forEach(registry::remove);
        published.remove(meter);
      }
    }

    private void gauge(Meter meter, String name, ToDoubleFunction<Meter> value) {
      keep(meter, Gauge.builder(PREFIX + name, meter, value).tags(tags(meter)).register(registry));
    }

    private void counter(Meter meter, String name, ToDoubleFunction<Meter> count) {
      keep(
          meter,
          FunctionCounter.builder(PREFIX + name, meter, count)
              .tags(tags(meter))
              .register(registry));
    }

    private void timer(Meter meter, String name, Histogram times) {
      keep(
          meter,
          FunctionTimer.builder(
                  PREFIX + name,
                  times,
                  h -> h.summary().count(),
                  h -> h.summary().total(),
                  NANOSECONDS)
              .tags(tags(meter))
              .register(registry));
      percentile(meter, name + ".longest", times, 1, Tags.empty());
      for (double phi : new double[] {0.5, 0.99, 0.999}) {
        percentile(meter, name + ".percentile", times, phi, Tags.of("phi", String.valueOf(phi)));
      }
    }

    private void percentile(Meter meter, String name, Histogram times, double phi, Tags more) {
      keep(
          meter,
          TimeGauge.builder(PREFIX + name, times, NANOSECONDS, h -> nanosAt(h.summary(), phi))
              .tags(tags(meter).and(more))
              .register(registry));
    }

    private static double nanosAt(Histogram.Summary times, double phi) {
      return times.count() == 0 ? Double.NaN : (double) times.percentile(100 * phi);
    }

    private void keep(Meter meter, io.micrometer.core.instrument.Meter registered) {
      published.computeIfAbsent(meter, unused -> new ConcurrentLinkedQueue<>()).add(registered);
    }

    private static Tags tags(Meter meter) {
      return Tags.of("name", meter.name);
    }
  }
}
