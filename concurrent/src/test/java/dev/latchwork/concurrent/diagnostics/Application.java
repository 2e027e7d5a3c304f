package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedList;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.lock.Locks;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A program that keeps watched containers in static fields. A request makes one metered write. */
public final class Application implements Consumer<List<Integer>> {
  private static final LockedMap<Integer, Integer> SESSIONS =
      Locked.map(new HashMap<>(), Locks.adaptive().named("sessions").metered());
  private static final LockedMap<Integer, Integer> PRICES =
      Locked.map(new HashMap<>(), Locks.monitor().named("prices").metered().checked());
  private static final LockedList<Integer> ORDERS =
      Locked.list(new LinkedList<>(), Locks.readWrite().checked());

  /** Serves a request, which also uses a list of the server's. */
  @Override
  public void accept(List<Integer> servers) {
    SESSIONS.put(1, SESSIONS.size());
    PRICES.update(
        prices -> {
          ORDERS.update(orders -> orders.add(servers.size()));
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(11)); // Long enough for a JFR event.
        });
    PRICES.read(Map::entrySet);
    if (!Diagnostics.report().contains("sessions") || Diagnostics.dump().contains("sessions")) {
      throw new AssertionError(Diagnostics.report() + Diagnostics.dump());
    }
  }
}
