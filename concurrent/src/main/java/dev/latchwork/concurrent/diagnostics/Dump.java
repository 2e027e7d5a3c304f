package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.concurrent.internal.lock.Occupants;
import dev.latchwork.concurrent.internal.observe.Watch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays out who is at each lock. */
final class Dump {
  private final StringBuilder text = new StringBuilder();

  /** Readers are known only by number. The JVM does not list virtual threads, so they stay so. */
  private final Map<Long, Thread> platformThreads = new HashMap<>();

  private Dump() {}

  static String of(List<Watch> watches) {
    Dump dump = new Dump();
    watches.forEach(watch -> dump.add(watch.name(), watch.occupants()));
    return dump.text.isEmpty() ? "No metered or checked lock is in use.\n" : dump.text.toString();
  }

  private void add(String name, Occupants occupants) {
    Thread owner = occupants.owner;
    if (owner == null && occupants.readers.isEmpty() && occupants.waiters.isEmpty()) {
      return;
    }
    text.append('"').append(Report.printable(name)).append("\"\n");
    if (owner != null) {
      add("held by", owner.getId(), owner);
    }
    if (owner == null && occupants.readers.isEmpty() && occupants.hasOtherProcesses) {
      text.append("  held elsewhere\n");
    }
    for (long reader : occupants.readers) {
      add("read by", reader, platformThread(reader));
    }
    for (Thread waiter : occupants.waiters) {
      add("awaited by", waiter.getId(), waiter);
    }
  }

  private void add(String role, long id, @Nullable Thread thread) {
    text.append("  ").append(role);
    if (thread != null) {
      text.append(" \"").append(Report.printable(thread.getName())).append('"');
    }
    text.append(" #").append(id).append('\n');
  }

  private @Nullable Thread platformThread(long id) {
    if (platformThreads.isEmpty()) {
      Thread.getAllStackTraces().keySet().forEach(t -> platformThreads.put(t.getId(), t));
    }
    return platformThreads.get(id);
  }
}
