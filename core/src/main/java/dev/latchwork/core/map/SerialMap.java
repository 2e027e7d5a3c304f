package dev.latchwork.core.map;

import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of every map in this package: a byte for its kind, its comparator or key equality
 * (or null), its size, and then each key and value in turn.
 */
final class SerialMap implements Serializable {
  static final byte HASH = 1;
  static final byte B_TREE = 2;
  static final byte TRIE = 3;

  @Serial private static final long serialVersionUID = 1;

  private final transient byte kind;
  private final transient @Nullable Object keyRule;
  private transient Map<?, ?> map;

  SerialMap(byte kind, @Nullable Object keyRule, Map<?, ?> map) {
    this.kind = kind;
    this.keyRule = keyRule;
    this.map = map;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeByte(kind);
    out.writeObject(keyRule);
    out.writeInt(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.writeObject(entry.getKey());
      out.writeObject(entry.getValue());
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Map<@Nullable Object, @Nullable Object> read;
    try {
      read = create(in.readByte(), in.readObject());
    } catch (ClassCastException e) {
      throw SerialForms.refused(e);
    }
    int size = SerialForms.readEach(in, () -> read.put(in.readObject(), in.readObject()));
    if (read.size() != size) {
      throw new InvalidObjectException(
          "only " + read.size() + " of the stream's " + size + " keys are distinct");
    }
    map = read;
  }

  @SuppressWarnings("unchecked") // A wrong type fails in readObject.
  private static Map<@Nullable Object, @Nullable Object> create(byte kind, @Nullable Object keyRule)
      throws InvalidObjectException {
    Map<?, ?> empty =
        switch (kind) {
          case HASH -> new OpenHashMap<>((KeyEquality<Object>) keyRule, null);
          case B_TREE -> new BTreeMap<>((Comparator<Object>) keyRule, null);
          case TRIE -> new RadixTrie<>();
          default -> throw new InvalidObjectException("unknown kind of map " + kind);
        };
    return (Map<@Nullable Object, @Nullable Object>) empty;
  }

  @Serial
  private Object readResolve() {
    return map;
  }
}
