package dev.latchwork.core.map;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides which keys of an {@link OpenHashMap} are the same, in place of their {@code equals} and
 * {@code hashCode}. It is never shown a null key.
 *
 * <pre>{@code
 * Map<String, String> headers = new OpenHashMap<>(KeyEquality.ignoringCase());
 * Map<byte[], Session> byToken = new OpenHashMap<>(KeyEquality.byteArrays());
 * }</pre>
 *
 * <p><b>Thread safety:</b> An implementation must be thread-safe if its map is under a wrapper that
 * shares reads. The built-in ones are, if the functions given to them are.
 *
 * @param <K> the type of key
 */
public interface KeyEquality<K> {
  /**
   * Returns a key's hash, which must be the same for equal keys.
   *
   * @param key the key
   * @return its hash
   */
  int hash(K key);

  /**
   * Tests two keys. This must be an equivalence relation.
   *
   * @param a one key
   * @param b another key
   * @return whether they are the same key
   */
  boolean equal(K a, K b);

  /**
   * Returns a total order in which equal keys tie. With one, keys that share a hash are found in
   * logarithmic time. Without, that takes linear time, so supply one if strangers choose the keys.
   *
   * @return the order, or by default null for none
   */
  default @Nullable Comparator<? super K> order() {
    return null;
  }

  /**
   * Compares arrays by content. An array must not change while it is a key. Serializable, and
   * ordered.
   *
   * @return the equality
   */
  static KeyEquality<byte[]> byteArrays() {
    return KeyEqualities.ByteArrays.INSTANCE;
  }

  /**
   * Compares strings as {@link String#CASE_INSENSITIVE_ORDER} does, in every locale. Serializable,
   * and ordered.
   *
   * @return the equality
   */
  static KeyEquality<String> ignoringCase() {
    return KeyEqualities.IgnoringCase.INSTANCE;
  }

  /**
   * Makes an equality with no {@linkplain #order order}. It is {@link Serializable} if both
   * functions are.
   *
   * @param <K> the type of key
   * @param hash gives equal keys the same hash
   * @param equal tests two keys
   * @return the equality
   */
  static <K> KeyEquality<K> of(
      ToIntFunction<? super K> hash, BiPredicate<? super K, ? super K> equal) {
    return new KeyEqualities.Unordered<>(
        requireNonNull(hash, "hash"), requireNonNull(equal, "equal"));
  }

  /**
   * Makes an equality under which keys are equal when they tie in an order. It is {@link
   * Serializable} if both functions are.
   *
   * @param <K> the type of key
   * @param hash gives keys that tie the same hash
   * @param order a total order
   * @return the equality
   */
  static <K> KeyEquality<K> ordered(ToIntFunction<? super K> hash, Comparator<? super K> order) {
    return new KeyEqualities.Ordered<>(
        requireNonNull(hash, "hash"), requireNonNull(order, "order"));
  }
}
