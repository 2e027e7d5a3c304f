package dev.latchwork.concurrent.internal.jmx;

import dev.latchwork.concurrent.internal.observe.Meter;
import java.lang.invoke.MethodHandle;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.management.DynamicMBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * One meter's names in the MBean server.
 *
 * <p>Another copy of the library may have the same name, and nobody can tell whether that one is
 * still in use or has been undeployed and awaits collection. So the newcomer gets the plain name,
 * and while there are several each also has a numbered one. A bean only ever unregisters itself:
 * the others ask it to through operations that its description leaves out. A bean that does not
 * know them keeps its name.
 */
final class MeterBean {
  /** Asks a bean to give up the plain name. */
  static final String STEP_ASIDE = "dev.latchwork.stepAside";

  /** Tells a bean that another with its name has gone. */
  static final String SETTLE = "dev.latchwork.settle";

  private static final int ROUNDS = 100;

  final Meter meter;

  /** What the server holds. */
  final DynamicMBean proxy;

  private final MBeanServer server;
  private final WeakBridge bridge;
  private final String plain;

  /** The names that this bean has, by their suffix. The plain name's is empty. */
  private final Map<String, ObjectName> names = new ConcurrentHashMap<>();

  private volatile boolean withdrawn;

  MeterBean(Meter meter, MBeanServer server, WeakBridge bridge) {
    this.meter = meter;
    this.server = server;
    this.bridge = bridge;
    proxy = bridge.proxy(DynamicMBean.class);
    boolean needsNoQuotes = Pattern.matches("[\\w./-]+", meter.name);
    plain =
        "dev.latchwork:type=Lock,name="
            + (needsNoQuotes ? meter.name : ObjectName.quote(meter.name));
  }

  void publish() throws JMException {
    if (tryRegister("")) {
      return;
    }
    takeNumber(2);
    // The bean that steps aside may take the name back, if a collection has it settle just then.
    boolean heeded = true;
    for (int round = 0; heeded && round < ROUNDS && !names.containsKey(""); round++) {
      heeded = ask(new ObjectName(plain), STEP_ASIDE);
      settle();
    }
  }

  void stepAside() throws JMException {
    takeNumber(1);
    unregister("");
  }

  /** Takes the plain name if it is free, and drops the number if no other copy is left. */
  void settle() throws JMException {
    if (hasNumber() && (names.containsKey("") || tryRegister("")) && numbered().size() == 1) {
      names.keySet().stream().filter(suffix -> !suffix.isEmpty()).forEach(this::unregister);
      if (names.isEmpty()) {
        takeNumber(1); // It was asked to step aside meanwhile.
      }
    }
  }

  void withdraw() throws JMException {
    withdrawn = true;
    boolean shared = hasNumber();
    names.keySet().forEach(this::unregister);
    if (shared) {
      numbered().forEach(other -> ask(other, SETTLE));
    }
  }

  private boolean hasNumber() {
    return names.size() > (names.containsKey("") ? 1 : 0);
  }

  private Set<ObjectName> numbered() throws JMException {
    return server.queryNames(new ObjectName(plain + ",copy=*"), null);
  }

  private void takeNumber(int lowest) throws JMException {
    for (int copy = lowest; !hasNumber() && !withdrawn; copy++) {
      tryRegister(",copy=" + copy);
    }
  }

  private boolean tryRegister(String suffix) throws JMException {
    ObjectName name = new ObjectName(plain + suffix);
    MethodHandle undoing =
        WeakBridge.method(MBeanServer.class, "unregisterMBean", ObjectName.class);
    try {
      server.registerMBean(proxy, name);
    } catch (InstanceAlreadyExistsException taken) {
      return false;
    }
    bridge.registered(name, undoing, server, name);
    names.put(suffix, name);
    if (withdrawn) {
      unregister(suffix); // The withdrawal came meanwhile, and may have missed this name.
    }
    return true;
  }

  private void unregister(String suffix) {
    ObjectName name = names.remove(suffix);
    if (name != null) {
      bridge.undo(name);
    }
  }

  private boolean ask(ObjectName other, String operation) {
    try {
      server.invoke(other, operation, null, null);
      return true;
    } catch (JMException | JMRuntimeException refused) {
      return false; // It has just gone, or is not one of ours.
    }
  }
}
