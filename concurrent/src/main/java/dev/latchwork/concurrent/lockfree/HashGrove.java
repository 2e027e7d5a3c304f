package dev.latchwork.concurrent.lockfree;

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
 * alone. So do the few that came from a chain, which spares a resize from calling {@code
 * compareTo}.
 */
final class HashGrove extends HashBin {
  private final @Nullable Class<?> kind;
  private final HashTree tree;
  private final @Nullable HashGrove others;

  private HashGrove(@Nullable Class<?> kind, HashTree tree, @Nullable HashGrove others) {
    this.kind = kind;
    this.tree = tree;
    this.others = others;
  }

  /** Returns a grove with the same entries as a bin. */
  static HashGrove of(HashBin bin) {
    if (bin instanceof HashGrove grove) {
      return grove;
    }
    HashGrove grove = null;
    for (HashChain link = (HashChain) bin; link != null; link = link.next()) {
      grove = update(grove, null, place(null, link.hash, link.key), link::before);
    }
    return requireNonNull(grove);
  }

  /** Returns this grove with one more entry, without comparing its key. */
  HashGrove plusUnordered(HashChain link) {
    return requireNonNull(update(this, null, place(null, link.hash, link.key), link::before));
  }

  @Override
  HashBin plus(int hash, Object key, Object value) {
    Class<?> type = key.getClass();
    Class<?> keyKind = treeOf(type) != null || comparesToItself(type) ? type : null;
    return requireNonNull(
        update(
            this,
            keyKind,
            place(keyKind, hash, key),
            ties -> HashChain.of(hash, key, value, ties)));
  }

  @Override
  @Nullable HashChain find(int hash, Object key) {
    HashChain found = null;
    for (HashGrove grove = this; grove != null && found == null; grove = grove.others) {
      found = grove.findInTree(hash, key);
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
      unordered = unordered.next();
    }
    Class<?> linkKind = unordered != null ? null : link.key.getClass();
    return update(
        this,
        linkKind,
        place(linkKind, link.hash, link.key),
        ties -> requireNonNull(ties, "compareTo is inconsistent").replace(link, value));
  }

  @Override
  @Nullable HashBin moveTo(@Nullable HashBin target, int mask, int index) {
    for (HashGrove grove = this; grove != null; grove = grove.others) {
      List<HashChain> inOrder = new ArrayList<>();
      HashTree.forEach(grove.tree, inOrder::add);
      for (HashChain ties : inOrder) {
        if ((ties.hash & mask) == index) {
          // They come in order, so each belongs after all that share its hash.
          target =
              update(
                  target == null ? null : of(target),
                  grove.kind,
                  other -> ties.hash < other.hash ? -1 : 1,
                  none -> ties);
        }
      }
    }
    return target;
  }

  @Override
  void forEach(Consumer<HashChain> action) {
    for (HashGrove grove = this; grove != null; grove = grove.others) {
      HashTree.forEach(grove.tree, ties -> ties.forEach(action));
    }
  }

  private @Nullable HashTree treeOf(@Nullable Class<?> wanted) {
    HashGrove grove = this;
    while (grove != null && grove.kind != wanted) {
      grove = grove.others;
    }
    return grove == null ? null : grove.tree;
  }

  /** Returns a grove in which one place of one kind's tree is changed. Null is the empty grove. */
  private static @Nullable HashGrove update(
      @Nullable HashGrove grove,
      @Nullable Class<?> kind,
      ToIntFunction<HashChain> place,
      UnaryOperator<@Nullable HashChain> change) {
    HashTree changed = HashTree.update(grove == null ? null : grove.treeOf(kind), place, change);
    HashGrove rest = null;
    for (; grove != null; grove = grove.others) {
      if (grove.kind != kind) {
        rest = new HashGrove(grove.kind, grove.tree, rest);
      }
    }
    return changed == null ? rest : new HashGrove(kind, changed, rest);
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
