package dev.latchwork.concurrent.internal.table;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The usual bin: an entry, linked to the rest in no particular order. A smaller class for last
 * links would save 8 bytes an entry, and its type checks would cost lookups a tenth and walks a
 * fifth.
 */
final class HashChain extends HashBin {
  /**
   * A chain that would outgrow this becomes a {@link CrowdedBin}. Chance almost never does that.
   */
  private static final int LONGEST = 8;

  final int hash;
  final Object key;
  final Object value;
  final @Nullable HashChain next;

  HashChain(int hash, Object key, Object value, @Nullable HashChain next) {
    this.hash = hash;
    this.key = key;
    this.value = value;
    this.next = next;
  }

  /** Returns this one entry, linked to another chain. */
  HashChain before(@Nullable HashChain rest) {
    return rest == next ? this : new HashChain(hash, key, value, rest);
  }

  @Override
  @Nullable HashChain find(int hash, Object key) {
    HashChain link = this;
    do {
      if (link.hash == hash && (link.key == key || key.equals(link.key))) {
        return link;
      }
      link = link.next;
    } while (link != null);
    return null;
  }

  @Override
  HashBin plus(int hash, Object key, Object value) {
    return isFull()
        ? CrowdedBin.of(this).plus(hash, key, value)
        : new HashChain(hash, key, value, this);
  }

  private boolean isFull() {
    int length = 1;
    for (HashChain link = next; link != null; link = link.next) {
      length++;
    }
    return length >= LONGEST;
  }

  @Override
  @Nullable HashChain replace(HashChain old, @Nullable Object value) {
    HashChain result = old.next;
    for (HashChain link = this; link != null && link != old; link = link.next) {
      result = link.before(result);
    }
    return value == null ? result : new HashChain(old.hash, old.key, value, result);
  }

  @Override
  @Nullable HashBin moveTo(@Nullable HashBin target, int mask, int index) {
    for (HashChain link = this; link != null; link = link.next) {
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
  void forEach(Consumer<HashChain> action) {
    for (HashChain link = this; link != null; link = link.next) {
      action.accept(link);
    }
  }
}
