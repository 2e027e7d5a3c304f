package dev.latchwork.concurrent.internal.jmx;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.observe.Meter;
import dev.latchwork.concurrent.internal.observe.MeterListener;
import dev.latchwork.concurrent.internal.observe.Subscription;
import dev.latchwork.concurrent.internal.observe.WatchRegistry;
import java.lang.invoke.MethodHandle;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.JMException;
import javax.management.MBeanInfo;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.ReflectionException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one bean registered for each meter, and answers the calls that the JVM makes on them.
 *
 * <p>While there are beans, it also listens for garbage collections, which the JVM announces on a
 * thread that it has anyway. That is when the beans of collected containers go, and, through the
 * {@link WeakBridge}, those of a class loader that has been collected.
 */
final class JmxPublisher implements MeterListener, InvocationHandler {
  private final Map<Meter, MeterBean> byMeter = new ConcurrentHashMap<>();
  private final Map<Object, MeterBean> byProxy =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** Made with the first bean, and set under this object's monitor. */
  private volatile @Nullable Connection connection;

  /** The collectors that are being listened to. Guarded by this object's monitor. */
  private final List<Object> collectors = new ArrayList<>();

  /** What it takes to reach JMX. */
  private record Connection(MeterAttributes attributes, MBeanInfo info, WeakBridge bridge) {}

  private JmxPublisher() {}

  /** Returns a closed subscription for a new publisher, which has not yet touched JMX. */
  static Subscription subscription() {
    return new Subscription(new JmxPublisher());
  }

  @Override
  public void added(Meter meter) {
    MeterBean bean =
        new MeterBean(meter, ManagementFactory.getPlatformMBeanServer(), connection().bridge());
    byMeter.put(meter, bean);
    byProxy.put(bean.proxy, bean);
    listenWhileThereAreBeans();
    try {
      bean.publish();
    } catch (JMException e) {
      throw new IllegalStateException("cannot register a bean for " + meter.name, e);
    }
  }

  @Override
  public void removed(Meter meter) {
    MeterBean bean = byMeter.get(meter);
    if (bean == null) {
      return;
    }
    try {
      bean.withdraw();
    } catch (JMException e) {
      throw new IllegalStateException("cannot unregister the bean for " + meter.name, e);
    }
    byProxy.remove(bean.proxy);
    byMeter.remove(meter);
    listenWhileThereAreBeans();
  }

  private Connection connection() {
    Connection made = connection;
    return made == null ? connect() : made;
  }

  private synchronized Connection connect() {
    Connection made = connection;
    if (made == null) {
      MeterAttributes attributes = new MeterAttributes();
      MBeanInfo info = attributes.info();
      Map<String, Object> lastAnswers =
          Map.of(
              "getMBeanInfo",
              info,
              "getAttributes",
              new AttributeList(),
              "hashCode",
              0,
              "equals",
              false);
      WeakBridge bridge = new WeakBridge(this, Set.of("handleNotification", "invoke"), lastAnswers);
      made = new Connection(attributes, info, bridge);
      connection = made;
    }
    return made;
  }

  private synchronized void listenWhileThereAreBeans() {
    WeakBridge bridge = connection().bridge();
    if (byMeter.isEmpty()) {
      collectors.forEach(bridge::undo);
      collectors.clear();
    } else if (collectors.isEmpty()) {
      NotificationListener listener = bridge.proxy(NotificationListener.class);
      MethodHandle undoing =
          WeakBridge.method(
              NotificationEmitter.class, "removeNotificationListener", NotificationListener.class);
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        if (collector instanceof NotificationEmitter emitter) {
          bridge.registered(emitter, undoing, emitter, listener);
          collectors.add(emitter);
          emitter.addNotificationListener(listener, null, null);
        }
      }
    }
  }

  /** Answers for every bean's {@code DynamicMBean}, and for the collectors' listener. */
  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] args)
      throws JMException {
    Object argument = args == null ? null : args[0];
    return switch (method.getName()) {
      case "handleNotification" -> afterCollection();
      case "getMBeanInfo" -> connection().info();
      case "getAttribute" ->
          connection().attributes().read(beanOf(proxy).meter, (String) requireNonNull(argument));
      case "getAttributes" -> {
        MeterBean bean = byProxy.get(proxy);
        yield bean == null
            ? new AttributeList()
            : connection().attributes().read(bean.meter, (String[]) requireNonNull(argument));
      }
      case "setAttribute" -> throw new AttributeNotFoundException("every attribute is read-only");
      case "setAttributes" -> new AttributeList();
      case "invoke" -> operate(beanOf(proxy), String.valueOf(argument));
      case "hashCode" -> System.identityHashCode(proxy);
      case "equals" -> proxy == argument;
      default -> "a proxy for Latchwork's meters";
    };
  }

  private MeterBean beanOf(Object proxy) throws AttributeNotFoundException {
    MeterBean bean = byProxy.get(proxy);
    if (bean == null) {
      throw new AttributeNotFoundException("the last container with this name has just gone");
    }
    return bean;
  }

  private @Nullable Void afterCollection() throws JMException {
    WatchRegistry.sweep();
    for (MeterBean bean : byMeter.values()) {
      bean.settle();
    }
    return null;
  }

  private static @Nullable Void operate(MeterBean bean, String operation) throws JMException {
    switch (operation) {
      case MeterBean.STEP_ASIDE -> bean.stepAside();
      case MeterBean.SETTLE -> bean.settle();
      default ->
          throw new ReflectionException(
              new NoSuchMethodException(operation), "No such operation: " + operation);
    }
    return null;
  }
}
