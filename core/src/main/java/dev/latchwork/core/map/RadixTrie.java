package dev.latchwork.core.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.StoredEntries;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A map from strings that can find the keys with a given prefix, and the longest key that is a
 * prefix of a given text.
 *
 * <pre>{@code
 * RadixTrie<Handler> routes = new RadixTrie<>();
 * routes.put("/api/", api);
 * routes.put("/api/users/", users);
 * routes.longestPrefixOf("/api/users/7");   // "/api/users/" and users
 * routes.prefixMap("/api/").keySet();       // both keys
 * }</pre>
 *
 * <p>A search, insertion or removal takes time in proportion to the length of its key, whatever the
 * size of the map. Walks are in {@link String#compareTo} order, and a prefix is one by {@link
 * String#startsWith}, so any string is a key, even an empty one or one with unpaired surrogates.
 * Null values are allowed. A null key cannot be stored, and queries treat it as absent. The map
 * keeps the strings that it is given, and copies no text. Without prefix queries, {@link
 * OpenHashMap} is smaller.
 *
 * <p>Iterators fail fast. The package describes <a href="package-summary.html#ownership">which
 * calls dispose of a value</a> and <a href="package-summary.html#serial">serialization</a>, which
 * leaves out the disposer.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <V> the type of value
 */
public final class RadixTrie<V extends @Nullable Object> extends OwningMap<String, V> {
  @Serial private static final long serialVersionUID = 1;

  static {
    Traits.register(RadixTrie.class, map -> map.traits(Traits.Reads.SHARED));
  }

  transient Trie trie;

  /** What every key starts with. It is empty except in a view. */
  private transient String prefix;

  private transient Family family;

  /** Creates an empty map. */
  public RadixTrie() {
    this((Disposer<V>) null);
  }

  /**
   * Creates an empty map that owns its values.
   *
   * @param disposer releases the values that the map drops, or null for none
   */
  public RadixTrie(@Nullable Disposer<? super V> disposer) {
    super(disposer);
    trie = new Trie();
    prefix = "";
    family = new Family();
    SerialForms.freeze();
  }

  /**
   * Creates a map with another's entries.
   *
   * @param source the entries
   */
  public RadixTrie(Map<String, ? extends V> source) {
    this();
    putAll(source);
  }

  private RadixTrie(RadixTrie<V> owner, String prefix) {
    super(owner);
    this.trie = owner.trie;
    this.prefix = prefix;
    this.family = owner.family;
    SerialForms.freeze();
  }

  /**
   * Returns a view of the entries whose keys start with a prefix. Keys keep their full length, and
   * changes to either map show in the other. The view's {@code size} takes time in proportion to
   * the prefix's length. It throws {@link IllegalArgumentException} on an attempt to store a key
   * without the prefix. It is serialized as a map of its own entries, with no prefix, unless the
   * stream also holds its parent or another of its views. Then they are views of one map again.
   *
   * @param prefix what the keys start with
   * @return the view
   * @throws IllegalArgumentException if this is a view, and the prefix does not start with its own
   */
  public RadixTrie<V> prefixMap(String prefix) {
    return new RadixTrie<>(this, requireInView(requireNonNull(prefix, "prefix")));
  }

  /**
   * Finds the longest key that a text starts with, which may be the whole text or the empty key.
   *
   * @param text the text to match
   * @return a snapshot of that key's entry, or null if there is none
   */
  public @Nullable Entry<String, V> longestPrefixOf(String text) {
    TrieNode node = trie.longestPrefixOf(requireNonNull(text, "text"));
    return node == null || !node.key.startsWith(prefix)
        ? null
        : new SimpleImmutableEntry<>(node.key, valueOf(node));
  }

  @Override
  public int size() {
    TrieNode top = trie.subtree(prefix);
    return top == null ? 0 : top.entries;
  }

  @Override
  public boolean isEmpty() {
    return trie.subtree(prefix) == null;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return nodeOf(key) != null;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return getOrDefault(key, null);
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    TrieNode node = nodeOf(key);
    return node == null ? fallback : valueOf(node);
  }

  @Override
  public @Nullable V put(String key, V value) {
    TrieNode node = trie.findOrAdd(requireInView(requireNonNull(key, "key")));
    V old = valueOf(node);
    node.value = value;
    return old;
  }

  @Override
  public void putAll(Map<? extends String, ? extends V> source) {
    // Every key is checked first, so that a bad one changes nothing.
    source.keySet().forEach(key -> requireInView(requireNonNull(key, "key")));
    super.putAll(source);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    TrieNode node = nodeOf(key);
    if (node == null) {
      return null;
    }
    V old = valueOf(node);
    trie.remove(node);
    return old;
  }

  /**
   * Returns a map with the same keys and values, and no disposer.
   *
   * @return the copy
   */
  public RadixTrie<V> copy() {
    return new RadixTrie<>(this);
  }

  /**
   * Returns a map with the same keys and disposer, and a copy of each value. Nulls stay null. If
   * the copier throws, the copies made so far are disposed of.
   *
   * @param copier copies a value
   * @return the copy
   */
  public RadixTrie<V> copy(UnaryOperator<V> copier) {
    RadixTrie<V> copy = new RadixTrie<>(disposer);
    return copyInto(copy, copier, copy::put);
  }

  /**
   * Checks every invariant, which takes about as long as looking up every key.
   *
   * @throws IllegalStateException if the map is corrupt, as it may be after unguarded use by
   *     several threads
   */
  public void checkStructure() {
    trie.check();
  }

  private String requireInView(String key) {
    if (!key.startsWith(prefix)) {
      throw new IllegalArgumentException(
          "\"" + key + "\" does not start with the view's prefix \"" + prefix + "\"");
    }
    return key;
  }

  private @Nullable TrieNode nodeOf(@Nullable Object key) {
    return key instanceof String text && text.startsWith(prefix) ? trie.find(text) : null;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // It was a V.
  private V valueOf(TrieNode node) {
    return (V) node.value;
  }

  private LiveEntry<String, V> entryOf(TrieNode node) {
    return new LiveEntry<>(this, node.key, valueOf(node)) {
      @Override
      V read() {
        return valueOf(node);
      }

      @Override
      void write(V value) {
        node.value = value;
      }
    };
  }

  @Override
  @Nullable LiveEntry<String, V> find(@Nullable Object key) {
    TrieNode node = nodeOf(key);
    return node == null ? null : entryOf(node);
  }

  @Override
  int modCount() {
    return trie.modCount;
  }

  @Override
  int characteristics() {
    return Spliterator.ORDERED | Spliterator.SORTED | Spliterator.SIZED | Spliterator.SUBSIZED;
  }

  @Override
  void forgetAll() {
    if (prefix.isEmpty()) {
      trie.clear();
    } else {
      for (TrieCursor cursor = new TrieCursor(); cursor.hasNext(); cursor.unlink()) {
        cursor.step();
      }
    }
  }

  @Override
  FailFastCursor<String, V> cursor() {
    return new TrieCursor();
  }

  @SuppressWarnings("NullAway") // The caller steps only if there is a next node, and then reads.
  private final class TrieCursor extends FailFastCursor<String, V> {
    private @Nullable TrieNode current;
    private @Nullable TrieNode next;

    /** The last entry. The subtree's top would not do, since a removal may splice that out. */
    private @Nullable TrieNode last;

    TrieCursor() {
      super(RadixTrie.this);
      TrieNode top = trie.subtree(prefix);
      if (top != null) {
        next = top.hasEntry ? top : top.nextEntry();
        last = top;
        while (last.childCount > 0) {
          last = last.child(last.childCount - 1);
        }
      }
    }

    TrieCursor(TrieNode first, TrieNode last) {
      super(RadixTrie.this);
      this.next = first;
      this.last = last;
    }

    @Override
    @Nullable TrieCursor takeFirstHalf() {
      int from = next.rank();
      int half = (last.rank() - from + 1) / 2;
      if (half == 0) {
        return null;
      }
      TrieCursor firstHalf = new TrieCursor(next, trie.at(from + half - 1));
      next = firstHalf.last.nextEntry();
      return firstHalf;
    }

    @Override
    public boolean hasNext() {
      return next != null;
    }

    @Override
    void step() {
      current = next;
      next = current == last ? null : current.nextEntry();
    }

    @Override
    public String key() {
      return current.key;
    }

    @Override
    public V value() {
      return valueOf(current);
    }

    @Override
    public Entry<String, V> entry() {
      return entryOf(current);
    }

    @Override
    void store(V value) {
      current.value = value;
    }

    @Override
    void unlink() {
      trie.remove(current);
    }
  }

  /**
   * Writes this container.
   *
   * @serialData an object that a map shares with its views, the prefix (object), the size (int),
   *     then each key and its value, in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(family);
    out.writeObject(prefix);
    StoredEntries.writeCounted(out, this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    trie = new Trie();
    prefix = "";
    family = new Family();
    SerialForms.read(
        in,
        () -> {
          ((Family) in.readObject()).admit(this, requireNonNull((String) in.readObject()));
          readEntries(in);
        });
  }

  /** Adds to what the family has read already. */
  @SuppressWarnings("unchecked") // As in any map, the stream is trusted for the values' type.
  void readEntries(ObjectInputStream in) throws IOException, ClassNotFoundException {
    @Nullable String[] last = {null};
    SerialForms.readEach(
        in,
        () -> {
          String key = (String) in.readObject();
          if (last[0] != null && key.compareTo(last[0]) <= 0) {
            throw new InvalidObjectException("the key " + key + " is repeated or out of order");
          }
          last[0] = key;
          put(key, (V) in.readObject());
        });
  }

  /** Tells a stream which maps share a trie, so that a view need not bring the whole of it. */
  private static final class Family implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private transient @Nullable RadixTrie<?> first;
    private transient String firstPrefix = "";

    /** Takes in a map that is being read. The first gets its prefix only if another follows. */
    void admit(RadixTrie<?> map, String prefix) {
      if (first == null) {
        first = map;
        firstPrefix = prefix;
      } else {
        first.prefix = firstPrefix;
        map.prefix = prefix;
        map.trie = first.trie;
        map.family = first.family;
      }
    }
  }
}
