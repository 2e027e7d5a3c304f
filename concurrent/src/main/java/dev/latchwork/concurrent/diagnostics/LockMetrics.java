package dev.latchwork.concurrent.diagnostics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.latchwork.concurrent.internal.observe.Histogram;
import dev.latchwork.concurrent.internal.observe.Meter;
import dev.latchwork.concurrent.internal.observe.Registry;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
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
 * timeouts} and {@code optimistic.retries}, the gauge {@code containers}, and the timers {@code
 * wait} and {@code hold}. Each timer has the gauges {@code .longest} and {@code .percentile}, the
 * latter with the tag {@code phi} at 0.5, 0.99 and 0.999.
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
    Registry.subscribe(binding);
    bindings.add(binding);
  }

  /** Removes this binder's meters from every registry that it was bound to. */
  @Override
  public void close() {
    for (Binding binding = bindings.poll(); binding != null; binding = bindings.poll()) {
      Registry.unsubscribe(binding);
    }
  }

  private static final class Binding implements Registry.Listener {
    private final MeterRegistry registry;
    private final Map<Meter, List<io.micrometer.core.instrument.Meter>> published = new HashMap<>();

    Binding(MeterRegistry registry) {
      this.registry = registry;
    }

    @Override
    public void added(Meter meter) {
      counter(meter, "reads", Meter::reads);
      counter(meter, "writes", Meter::writes);
      counter(meter, "contended", m -> m.contended.sum());
      counter(meter, "timeouts", m -> m.timeouts.sum());
      counter(meter, "optimistic.retries", m -> m.optimisticRetries.sum());
      keep(
          meter,
          Gauge.builder(PREFIX + "containers", meter, m -> m.containers.get())
              .tags(tags(meter))
              .register(registry));
      timer(meter, "wait", meter.waits);
      timer(meter, "hold", meter.holds);
    }

    @Override
    public void removed(Meter meter) {
      published.getOrDefault(meter, List.of()).forEach(registry::remove);
      published.remove(meter);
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
          TimeGauge.builder(
                  PREFIX + name, times, NANOSECONDS, h -> h.summary().percentile(100 * phi))
              .tags(tags(meter).and(more))
              .register(registry));
    }

    private void keep(Meter meter, io.micrometer.core.instrument.Meter registered) {
      published.computeIfAbsent(meter, unused -> new ArrayList<>()).add(registered);
    }

    private static Tags tags(Meter meter) {
      return Tags.of("name", meter.name);
    }
  }
}
