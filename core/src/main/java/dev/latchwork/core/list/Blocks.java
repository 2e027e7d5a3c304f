package dev.latchwork.core.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * A sequence kept as short arrays, with a Fenwick tree over their sizes to find an index.
 *
 * <p>An insertion or removal shifts part of one block and updates one path of the tree. A split or
 * merge rebuilds the tree, in time proportional to the number of blocks. Blocks come out of a split
 * far from both limits, so that happens about once in a hundred changes or less.
 */
final class Blocks<E> {
  private static final int MAX = 512;
  private static final int MIN = MAX / 8;

  /** There is always one. Only a sole block holds fewer than {@link #MIN}. */
  private final List<ArrayList<E>> blocks = new ArrayList<>();

  /** Slot {@code i}, counted from 1, sums the {@code i & -i} blocks that end with block i - 1. */
  private int[] sums;

  private int size;

  /** A block, its number, and the index of its first element. */
  record Block<E>(List<E> elements, int number, int start) {
    boolean holds(int index) {
      return index >= start && index - start < elements.size();
    }

    E get(int index) {
      return elements.get(index - start);
    }
  }

  Blocks(List<? extends E> elements) {
    size = elements.size();
    long count = Math.max(1, size / (MAX / 2));
    for (int i = 0; i < count; i++) {
      int from = (int) (i * (long) size / count);
      blocks.add(new ArrayList<>(elements.subList(from, (int) ((i + 1L) * size / count))));
    }
    sums = sumSizes();
  }

  int size() {
    return size;
  }

  /** Returns the block that holds an index, or the last block for the position after the end. */
  Block<E> blockOf(int index) {
    int number = 0;
    int start = 0;
    for (int stride = Integer.highestOneBit(blocks.size()); stride > 0; stride >>= 1) {
      int ahead = number + stride;
      if (ahead < blocks.size() && start + sums[ahead] <= index) {
        number = ahead;
        start += sums[ahead];
      }
    }
    return new Block<>(blocks.get(number), number, start);
  }

  E get(int index) {
    return blockOf(index).get(index);
  }

  /** Returns the first index that passes a test which all later ones pass too, or else the size. */
  int firstPassing(Predicate<? super E> test) {
    int number = Bounds.firstPassing(blocks.size() - 1, i -> test.test(blocks.get(i + 1).get(0)));
    List<E> block = blocks.get(number);
    int index = Bounds.firstPassing(block.size(), i -> test.test(block.get(i)));
    for (int slot = number; slot > 0; slot -= slot & -slot) {
      index += sums[slot];
    }
    return index;
  }

  void add(int index, E element) {
    Block<E> block = blockOf(index);
    block.elements().add(index - block.start(), element);
    resized(block.number(), 1);
    if (block.elements().size() > MAX) {
      split(block.number());
      sums = sumSizes();
    }
  }

  E remove(int index) {
    Block<E> block = blockOf(index);
    E removed = block.elements().remove(index - block.start());
    resized(block.number(), -1);
    if (block.elements().size() < MIN && blocks.size() > 1) {
      int left = Math.max(0, block.number() - 1);
      blocks.get(left).addAll(blocks.get(left + 1));
      blocks.remove(left + 1);
      if (blocks.get(left).size() > MAX - MIN) {
        split(left);
      }
      sums = sumSizes();
    }
    return removed;
  }

  private void split(int number) {
    ArrayList<E> block = blocks.get(number);
    List<E> upper = block.subList(block.size() / 2, block.size());
    blocks.add(number + 1, new ArrayList<>(upper));
    upper.clear();
    block.trimToSize();
  }

  private void resized(int number, int change) {
    size += change;
    for (int slot = number + 1; slot < sums.length; slot += slot & -slot) {
      sums[slot] += change;
    }
  }

  private int[] sumSizes() {
    int[] tree = new int[blocks.size() + 1];
    for (int slot = 1; slot < tree.length; slot++) {
      tree[slot] += blocks.get(slot - 1).size();
      int parent = slot + (slot & -slot);
      if (parent < tree.length) {
        tree[parent] += tree[slot];
      }
    }
    return tree;
  }

  /** Throws if a block is outside its limits, or the sums disagree with the blocks. */
  void check() {
    int total = 0;
    for (List<E> block : blocks) {
      if (block.size() > MAX || (block.size() < MIN && blocks.size() > 1)) {
        throw new IllegalStateException(
            "the block at " + total + " holds " + block.size() + ", outside " + MIN + ".." + MAX);
      }
      total += block.size();
    }
    if (total != size || !Arrays.equals(sums, sumSizes())) {
      throw new IllegalStateException("the blocks hold " + total + " but the index counts " + size);
    }
  }
}
