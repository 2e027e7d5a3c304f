package dev.latchwork.core.map;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** How keys are kept in arrays that an optimistic reader may look at during a write. */
final class StoredKeys {
  /** Stands for the null key, so that a null in an array always means that no key is there. */
  static final Object NULL = new Object();

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private StoredKeys() {}

  static Object mask(@Nullable Object key) {
    return key == null ? NULL : key;
  }

  @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"}) // It was a K.
  static <K extends @Nullable Object> K unmask(Object stored) {
    return stored == NULL ? null : (K) stored;
  }

  /** Reads a key that is about to be shown to user code. */
  static @Nullable Object read(@Nullable Object[] keys, int index) {
    // Acquire: pairs with publish(), so that equals and compareTo see the key's fields.
    return SLOT.getAcquire(keys, index);
  }

  /**
   * Must come before a write's first store of a key, whether that key is new or only moves. A
   * reader that finds a key at its new place has not synchronized with the write that added it.
   */
  static void publish() {
    // Release: whoever sees a later store also sees all that this thread knows of the keys. A fence
    // and not a releasing store, because System.arraycopy has no releasing form.
    VarHandle.releaseFence();
  }
}
