package example;

import static example.Tour.expect;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.diagnostics.LockMXBean;
import dev.latchwork.concurrent.diagnostics.LockMetrics;
import dev.latchwork.concurrent.lock.Locks;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.Callable;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/** A bundle's meters reach Micrometer, JMX and JFR. */
public final class Metered implements Callable<Void> {
  public Metered() {}

  @Override
  public Void call() throws Exception {
    LockedMap<String, Integer> stock =
        Locked.map(new HashMap<>(), Locks.mutex().named("stock").metered());
    Path events = Path.of("target/events.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("dev.latchwork.LongHold").withoutThreshold();
      recording.start();
      stock.put("tea", 1);
      recording.dump(events);
    }
    expect(
        List.of("stock"),
        RecordingFile.readAllEvents(events).stream().map(e -> e.getString("name")).toList());

    var registry = new SimpleMeterRegistry();
    try (var metrics = new LockMetrics()) {
      metrics.bindTo(registry);
      expect(
          1.0, registry.get("latchwork.lock.writes").tag("name", "stock").functionCounter().count());
    }

    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = server.queryNames(new ObjectName("dev.latchwork:*"), null).iterator().next();
    expect(1L, JMX.newMXBeanProxy(server, name, LockMXBean.class).getWrites());
    stock.destroy();

    Tour.main(new String[0]);
    return null;
  }
}
