package dev.latchwork.core.map;

import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;

/**
 * What older streams hold in place of any map in this package: a byte for its kind, its comparator
 * or key equality (or null), its size, and then each key and value in turn. It is only read.
 */
final class SerialMap implements Serializable {
  private static final byte HASH = 1;
  private static final byte B_TREE = 2;
  private static final byte TRIE = 3;

  @Serial private static final long serialVersionUID = 1;

  private transient Map<?, ?> map = Map.of();

  private SerialMap() {}

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(in, () -> map = readMap(in));
  }

  private static Map<?, ?> readMap(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    byte kind = in.readByte();
    switch (kind) {
      case HASH -> {
        OpenHashMap<?, ?> hashed = new OpenHashMap<>();
        hashed.readContents(in);
        return hashed;
      }
      case B_TREE -> {
        BTreeMap<?, ?> sorted = new BTreeMap<>();
        sorted.readContents(in);
        return sorted;
      }
      case TRIE -> {
        RadixTrie<?> trie = new RadixTrie<>();
        in.readObject(); // A trie has no rule for its keys.
        trie.readEntries(in);
        return trie;
      }
      default -> throw new InvalidObjectException("unknown kind of map " + kind);
    }
  }

  @Serial
  private Object readResolve() {
    return map;
  }
}
