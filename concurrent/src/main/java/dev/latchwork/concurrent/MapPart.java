package dev.latchwork.concurrent;

import org.jspecify.annotations.Nullable;

/** A map wrapper's values or entries, which are serialized as a reference to that wrapper. */
interface MapPart {
  /** Returns the map's wrapper, or null if these were read back without it. */
  @Nullable AbstractLockedMap<?, ?, ?> owner();

  /** Makes this object, which is being deserialized, that part of a map. */
  void attach(AbstractLockedMap<?, ?, ?> owner);
}
