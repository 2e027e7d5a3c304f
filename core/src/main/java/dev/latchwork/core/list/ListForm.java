package dev.latchwork.core.list;

import dev.latchwork.core.internal.SerialForms;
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

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(values.size());
    for (Object value : values) {
      out.writeObject(value);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();

    List<@Nullable Object> read = new ArrayList<>();
    SerialForms.readEach(in, () -> read.add(in.readObject()));
    values = read;
  }
}
