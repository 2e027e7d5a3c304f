package dev.latchwork.concurrent.internal.serial;

import dev.latchwork.core.internal.SerialForms;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.UnaryOperator;

/** Copies a guarded object for a mapper, which goes on to read it with no lock. */
public final class Detached {
  private Detached() {}

  /**
   * Returns a shallow copy of a known container, and a deep one of anything else. The caller has
   * the lock.
   *
   * @throws UnsupportedOperationException if it needs a deep copy, and cannot be serialized
   */
  public static Object copyOf(Object object) {
    if (SerialForms.isPlainValue(object)) {
      return object;
    }
    UnaryOperator<Object> copier = Copiers.of(object);
    try {
      return copier == null ? deepCopyOf(object) : copier.apply(object);
    } catch (IOException | ClassNotFoundException e) {
      throw new UnsupportedOperationException(
          "cannot copy a guarded "
              + object.getClass().getName()
              + " for a mapper; make it serializable, or map it inside read(...)",
          e);
    }
  }

  /** The classes are handed over beside the stream, so it does not matter whose loader has them. */
  private static Object deepCopyOf(Object object) throws IOException, ClassNotFoundException {
    Queue<Class<?>> classes = new ArrayDeque<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          @Override
          protected void annotateClass(Class<?> type) {
            classes.add(type);
          }

          @Override
          protected void annotateProxyClass(Class<?> type) {
            classes.add(type);
          }
        }) {
      out.writeObject(object);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass description) {
            return classes.remove();
          }

          @Override
          protected Class<?> resolveProxyClass(String[] interfaces) {
            return classes.remove();
          }
        }) {
      return in.readObject();
    }
  }
}
