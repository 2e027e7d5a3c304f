package dev.latchwork.core.map;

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

  static InvalidObjectException directStream() {
    return new InvalidObjectException("a map is read only through its serial form");
  }

  static InvalidObjectException invalid(String fault, Throwable cause) {
    InvalidObjectException invalid = new InvalidObjectException(fault);
    invalid.initCause(cause);
    return invalid;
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
    try {
      Map<@Nullable Object, @Nullable Object> read = create(in.readByte(), in.readObject());
      int size = in.readInt();
      if (size < 0) {
        throw new InvalidObjectException("negative size " + size);
      }
      // The map grows as entries arrive, so a false size cannot claim memory.
      for (int i = 0; i < size; i++) {
        read.put(in.readObject(), in.readObject());
      }
      map = read;
    } catch (ClassCastException | NullPointerException e) {
      throw invalid("the keys do not suit the map", e);
    }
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
