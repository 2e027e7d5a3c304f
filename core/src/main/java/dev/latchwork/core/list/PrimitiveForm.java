package dev.latchwork.core.list;

import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/**
 * The serial form of a vector of primitives: the JVM's letter for their type in a byte, a count,
 * then that many values.
 */
final class PrimitiveForm implements Serializable {
  private static final long serialVersionUID = 1L;

  private transient PrimitiveVector<?> vector;

  PrimitiveForm(PrimitiveVector<?> vector) {
    this.vector = vector;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeByte(vector instanceof IntVector ? 'I' : 'J');
    out.writeInt(vector.size);
    for (int i = 0; i < vector.size; i++) {
      vector.write(i, out);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    byte type = in.readByte();
    vector =
        switch (type) {
          case 'I' -> new IntVector();
          case 'J' -> new LongVector();
          default -> throw new InvalidObjectException("unknown type of vector " + type);
        };
    SerialForms.readEach(in, () -> vector.readAndAdd(in));
  }

  private Object readResolve() {
    return vector;
  }
}
