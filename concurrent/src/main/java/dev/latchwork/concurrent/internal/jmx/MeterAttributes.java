package dev.latchwork.concurrent.internal.jmx;

import dev.latchwork.concurrent.internal.observe.CopyCounts;
import dev.latchwork.concurrent.internal.observe.Histogram;
import dev.latchwork.concurrent.internal.observe.Meter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.Descriptor;
import javax.management.ImmutableDescriptor;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.openmbean.SimpleType;

/** The attributes that {@code LockMXBean} declares, and how each is read from a meter. */
final class MeterAttributes {
  private static final String INTERFACE = "dev.latchwork.concurrent.diagnostics.LockMXBean";

  private final Map<String, Function<Meter, Object>> readers = new LinkedHashMap<>();
  private final List<MBeanAttributeInfo> descriptions = new ArrayList<>();

  MeterAttributes() {
    add("Name", String.class, SimpleType.STRING, meter -> meter.name);
    add("Containers", int.class, SimpleType.INTEGER, Meter::containers);
    add("WaitsIncomplete", boolean.class, SimpleType.BOOLEAN, Meter::waitsIncomplete);
    addLong("Reads", Meter::reads);
    addLong("Writes", Meter::writes);
    addLong("Contended", meter -> meter.contended.sum());
    addLong("Timeouts", meter -> meter.timeouts.sum());
    addLong("OptimisticRetries", meter -> meter.optimisticRetries.sum());
    addTimes("Wait", meter -> meter.waits.summary());
    addTimes("Hold", meter -> meter.holds.summary());
    addLong("Copies", meter -> meter.sumOfCopies(CopyCounts::count));
    addLong("CopyTotalNanos", meter -> meter.sumOfCopies(CopyCounts::nanos));
  }

  private void addTimes(String of, Function<Meter, Histogram.Summary> times) {
    addLong(of + "TotalNanos", times.andThen(Histogram.Summary::total));
    addLong(of + "P50Nanos", times.andThen(summary -> summary.percentile(50)));
    addLong(of + "P99Nanos", times.andThen(summary -> summary.percentile(99)));
    addLong(of + "MaxNanos", times.andThen(Histogram.Summary::max));
  }

  private void addLong(String name, Function<Meter, Long> reader) {
    add(name, long.class, SimpleType.LONG, reader);
  }

  private <T> void add(String name, Class<T> type, SimpleType<T> open, Function<Meter, T> reader) {
    readers.put(name, reader::apply);
    Descriptor types =
        new ImmutableDescriptor(Map.of("openType", open, "originalType", type.getName()));
    boolean isGetter = type == boolean.class;
    descriptions.add(
        new MBeanAttributeInfo(name, type.getName(), name, true, false, isGetter, types));
  }

  /** Describes a bean as the JDK describes an MXBean. The result refers to no class of ours. */
  MBeanInfo info() {
    return new MBeanInfo(
        INTERFACE,
        "The figures of the metered locks with one name",
        descriptions.toArray(new MBeanAttributeInfo[0]),
        null,
        null,
        null,
        new ImmutableDescriptor(
            "immutableInfo=true", "mxbean=true", "interfaceClassName=" + INTERFACE));
  }

  Object read(Meter meter, String name) throws AttributeNotFoundException {
    Function<Meter, Object> reader = readers.get(name);
    if (reader == null) {
      throw new AttributeNotFoundException("No such attribute: " + name);
    }
    return reader.apply(meter);
  }

  /** Reads those of the attributes that exist. */
  AttributeList read(Meter meter, String[] names) {
    AttributeList values = new AttributeList();
    for (String name : names) {
      Function<Meter, Object> reader = readers.get(name);
      if (reader != null) {
        values.add(new Attribute(name, reader.apply(meter)));
      }
    }
    return values;
  }
}
