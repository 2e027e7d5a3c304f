package dev.latchwork.core.internal;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map's entries in a stream: each key and its value in turn. A single-threaded map puts their
 * count first. A concurrent map puts null last, since a count could be wrong by the end of its
 * walk.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("unchecked") // As in any map, the stream is trusted for their types.
public final class StoredEntries<K extends @Nullable Object, V extends @Nullable Object> {
  private final List<K> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private final boolean counted;

  private StoredEntries(boolean counted) {
    this.counted = counted;
  }

  /** Writes the count, and then the entries. */
  public static void writeCounted(ObjectOutputStream out, Map<?, ?> map) throws IOException {
    out.writeInt(map.size());
    writeEach(out, map);
  }

  /** Writes the entries, and then null. */
  public static void writeTerminated(ObjectOutputStream out, Map<?, ?> map) throws IOException {
    writeEach(out, map);
    out.writeObject(null);
  }

  private static void writeEach(ObjectOutputStream out, Map<?, ?> map) throws IOException {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.writeObject(entry.getKey());
      out.writeObject(entry.getValue());
    }
  }

  /** Reads what {@link #writeCounted} wrote. Its keys have to be distinct. */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      StoredEntries<K, V> readCounted(ObjectInputStream in)
          throws IOException, ClassNotFoundException {
    StoredEntries<K, V> entries = new StoredEntries<>(true);
    SerialForms.readEach(in, () -> entries.add((K) in.readObject(), (V) in.readObject()));
    return entries;
  }

  /** Reads what {@link #writeTerminated} wrote. */
  public static <K, V> StoredEntries<K, V> readTerminated(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    StoredEntries<K, V> entries = new StoredEntries<>(false);
    for (Object key = in.readObject(); key != null; key = in.readObject()) {
      Object value = in.readObject();
      if (value == null) {
        throw new InvalidObjectException("key " + key + " has no value");
      }
      entries.add((K) key, (V) value);
    }
    return entries;
  }

  private void add(K key, V value) {
    keys.add(key);
    values.add(value);
  }

  /**
   * Fills a hash map, as {@link Rebuild#hashed} describes.
   *
   * @param hash the map's hash function, or null for the keys' own
   * @param empty empties the map without looking its keys up
   */
  public void fillHashed(
      ObjectInputStream in, Map<K, V> map, @Nullable ToIntFunction<Object> hash, Runnable empty)
      throws IOException {
    Rebuild.hashed(in, keys, hash, () -> fill(map, empty));
  }

  /** Fills a sorted map, as {@link Rebuild#sorted} describes. */
  public void fillSorted(ObjectInputStream in, Map<K, V> map, @Nullable Comparator<?> order)
      throws IOException {
    Rebuild.sorted(in, keys, order, /* allowsTies= */ false, () -> fill(map, map::clear));
  }

  private void fill(Map<K, V> map, Runnable empty) throws InvalidObjectException {
    empty.run();
    for (int i = 0; i < keys.size(); i++) {
      map.put(keys.get(i), values.get(i));
    }
    if (counted && map.size() != keys.size()) {
      throw new InvalidObjectException(
          "only " + map.size() + " of the stream's " + keys.size() + " keys are distinct");
    }
  }
}
