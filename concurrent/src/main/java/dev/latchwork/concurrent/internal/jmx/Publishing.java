package dev.latchwork.concurrent.internal.jmx;

import dev.latchwork.concurrent.internal.observe.OptionalModules;
import dev.latchwork.concurrent.internal.observe.Subscription;
import org.jspecify.annotations.Nullable;

/** Decides whether and when the meters go to JMX. It loads nothing of JMX until they do. */
public final class Publishing {
  private static final String PROPERTY = "dev.latchwork.jmx";

  private static volatile boolean decided;

  /** Made when publishing first starts. Guarded by the class's monitor. */
  private static @Nullable Subscription subscription;

  private Publishing() {}

  /**
   * Called before each watched lock is made. The first call goes by the system property.
   *
   * @throws IllegalArgumentException if the property is neither true nor false
   */
  public static void prepare() {
    if (!decided) {
      boolean publish = propertyAllows() && OptionalModules.hasJmx();
      synchronized (Publishing.class) {
        if (!decided) {
          decide(publish);
        }
      }
    }
  }

  private static boolean propertyAllows() {
    String value = System.getProperty(PROPERTY, "true");
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(
          "the system property " + PROPERTY + " is \"" + value + "\"; use true or false");
    }
    return Boolean.parseBoolean(value);
  }

  /** Starts or stops publishing, for the present meters too. */
  public static void set(boolean publish) {
    if (publish && !OptionalModules.hasJmx()) {
      throw new UnsupportedOperationException(
          "cannot publish to JMX without the module java.management; add it with --add-modules");
    }
    Subscription changed = decide(publish);
    if (changed != null) {
      changed.catchUp();
    }
  }

  private static synchronized @Nullable Subscription decide(boolean publish) {
    if (subscription == null && publish) {
      subscription = JmxPublisher.subscription();
    }
    if (subscription != null) {
      subscription.setOpen(publish);
    }
    decided = true;
    return subscription;
  }
}
