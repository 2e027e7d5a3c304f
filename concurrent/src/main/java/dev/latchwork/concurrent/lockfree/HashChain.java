package dev.latchwork.concurrent.lockfree;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The usual bin: an entry, linked to the rest in no particular order. */
sealed class HashChain extends HashBin {
  /**
   * A chain that would outgrow this becomes a {@link CrowdedBin}. Chance almost never does that.
   */
  private static final int LONGEST = 8;

  final int hash;
  final Object key;
  final Object value;

  /** A link that is not the last. Most are, and they take a quarter less without this field. */
  private static final class Inner extends HashChain {
    private final HashChain rest;

    Inner(int hash, Object key, Object value, HashChain rest) {
      super(hash, key, value);
      this.rest = rest;
    }
  }

  private HashChain(int hash, Object key, Object value) {
    this.hash = hash;
    this.key = key;
    this.value = value;
  }

  static HashChain of(int hash, Object key, Object value, @Nullable HashChain next) {
    return next == null ? new HashChain(hash, key, value) : new Inner(hash, key, value, next);
  }

  final @Nullable HashChain next() {
    return this instanceof Inner inner ? inner.rest : null;
  }

  /** Returns this one entry, linked to another chain. */
  final HashChain before(@Nullable HashChain rest) {
    return rest == next() ? this : HashChain.of(hash, key, value, rest);
  }

  @Override
  final @Nullable HashChain find(int hash, Object key) {
    HashChain link = this;
    do {
      if (link.hash == hash && (link.key == key || key.equals(link.key))) {
        return link;
      }
      link = link.next();
    } while (link != null);
    return null;
  }

  @Override
  final HashBin plus(int hash, Object key, Object value) {
    return isFull()
        ? CrowdedBin.of(this).plus(hash, key, value)
        : HashChain.of(hash, key, value, this);
  }

  private boolean isFull() {
    int length = 1;
    for (HashChain link = next(); link != null; link = link.next()) {
      length++;
    }
    return length >= LONGEST;
  }

  @Override
  final @Nullable HashChain replace(HashChain old, @Nullable Object value) {
    HashChain result = old.next();
    for (HashChain link = this; link != null && link != old; link = link.next()) {
      result = link.before(result);
    }
    return value == null ? result : HashChain.of(old.hash, old.key, value, result);
  }

  @Override
  final @Nullable HashBin moveTo(@Nullable HashBin target, int mask, int index) {
    for (HashChain link = this; link != null; link = link.next()) {
      if ((link.hash & mask) != index) {
        continue;
      }
      if (target == null) {
        target = link.before(null);
      } else if (target instanceof HashChain chain && !chain.isFull()) {
        target = link.before(chain);
      } else {
        target = CrowdedBin.of(target).plusUnordered(link);
      }
    }
    return target;
  }

  @Override
  final void forEach(Consumer<HashChain> action) {
    for (HashChain link = this; link != null; link = link.next()) {
      action.accept(link);
    }
  }
}
