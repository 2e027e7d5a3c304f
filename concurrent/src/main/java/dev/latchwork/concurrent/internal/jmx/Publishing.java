package dev.latchwork.concurrent.internal.jmx;

import dev.latchwork.concurrent.internal.observe.Registry;

/** Decides whether and when the meters go to JMX. */
public final class Publishing {
  static {
    Registry.subscribe(new JmxPublisher());
  }

  private Publishing() {}

  /** Called before each watched lock is made. */
  public static void prepare() {}
}
