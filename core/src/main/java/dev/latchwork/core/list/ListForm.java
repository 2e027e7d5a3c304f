package dev.latchwork.core.list;

import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What older streams hold in place of a list of objects: a count, then that many values. It is only
 * read. Each list has a subclass whose {@code readResolve} rebuilds it.
 */
abstract class ListForm implements Serializable {
  private static final long serialVersionUID = 1L;

  private transient @Nullable List<?> values;

  /** Adds the values to an empty list, and returns it. */
  final List<Object> filled(List<Object> list) throws InvalidObjectException {
    if (values == null) {
      throw new InvalidObjectException("the stream holds no elements for the list");
    }
    try {
      list.addAll(values);
    } catch (RuntimeException e) {
      throw SerialForms.refused(e);
    }
    return list;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    values = SerialForms.readElements(in);
  }
}
