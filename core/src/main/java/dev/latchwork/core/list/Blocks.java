package dev.latchwork.core.list;

import dev.latchwork.core.internal.Capacity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A sequence kept as short arrays, with a Fenwick tree over their sizes to find an index.
 *
 * <p>An insertion or removal shifts part of one block and updates one path of the tree. Splitting
 * or refilling a block rebuilds the tree, in time proportional to the number of blocks. Blocks come
 * out of that far from both limits, so it happens about once in a hundred changes or less.
 *
 * <p>An insertion allocates before it changes anything. A removal allocates nothing, so a run of
 * them cannot stop half-way, and can undo a run of insertions.
 */
final class Blocks<E> {
  private static final int MAX = 512;
  private static final int HALF = MAX / 2;
  private static final int MIN = MAX / 8;

  /**
   * There is always one. Only a sole block holds fewer than MIN, or has room for less than HALF.
   */
  private final List<Block> blocks = new ArrayList<>();

  /** Slot {@code i}, counted from 1, sums the {@code i & -i} blocks that end with block i - 1. */
  private int[] sums;

  private int size;

  private static final class Block {
    @Nullable Object[] items;
    int size;

    Block(@Nullable Object[] items) {
      this.items = items;
      size = items.length;
    }

    void open(int index, int count) {
      System.arraycopy(items, index, items, index + count, size - index);
      size += count;
    }

    void close(int index, int count) {
      System.arraycopy(items, index + count, items, index, size - index - count);
      Arrays.fill(items, size - count, size, null);
      size -= count;
    }
  }

  /** One block as an iterator sees it, until the next change. */
  final class Span {
    private final Block block;
    private final int start;

    Span(int index) {
      long place = locate(index);
      block = blocks.get(number(place));
      start = index - offset(place);
    }

    boolean holds(int index) {
      return index >= start && index - start < block.size;
    }

    E get(int index) {
      return at(block, index - start);
    }
  }

  Blocks(List<? extends E> elements) {
    size = elements.size();
    long count = Math.max(1, size / HALF);
    for (int i = 0; i < count; i++) {
      int from = (int) (i * (long) size / count);
      blocks.add(new Block(elements.subList(from, (int) ((i + 1L) * size / count)).toArray()));
    }
    sums = new int[blocks.size() + 1];
    sumSizes(sums);
  }

  int size() {
    return size;
  }

  /** Returns a block's number and an offset in it. The position after the end is in the last. */
  private long locate(int index) {
    int number = 0;
    int offset = index;
    for (int stride = Integer.highestOneBit(blocks.size()); stride > 0; stride >>= 1) {
      int ahead = number + stride;
      if (ahead < blocks.size() && sums[ahead] <= offset) {
        number = ahead;
        offset -= sums[ahead];
      }
    }
    return (long) number << Integer.SIZE | offset;
  }

  private static int number(long place) {
    return (int) (place >> Integer.SIZE);
  }

  private static int offset(long place) {
    return (int) place;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A slot in use holds an E.
  private E at(Block block, int offset) {
    return (E) block.items[offset];
  }

  E get(int index) {
    long place = locate(index);
    return at(blocks.get(number(place)), offset(place));
  }

  /** Returns the first index that passes a test which all later ones pass too, or else the size. */
  int firstPassing(Predicate<? super E> test) {
    int number = Bounds.firstPassing(blocks.size() - 1, i -> test.test(at(blocks.get(i + 1), 0)));
    Block block = blocks.get(number);
    int index = Bounds.firstPassing(block.size, i -> test.test(at(block, i)));
    for (int slot = number; slot > 0; slot -= slot & -slot) {
      index += sums[slot];
    }
    return index;
  }

  void add(int index, E element) {
    long place = locate(index);
    if (blocks.get(number(place)).size == MAX) {
      split(number(place));
      place = locate(index);
    }
    Block block = blocks.get(number(place));
    if (block.size == block.items.length) {
      block.items =
          Arrays.copyOf(block.items, Math.min(MAX, Capacity.grow(block.size, block.size + 1L)));
    }
    block.open(offset(place), 1);
    block.items[offset(place)] = element;
    resized(number(place), 1);
  }

  private void split(int number) {
    @Nullable Object[] items = blocks.get(number).items;
    Block lower = new Block(Arrays.copyOf(items, HALF));
    Block upper = new Block(Arrays.copyOfRange(items, HALF, MAX));
    int[] tree = new int[blocks.size() + 2];
    blocks.add(number + 1, upper);
    blocks.set(number, lower);
    sums = tree;
    sumSizes(sums);
  }

  E remove(int index) {
    long place = locate(index);
    Block block = blocks.get(number(place));
    E removed = at(block, offset(place));
    block.close(offset(place), 1);
    resized(number(place), -1);
    if (block.size < MIN && blocks.size() > 1) {
      refill(number(place));
    }
    return removed;
  }

  /** Brings a block up to as much as HALF from a neighbour, which goes if that takes all of it. */
  private void refill(int number) {
    int beside = number == 0 ? 1 : number - 1;
    Block block = blocks.get(number);
    Block donor = blocks.get(beside);
    int total = block.size + donor.size;
    int count = total <= HALF ? donor.size : Math.min(HALF, total / 2) - block.size;
    int from = number == 0 ? 0 : donor.size - count;
    int to = number == 0 ? block.size : 0;
    block.open(to, count);
    System.arraycopy(donor.items, from, block.items, to, count);
    donor.close(from, count);
    if (donor.size == 0) {
      blocks.remove(beside);
    }
    sumSizes(sums);
  }

  private void resized(int number, int change) {
    size += change;
    for (int slot = number + 1; slot <= blocks.size(); slot += slot & -slot) {
      sums[slot] += change;
    }
  }

  private void sumSizes(int[] tree) {
    // Only the slots in use: the array is as long as it was at the last split.
    Arrays.fill(tree, 0, blocks.size() + 1, 0);
    for (int slot = 1; slot <= blocks.size(); slot++) {
      tree[slot] += blocks.get(slot - 1).size;
      int parent = slot + (slot & -slot);
      if (parent <= blocks.size()) {
        tree[parent] += tree[slot];
      }
    }
  }

  /** Throws if a block is outside its limits, or the sums disagree with the blocks. */
  void check() {
    int total = 0;
    for (Block block : blocks) {
      if (block.size > MAX || (block.size < MIN && blocks.size() > 1)) {
        throw new IllegalStateException(
            "the block at " + total + " holds " + block.size + ", outside " + MIN + ".." + MAX);
      }
      total += block.size;
    }
    int[] expected = new int[blocks.size() + 1];
    sumSizes(expected);
    if (total != size || !Arrays.equals(Arrays.copyOf(sums, expected.length), expected)) {
      throw new IllegalStateException("the blocks hold " + total + " but the index counts " + size);
    }
  }
}
