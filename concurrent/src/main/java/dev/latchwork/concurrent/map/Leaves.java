package dev.latchwork.concurrent.map;

import java.util.Arrays;

/**
 * A leaf is a bare array in which keys and values alternate, in order of key. It is never changed,
 * and each method here returns a new array, so a leaf that has left the tree never returns to it.
 * Indexes count entries.
 */
final class Leaves {
  private Leaves() {}

  static int size(Object[] leaf) {
    return leaf.length >> 1;
  }

  static Object key(Object[] leaf, int index) {
    return leaf[2 * index];
  }

  static Object value(Object[] leaf, int index) {
    return leaf[2 * index + 1];
  }

  static Object[] inserting(Object[] leaf, int index, Object key, Object value) {
    int at = 2 * index;
    Object[] copy = Arrays.copyOf(leaf, leaf.length + 2, Object[].class);
    System.arraycopy(leaf, at, copy, at + 2, leaf.length - at);
    copy[at] = key;
    copy[at + 1] = value;
    return copy;
  }

  static Object[] replacing(Object[] leaf, int index, Object value) {
    Object[] copy = Arrays.copyOf(leaf, leaf.length, Object[].class);
    copy[2 * index + 1] = value;
    return copy;
  }

  static Object[] removing(Object[] leaf, int index) {
    int at = 2 * index;
    Object[] copy = Arrays.copyOf(leaf, leaf.length - 2, Object[].class);
    System.arraycopy(leaf, at + 2, copy, at, copy.length - at);
    return copy;
  }

  static Object[] slice(Object[] leaf, int from, int to) {
    return Arrays.copyOfRange(leaf, 2 * from, 2 * to);
  }
}
