package dev.latchwork.core.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.OptionalDataException;

/** How every serial form reads its elements, and refuses a stream that is not valid. */
public final class SerialForms {
  private SerialForms() {}

  /** Reads one element or entry, and stores it. */
  @FunctionalInterface
  public interface ItemReader {
    /** Takes the next one from the stream. */
    void read() throws IOException, ClassNotFoundException;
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
