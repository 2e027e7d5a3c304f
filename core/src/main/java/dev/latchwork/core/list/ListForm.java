package dev.latchwork.core.list;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a list of objects: a count, then that many values. Each list has a subclass
 * whose {@code readResolve} rebuilds it.
 */
abstract class ListForm implements Serializable {
  private static final long serialVersionUID = 1L;

  private transient List<?> values;

  ListForm(List<?> values) {
    this.values = values;
  }

  @SuppressWarnings("unchecked") // A stream cannot vouch for type arguments.
  final <E extends @Nullable Object> List<E> values() throws InvalidObjectException {
    if (values == null) {
      throw new InvalidObjectException("the stream holds no elements for the list");
    }
    return (List<E>) values;
  }

  /** Adds the values to an empty list, and returns it. */
  final List<Object> filled(List<Object> list) throws InvalidObjectException {
    try {
      list.addAll(values());
    } catch (RuntimeException e) {
      throw refused(e);
    }
    return list;
  }

  /** Returns the exception for a stream that describes a list's fields instead of its form. */
  static InvalidObjectException directStream() {
    return new InvalidObjectException("a list is read only through its serial form");
  }

  /** Returns the exception for a stream whose values the list refused. */
  static InvalidObjectException refused(RuntimeException cause) {
    InvalidObjectException invalid =
        new InvalidObjectException("the stream does not hold a valid list: " + cause.getMessage());
    invalid.initCause(cause);
    return invalid;
  }

  static int readCount(ObjectInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0) {
      throw new InvalidObjectException("size " + count + " is below 0");
    }
    return count;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(values.size());
    for (Object value : values) {
      out.writeObject(value);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    // Grows with what arrives, since the count is only a claim.
    List<@Nullable Object> read = new ArrayList<>();
    for (int left = readCount(in); left > 0; left--) {
      read.add(in.readObject());
    }
    values = read;
  }
}
