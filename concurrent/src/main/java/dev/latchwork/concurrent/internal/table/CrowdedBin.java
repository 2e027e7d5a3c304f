package dev.latchwork.concurrent.internal.table;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A crowded bin: a list of search trees, one for each kind of key.
 *
 * <p>A kind is a class {@code C} that implements {@code Comparable<C>}, and its tree is ordered by
 * hash and then by {@code compareTo}. Other keys go to a tree without a kind, ordered by hash
 * alone. So do all keys while few share their whole hash, because an order need not agree with
 * {@code equals}. Moving a key to that tree compares nothing, and neither does a resize.
 */
final class CrowdedBin extends HashBin {
  /**
   * The most keys with one hash that are told apart by {@code equals} alone. The JDK's maps order
   * theirs from the eleventh at the latest.
   */
  private static final int FEW = 11;

  private final @Nullable Class<?> kind;
  private final HashTree tree;
  private final @Nullable CrowdedBin others;

  private CrowdedBin(@Nullable Class<?> kind, HashTree tree, @Nullable CrowdedBin others) {
    this.kind = kind;
    this.tree = tree;
    this.others = others;
  }

  /** Returns a crowded bin with the same entries as any other. */
  static CrowdedBin of(HashBin source) {
    if (source instanceof CrowdedBin crowded) {
      return crowded;
    }
    CrowdedBin bin = null;
    for (HashChain link = (HashChain) source; link != null; link = link.next) {
      bin = update(bin, null, place(null, link.hash, link.key), link::before);
    }
    return requireNonNull(bin);
  }

  /** Returns this bin with one more entry, without comparing its key. */
  CrowdedBin plusUnordered(HashChain link) {
    return requireNonNull(update(this, null, place(null, link.hash, link.key), link::before));
  }

  @Override
  HashBin plus(int hash, Object key, Object value) {
    Class<?> type = key.getClass();
    boolean ordered = count(hash) >= FEW && (treeOf(type) != null || comparesToItself(type));
    Class<?> keyKind = ordered ? type : null;
    return requireNonNull(
        update(
            this,
            keyKind,
            place(keyKind, hash, key),
            ties -> new HashChain(hash, key, value, ties)));
  }

  @Override
  @Nullable HashChain find(int hash, Object key) {
    HashChain found = null;
    for (CrowdedBin bin = this; bin != null && found == null; bin = bin.others) {
      found = bin.findInTree(hash, key);
    }
    return found;
  }

  private @Nullable HashChain findInTree(int hash, Object key) {
    if (kind == null || kind == key.getClass()) {
      HashChain ties = HashTree.at(tree, place(kind, hash, key));
      return ties == null ? null : ties.find(hash, key);
    }
    // Keys of different classes may be equal, as two lists are. A string equals only strings.
    return kind == String.class || key instanceof String ? null : HashTree.scan(tree, hash, key);
  }

  @Override
  @Nullable HashBin replace(HashChain link, @Nullable Object value) {
    HashChain unordered = HashTree.at(treeOf(null), place(null, link.hash, link.key));
    while (unordered != null && unordered != link) {
      unordered = unordered.next;
    }
    Class<?> linkKind = unordered != null ? null : link.key.getClass();
    CrowdedBin changed =
        update(
            this,
            linkKind,
            place(linkKind, link.hash, link.key),
            ties -> requireNonNull(ties, "compareTo is inconsistent").replace(link, value));
    return value == null && changed != null && changed.count(link.hash) == FEW
        ? changed.withoutOrder(link.hash)
        : changed;
  }

  /** Counts the keys with a hash, but may stop once there are more than {@link #FEW}. */
  private int count(int hash) {
    int count = 0;
    for (CrowdedBin bin = this; bin != null; bin = bin.others) {
      count += HashTree.count(bin.tree, hash, FEW + 1 - count);
    }
    return count;
  }

  /** Returns this bin with every key that has a hash moved to the tree without a kind. */
  private CrowdedBin withoutOrder(int hash) {
    ToIntFunction<HashChain> anyWithHash = ties -> Integer.compare(hash, ties.hash);
    CrowdedBin result = this;
    for (CrowdedBin bin = this; bin != null; bin = bin.others) {
      HashChain ties;
      while (bin.kind != null
          && (ties = HashTree.at(result.treeOf(bin.kind), anyWithHash)) != null) {
        for (HashChain link = ties; link != null; link = link.next) {
          result = result.plusUnordered(link);
        }
        result = requireNonNull(update(result, bin.kind, anyWithHash, moved -> null));
      }
    }
    return result;
  }

  @Override
  @Nullable HashBin moveTo(@Nullable HashBin target, int mask, int index) {
    for (CrowdedBin bin = this; bin != null; bin = bin.others) {
      List<HashChain> inOrder = new ArrayList<>();
      HashTree.forEach(bin.tree, inOrder::add);
      for (HashChain ties : inOrder) {
        if ((ties.hash & mask) == index) {
          // They come in order, so each belongs after all that share its hash.
          target =
              update(
                  target == null ? null : of(target),
                  bin.kind,
                  other -> ties.hash < other.hash ? -1 : 1,
                  none -> ties);
        }
      }
    }
    return target;
  }

  @Override
  void forEach(Consumer<HashChain> action) {
    for (CrowdedBin bin = this; bin != null; bin = bin.others) {
      HashTree.forEach(bin.tree, ties -> ties.forEach(action));
    }
  }

  private @Nullable HashTree treeOf(@Nullable Class<?> wanted) {
    CrowdedBin bin = this;
    while (bin != null && bin.kind != wanted) {
      bin = bin.others;
    }
    return bin == null ? null : bin.tree;
  }

  /** Returns a bin in which one place of one kind's tree is changed. Null is the empty bin. */
  private static @Nullable CrowdedBin update(
      @Nullable CrowdedBin bin,
      @Nullable Class<?> kind,
      ToIntFunction<HashChain> place,
      UnaryOperator<@Nullable HashChain> change) {
    HashTree changed = HashTree.update(bin == null ? null : bin.treeOf(kind), place, change);
    CrowdedBin rest = null;
    for (; bin != null; bin = bin.others) {
      if (bin.kind != kind) {
        rest = new CrowdedBin(bin.kind, bin.tree, rest);
      }
    }
    return changed == null ? rest : new CrowdedBin(kind, changed, rest);
  }

  @SuppressWarnings("unchecked") // Both keys are of the kind, which compares to itself.
  private static ToIntFunction<HashChain> place(@Nullable Class<?> kind, int hash, Object key) {
    return ties ->
        kind == null || hash != ties.hash
            ? Integer.compare(hash, ties.hash)
            : ((Comparable<Object>) key).compareTo(ties.key);
  }

  private static boolean comparesToItself(Class<?> type) {
    if (type == String.class) {
      return true;
    }
    for (Type declared : type.getGenericInterfaces()) {
      if (declared instanceof ParameterizedType generic
          && generic.getRawType() == Comparable.class) {
        return generic.getActualTypeArguments()[0] == type;
      }
    }
    return false;
  }
}
