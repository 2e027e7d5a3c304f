package dev.latchwork.core.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OptionalDataException;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How every serial form reads its elements, and refuses a stream that is not valid. */
public final class SerialForms {
  private static final Set<Class<?>> PLAIN_VALUES =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  private SerialForms() {}

  /** Reads one element, entry or form, and stores it. */
  @FunctionalInterface
  public interface ItemReader {
    /** Takes the next one from the stream. */
    void read() throws IOException, ClassNotFoundException;
  }

  /**
   * Reads the form of a class that has no serial fields.
   *
   * @throws InvalidObjectException if the data ends too soon, or the reader throws a {@link
   *     RuntimeException}
   */
  public static void read(ObjectInputStream in, ItemReader reader)
      throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try {
      reader.read();
    } catch (EOFException | OptionalDataException e) {
      throw invalid("the stream lacks part of a container's serial form", e);
    } catch (RuntimeException e) {
      throw refused(e);
    }
  }

  /** Writes a size, and then each element. */
  public static void writeElements(ObjectOutputStream out, Collection<?> elements)
      throws IOException {
    out.writeInt(elements.size());
    for (Object element : elements) {
      out.writeObject(element);
    }
  }

  /** Reads what {@link #writeElements} wrote. */
  @SuppressWarnings("unchecked") // As in any collection, the stream is trusted for their type.
  public static <E extends @Nullable Object> List<E> readElements(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    List<E> elements = new ArrayList<>();
    readEach(in, () -> elements.add((E) in.readObject()));
    return elements;
  }

  /** Whether an object is written with no code of the user's, and refers to no other. */
  public static boolean isPlainValue(@Nullable Object value) {
    return value == null || value instanceof Enum || PLAIN_VALUES.contains(value.getClass());
  }

  /**
   * Ends a constructor whose fields would be final if {@code readObject} did not have to set them.
   * It orders their stores before any that publishes the object, as the end of a constructor does
   * for final fields, so that the object is still safe to publish in a race.
   */
  public static void freeze() {
    VarHandle.releaseFence();
  }

  /**
   * Reads a size, runs the reader that many times, and returns the size. It is only a claim, so the
   * container must grow with what arrives.
   *
   * @throws InvalidObjectException if the size is negative, the data ends first, or the reader
   *     throws a {@link RuntimeException}
   */
  public static int readEach(ObjectInputStream in, ItemReader reader)
      throws IOException, ClassNotFoundException {
    int size = in.readInt();
    if (size < 0) {
      throw new InvalidObjectException("the stream's size " + size + " is below 0");
    }
    for (int i = 0; i < size; i++) {
      try {
        reader.read();
      } catch (EOFException | OptionalDataException e) {
        throw invalid("the stream claims a size of " + size + ", but ends after " + i, e);
      } catch (RuntimeException e) {
        throw refused(e);
      }
    }
    return size;
  }

  /** Returns the exception for a stream that names a container instead of its form. */
  public static InvalidObjectException directStream() {
    return new InvalidObjectException("a container is read only through its serial form");
  }

  /** Returns the exception for a stream whose contents the container refused. */
  public static InvalidObjectException refused(RuntimeException cause) {
    return invalid("the stream's contents do not suit the container: " + cause, cause);
  }

  private static InvalidObjectException invalid(String fault, Exception cause) {
    InvalidObjectException invalid = new InvalidObjectException(fault);
    invalid.initCause(cause);
    return invalid;
  }
}
