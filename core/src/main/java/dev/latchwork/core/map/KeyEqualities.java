package dev.latchwork.core.map;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;

/** The built-in {@link KeyEquality} implementations. Their names are part of the serial form. */
final class KeyEqualities {
  private KeyEqualities() {}

  enum ByteArrays implements KeyEquality<byte[]> {
    INSTANCE;

    @Override
    public int hash(byte[] key) {
      return Arrays.hashCode(key);
    }

    @Override
    public boolean equal(byte[] a, byte[] b) {
      return Arrays.equals(a, b);
    }

    @Override
    public Comparator<byte[]> order() {
      return Arrays::compare;
    }
  }

  enum IgnoringCase implements KeyEquality<String> {
    INSTANCE;

    @Override
    public int hash(String key) {
      int hash = 0;
      for (int i = 0; i < key.length(); ) {
        int codePoint = key.codePointAt(i);
        // Both ways, as the comparator does: the Greek sigmas meet only in upper case, and the
        // Kelvin sign meets K only in lower case.
        hash = 31 * hash + Character.toLowerCase(Character.toUpperCase(codePoint));
        i += Character.charCount(codePoint);
      }
      return hash;
    }

    @Override
    public boolean equal(String a, String b) {
      return String.CASE_INSENSITIVE_ORDER.compare(a, b) == 0;
    }

    @Override
    public Comparator<String> order() {
      return String.CASE_INSENSITIVE_ORDER;
    }
  }

  record Unordered<K>(ToIntFunction<? super K> hasher, BiPredicate<? super K, ? super K> test)
      implements KeyEquality<K>, Serializable {
    @Override
    public int hash(K key) {
      return hasher.applyAsInt(key);
    }

    @Override
    public boolean equal(K a, K b) {
      return test.test(a, b);
    }
  }

  record Ordered<K>(ToIntFunction<? super K> hasher, Comparator<? super K> order)
      implements KeyEquality<K>, Serializable {
    @Override
    public int hash(K key) {
      return hasher.applyAsInt(key);
    }

    @Override
    public boolean equal(K a, K b) {
      return order.compare(a, b) == 0;
    }
  }
}
