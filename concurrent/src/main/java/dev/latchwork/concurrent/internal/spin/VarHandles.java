package dev.latchwork.concurrent.internal.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Looks up field handles without a checked exception. */
public final class VarHandles {
  private VarHandles() {}

  /** Returns the handle of a field of the class that made {@code lookup}. */
  public static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + name + " in " + lookup.lookupClass(), e);
    }
  }
}
