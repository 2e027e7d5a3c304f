package dev.latchwork.concurrent.internal.observe;

/** Tells which of the JDK's modules, beyond {@code java.base}, the library can use. */
public final class OptionalModules {
  private OptionalModules() {}

  /** Whether the runtime has JMX. Asking does not start it. */
  public static boolean hasJmx() {
    return canUse("javax.management.JMException");
  }

  static boolean hasJfr() {
    return canUse("jdk.jfr.Name");
  }

  private static boolean canUse(String className) {
    try {
      Class<?> type = Class.forName(className, false, OptionalModules.class.getClassLoader());
      return OptionalModules.class.getModule().canRead(type.getModule());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
