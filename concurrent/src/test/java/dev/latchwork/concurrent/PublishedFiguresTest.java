package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockMXBean;
import dev.latchwork.concurrent.diagnostics.LockMetrics;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.Disposer;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.rmi.server.RMIClientSocketFactory;
import java.rmi.server.RMIServerSocketFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.AttributeNotFoundException;
import javax.management.JMX;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerConnection;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import javax.management.StandardMBean;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXConnectorServer;
import javax.management.remote.JMXConnectorServerFactory;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads the figures as operators do: over JMX, from a JFR recording and from Micrometer. */
class PublishedFiguresTest {
  private static LockedList<Integer> list(String name) {
    return Locked.list(new ArrayList<>(), Locks.adaptive().named(name).metered());
  }

  /** Keeps both ends of the connection on the loopback address. */
  private record Loopback()
      implements RMIServerSocketFactory, RMIClientSocketFactory, Serializable {
    @Override
    public ServerSocket createServerSocket(int port) throws IOException {
      return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return new Socket(InetAddress.getLoopbackAddress(), port);
    }
  }

  @Test
  @SuppressWarnings("BanJNDI") // The address is that of the server which the test has just started.
  void anyNameCanBeReadOverAJmxConnection() throws Exception {
    System.setProperty(
        "java.rmi.server.hostname", InetAddress.getLoopbackAddress().getHostAddress());
    JMXConnectorServer server =
        JMXConnectorServerFactory.newJMXConnectorServer(
            new JMXServiceURL("service:jmx:rmi://127.0.0.1"),
            Map.of(
                RMIConnectorServer.RMI_SERVER_SOCKET_FACTORY_ATTRIBUTE,
                new Loopback(),
                RMIConnectorServer.RMI_CLIENT_SOCKET_FACTORY_ATTRIBUTE,
                new Loopback()),
            ManagementFactory.getPlatformMBeanServer());
    server.start();
    try (JMXConnector connector = JMXConnectorFactory.connect(server.getAddress())) {
      MBeanServerConnection connection = connector.getMBeanServerConnection();
      for (String name :
          List.of("a,b=c:d", "*?", "say \"hi\"\\", "two\nlines", "sesión 会话", "x y")) {
        var list = list(name);
        list.add(1);
        list.add(2);
        assertThat(list.get(0)).isEqualTo(1);

        ObjectName id = new ObjectName("dev.latchwork:type=Lock,name=" + ObjectName.quote(name));
        LockMXBean bean = JMX.newMXBeanProxy(connection, id, LockMXBean.class);
        assertThat(bean.getName()).isEqualTo(name);
        assertThat(bean.getWrites()).isEqualTo(2);
        assertThat(bean.getReads()).isEqualTo(1);
        assertThat(bean.getContended()).isZero();
        assertThat(bean.getHoldMaxNanos()).isGreaterThanOrEqualTo(bean.getHoldP50Nanos());
        list.destroy();
        assertThat(connection.isRegistered(id)).isFalse();
      }
    } finally {
      server.stop();
    }
  }

  @Test
  void longWaitsAndHoldsAreRecordedWithNameAndStack(@TempDir Path folder) throws Exception {
    var list = list("recorded");
    Path file = folder.resolve("locks.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      Holder holder = Holder.writing(list);
      Running<?> waiter = Threads.call(() -> list.contains(1)).awaitBlocked();
      // The holder keeps the lock for as long as this timed read takes to fail.
      assertThatThrownBy(() -> list.read(Duration.ofMillis(50), List::size))
          .isInstanceOf(TimeoutException.class);
      holder.release();
      waiter.join();
      recording.stop();
      recording.dump(file);
    }
    List<RecordedEvent> events = RecordingFile.readAllEvents(file);
    assertThat(events).anySatisfy(event -> assertEvent(event, "LongWait", false, "contains"));
    assertThat(events)
        .anySatisfy(
            event ->
                assertEvent(
                    event, "LongWait", false, "longWaitsAndHoldsAreRecordedWithNameAndStack"));
    assertThat(events).anySatisfy(event -> assertEvent(event, "LongHold", true, "update"));
    list.destroy();
  }

  private static void assertEvent(RecordedEvent event, String type, boolean write, String caller) {
    assertThat(event.getEventType().getName()).isEqualTo("dev.latchwork." + type);
    assertThat(event.getString("name")).isEqualTo("recorded");
    assertThat(event.getBoolean("write")).isEqualTo(write);
    assertThat(event.getDuration()).isGreaterThanOrEqualTo(Duration.ofMillis(10));
    assertThat(event.getStackTrace().getFrames())
        .anyMatch(frame -> frame.getMethod().getName().equals(caller));
  }

  @Test
  void micrometerFollowsLocksMadeBeforeAndAfterBinding() {
    MeterRegistry registry = new SimpleMeterRegistry();
    var early = list("early");
    try (LockMetrics metrics = new LockMetrics()) {
      metrics.bindTo(registry);
      var late = list("late");
      early.update(held -> held.add(1));
      late.inspect(held -> {});
      late.inspect(held -> {});

      assertThat(
              registry.get("latchwork.lock.writes").tag("name", "early").functionCounter().count())
          .isEqualTo(1);
      assertThat(registry.get("latchwork.lock.reads").tag("name", "late").functionCounter().count())
          .isEqualTo(2);
      assertThat(registry.get("latchwork.lock.hold").tag("name", "late").functionTimer().count())
          .isEqualTo(2);
      assertThat(
              registry
                  .get("latchwork.lock.hold.longest")
                  .tag("name", "late")
                  .timeGauge()
                  .value(TimeUnit.NANOSECONDS))
          .isCloseTo(
              (double) Diagnostics.snapshot("late").orElseThrow().holds().max().toNanos(),
              withinPercentage(0.01));
      assertThat(registry.get("latchwork.lock.wait.percentile").tag("name", "late").timeGauges())
          .hasSize(3);

      late.destroy();
      assertThat(registry.find("latchwork.lock.reads").tag("name", "late").meter()).isNull();
    }
    assertThat(registry.getMeters()).isEmpty();
    early.destroy();
  }

  @Test
  void theBeanIsDescribedAsItsInterfaceIsAndRefusesWhatThatLacks() throws Exception {
    var list = list("described");
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName id = new ObjectName("dev.latchwork:type=Lock,name=described");
    LockMXBean proxy = JMX.newMXBeanProxy(server, id, LockMXBean.class);
    MBeanInfo expected = new StandardMBean(proxy, LockMXBean.class, true).getMBeanInfo();
    String[] names =
        Stream.of(expected.getAttributes()).map(MBeanAttributeInfo::getName).toArray(String[]::new);

    MBeanInfo actual = server.getMBeanInfo(id);
    assertThat(actual.getAttributes()).containsExactlyInAnyOrder(expected.getAttributes());
    assertThat(actual.getDescriptor()).isEqualTo(expected.getDescriptor());
    assertThat(server.isInstanceOf(id, LockMXBean.class.getName())).isTrue();
    assertThat(server.getAttributes(id, names)).hasSameSizeAs(names);
    assertThatThrownBy(() -> server.getAttribute(id, "Colour"))
        .isInstanceOf(AttributeNotFoundException.class);
    assertThatThrownBy(() -> server.setAttribute(id, new Attribute("Reads", 1L)))
        .isInstanceOf(AttributeNotFoundException.class);
    assertThatThrownBy(() -> server.invoke(id, "reset", null, null))
        .isInstanceOf(ReflectionException.class);
    list.destroy();
  }

  @Test
  void aBeanThatIsNotOursKeepsItsName() throws Exception {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName plain = new ObjectName("dev.latchwork:type=Lock,name=taken");
    server.registerMBean(new StandardMBean((Runnable) () -> {}, Runnable.class), plain);
    var list = list("taken");

    assertThat(server.getAttribute(new ObjectName(plain + ",copy=2"), "Name")).isEqualTo("taken");
    list.destroy();
    assertThat(server.queryNames(new ObjectName(plain + ",*"), null)).containsExactly(plain);
    server.unregisterMBean(plain);
  }

  @Test
  void unseenWaitsArePublishedAndNoTimeIsUntilItIsMeasured() throws Exception {
    MeterRegistry registry = new SimpleMeterRegistry();
    var list = Locked.list(new ArrayList<Integer>(), Locks.monitor().named("unseen").metered());
    LockMXBean bean =
        JMX.newMXBeanProxy(
            ManagementFactory.getPlatformMBeanServer(),
            new ObjectName("dev.latchwork:type=Lock,name=unseen"),
            LockMXBean.class);
    try (LockMetrics metrics = new LockMetrics()) {
      metrics.bindTo(registry);
      Gauge incomplete =
          registry.get("latchwork.lock.wait.incomplete").tag("name", "unseen").gauge();
      Gauge longest = registry.get("latchwork.lock.hold.longest").tag("name", "unseen").timeGauge();
      assertThat(bean.isWaitsIncomplete()).isFalse();
      assertThat(incomplete.value()).isZero();
      assertThat(longest.value()).isNaN();

      synchronized (list) {
        list.add(1);
      }

      assertThat(bean.isWaitsIncomplete()).isTrue();
      assertThat(incomplete.value()).isOne();
      assertThat(longest.value()).isNotNaN();
    }
    list.destroy();
  }

  /** Makes, reads and destroys another metered container, on a thread that must not get stuck. */
  private static void assertOthersGoOn() {
    Threads.start(
            () -> {
              var other = list("bystander");
              assertThat(Diagnostics.report()).startsWith("lock");
              assertThat(
                      ManagementFactory.getPlatformMBeanServer()
                          .isRegistered(new ObjectName("dev.latchwork:type=Lock,name=bystander")))
                  .isTrue();
              other.destroy();
            })
        .join();
  }

  @Test
  void aMicrometerListenerThatBlocksHoldsUpNobodyElse() {
    MeterRegistry registry = new SimpleMeterRegistry();
    try (LockMetrics metrics = new LockMetrics()) {
      metrics.bindTo(registry);
      Holder making =
          new Holder(
              pause -> {
                registry
                    .config()
                    .onMeterAdded(
                        meter -> {
                          if ("slow".equals(meter.getId().getTag("name"))) {
                            pause.run();
                          }
                        });
                list("slow").destroy();
              });
      // The registry keeps its own lock while it calls a listener, so only readers can go on.
      assertThat(Threads.call(() -> Diagnostics.snapshot("slow")).join()).isPresent();
      Threads.start(() -> list("slow").destroy()).join();
      making.release();
      assertThat(registry.find("latchwork.lock.reads").tag("name", "slow").meter()).isNull();
    }
  }

  @Test
  void anMBeanServersListenerThatBlocksHoldsUpNobodyElse() throws Exception {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName slow = new ObjectName("dev.latchwork:type=Lock,name=slow");
    AtomicReference<Runnable> onNews = new AtomicReference<>();
    NotificationListener listener =
        (news, handback) -> {
          if (((MBeanServerNotification) news).getMBeanName().equals(slow)) {
            onNews.get().run();
          }
        };
    server.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, listener, null, null);
    try {
      AtomicReference<LockedList<Integer>> made = new AtomicReference<>();
      for (Runnable change :
          List.<Runnable>of(() -> made.set(list("slow")), () -> made.get().destroy())) {
        Holder changing =
            new Holder(
                pause -> {
                  onNews.set(pause);
                  change.run();
                });
        assertOthersGoOn();
        changing.release();
      }
    } finally {
      server.removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, listener);
    }
    assertThat(server.isRegistered(slow)).isFalse();
  }

  @Test
  void meteringWorksWithoutMicrometerAndBesideAnotherCopyOfTheLibrary() throws Exception {
    var ours = list("twice");
    URL[] library =
        Stream.of(Locked.class, Disposer.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader =
        new URLClassLoader(library, ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> loader.loadClass(MeterRegistry.class.getName()))
          .isInstanceOf(ClassNotFoundException.class);
      Class<?> recipe = loader.loadClass(LockStrategy.class.getName());
      Object strategy = loader.loadClass(Locks.class.getName()).getMethod("adaptive").invoke(null);
      strategy = recipe.getMethod("named", String.class).invoke(strategy, "twice");
      strategy = recipe.getMethod("metered").invoke(strategy);
      Object theirs =
          loader
              .loadClass(Locked.class.getName())
              .getMethod("list", List.class, recipe)
              .invoke(null, new ArrayList<>(), strategy);
      assertThat(((List<?>) theirs).size()).isZero();

      ObjectName second = new ObjectName("dev.latchwork:type=Lock,name=twice,copy=2");
      assertThat(ManagementFactory.getPlatformMBeanServer().getAttribute(second, "Reads"))
          .isEqualTo(1L);
      MBeanServer server = ManagementFactory.getPlatformMBeanServer();
      ObjectName plain = new ObjectName("dev.latchwork:type=Lock,name=twice");
      assertThat(server.getAttribute(plain, "Reads")).isEqualTo(1L);
      assertThat(server.getAttribute(new ObjectName(plain + ",copy=1"), "Reads")).isEqualTo(0L);

      theirs.getClass().getMethod("destroy").invoke(theirs);
      assertThat(server.queryNames(new ObjectName(plain + ",*"), null)).containsExactly(plain);
      assertThat(server.getAttribute(plain, "Reads")).isEqualTo(0L);
    }
    ours.destroy();
  }
}
