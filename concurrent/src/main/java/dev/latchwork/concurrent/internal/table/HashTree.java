package dev.latchwork.concurrent.internal.table;

import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable AVL tree, ordered by hash first, whose empty form is null. Each node holds a chain
 * of the entries that its order cannot tell apart.
 *
 * <p>A place in the tree is given as a function that is negative if the place lies before a chain,
 * positive if it lies after it, and zero if it is that chain.
 */
final class HashTree {
  private final @Nullable HashTree left;
  private final HashChain ties;
  private final @Nullable HashTree right;
  private final int height;

  private HashTree(@Nullable HashTree left, HashChain ties, @Nullable HashTree right) {
    this.left = left;
    this.ties = ties;
    this.right = right;
    this.height = 1 + Math.max(height(left), height(right));
  }

  /** Returns the chain at a place, or null. */
  static @Nullable HashChain at(@Nullable HashTree tree, ToIntFunction<HashChain> place) {
    while (tree != null) {
      int side = place.applyAsInt(tree.ties);
      if (side == 0) {
        return tree.ties;
      }
      tree = side < 0 ? tree.left : tree.right;
    }
    return null;
  }

  /** Looks for a key among all the entries with its hash, whatever their order. */
  static @Nullable HashChain scan(@Nullable HashTree tree, int hash, Object key) {
    HashChain found = null;
    while (tree != null && found == null) {
      if (hash == tree.ties.hash) {
        found = tree.ties.find(hash, key);
        found = found != null ? found : scan(tree.left, hash, key);
      }
      tree = hash < tree.ties.hash ? tree.left : tree.right;
    }
    return found;
  }

  /** Counts the entries with a hash, up to a limit. */
  static int count(@Nullable HashTree tree, int hash, int limit) {
    int count = 0;
    while (tree != null && count < limit) {
      if (hash == tree.ties.hash) {
        for (HashChain link = tree.ties; link != null && count < limit; link = link.next) {
          count++;
        }
        count += count(tree.left, hash, limit - count);
      }
      tree = hash < tree.ties.hash ? tree.left : tree.right;
    }
    return count;
  }

  /** Visits each chain, in order. */
  static void forEach(@Nullable HashTree tree, Consumer<HashChain> action) {
    for (; tree != null; tree = tree.right) {
      forEach(tree.left, action);
      action.accept(tree.ties);
    }
  }

  /** Returns a tree in which the chain at a place is changed. Null stands for no chain. */
  static @Nullable HashTree update(
      @Nullable HashTree tree,
      ToIntFunction<HashChain> place,
      UnaryOperator<@Nullable HashChain> change) {
    if (tree == null) {
      HashChain ties = change.apply(null);
      return ties == null ? null : new HashTree(null, ties, null);
    }
    int side = place.applyAsInt(tree.ties);
    if (side < 0) {
      return balanced(update(tree.left, place, change), tree.ties, tree.right);
    }
    if (side > 0) {
      return balanced(tree.left, tree.ties, update(tree.right, place, change));
    }
    HashChain ties = change.apply(tree.ties);
    if (ties != null) {
      return new HashTree(tree.left, ties, tree.right);
    }
    if (tree.right == null) {
      return tree.left;
    }
    HashTree successor = tree.right;
    while (successor.left != null) {
      successor = successor.left;
    }
    return balanced(tree.left, successor.ties, withoutFirst(tree.right));
  }

  private static @Nullable HashTree withoutFirst(HashTree tree) {
    return tree.left == null
        ? tree.right
        : balanced(withoutFirst(tree.left), tree.ties, tree.right);
  }

  /** Joins two trees whose heights differ by two at most. */
  private static HashTree balanced(
      @Nullable HashTree left, HashChain ties, @Nullable HashTree right) {
    if (left != null && left.height > height(right) + 1) {
      HashTree inner = left.right;
      return inner == null || inner.height <= height(left.left)
          ? new HashTree(left.left, left.ties, new HashTree(inner, ties, right))
          : new HashTree(
              new HashTree(left.left, left.ties, inner.left),
              inner.ties,
              new HashTree(inner.right, ties, right));
    }
    if (right != null && right.height > height(left) + 1) {
      HashTree inner = right.left;
      return inner == null || inner.height <= height(right.right)
          ? new HashTree(new HashTree(left, ties, inner), right.ties, right.right)
          : new HashTree(
              new HashTree(left, ties, inner.left),
              inner.ties,
              new HashTree(inner.right, right.ties, right.right));
    }
    return new HashTree(left, ties, right);
  }

  private static int height(@Nullable HashTree tree) {
    return tree == null ? 0 : tree.height;
  }
}
