package dev.latchwork.concurrent.internal.table;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.VarHandles;
import dev.latchwork.concurrent.internal.store.MapStore;
import dev.latchwork.concurrent.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free hash table.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class HashStore<K, V> extends MapStore<K, V> {
  /*
   * Each slot holds an immutable bin. A write swaps in a changed copy, and is linearized there.
   *
   * Resizing follows Liu, Zhang and Spear, "Dynamic-Sized Nonblocking Hash Tables" (PODC 2014). The
   * new table is installed first, with every slot Pending. To fill a slot, any thread freezes the
   * old slots that map to it, and swaps their entries in. A writer fills the one slot that it
   * needs. The thread that began the resize fills the rest, which leaves the old table unreachable.
   *
   * Invariants:
   *  - A slot goes from Pending to bins to frozen, and never back.
   *  - A table is replaced only when it has no Pending slot, and frozen only once it is replaced.
   *  - A key's entry is in its slot of the newest table or, while that is Pending, of the one before.
   *
   * A read never retries. A bin that is not frozen is current. A frozen one was current until the
   * slot that follows it was filled, and that came after the read saw this table as the newest, or
   * saw that slot Pending. Either way the bin was current at some instant during the read.
   *
   * The races, each with a jcstress test:
   *  - Two writers in one bin: one swap fails, and that writer starts again.
   *  - A write against a resize: it lands before the freeze and is moved, or fails and goes to the
   *    new table.
   *  - A read against a resize: as above, it misses no key.
   *  - A late filler against a removal: the slot is no longer Pending, so the key cannot come back.
   */

  /** What a table has room for, unless its user has said. */
  public static final int DEFAULT_ROOM = 12;

  private static final int MAX_LENGTH = 1 << 30;
  private static final int ONE_CACHE_LINE = 16;
  private static final int LONGEST_CHECK_INTERVAL = 64;
  private static final VarHandle TABLE =
      VarHandles.field(MethodHandles.lookup(), "table", Object[].class);
  private static final VarHandle CLAIMED_LENGTH =
      VarHandles.field(MethodHandles.lookup(), "claimedLength", int.class);

  private final int minLength;
  private volatile @Nullable Object[] table;

  /**
   * The length that some thread is resizing to, or zero. It only keeps others from allocating the
   * same table: nobody waits for it, and a stalled claimant is overtaken at the next length.
   */
  @SuppressWarnings("UnusedVariable") // Used through CLAIMED_LENGTH.
  private volatile int claimedLength;

  /** The state of a slot whose entries are still in the previous table. */
  private static final class Pending {
    final @Nullable Object[] previous;

    Pending(@Nullable Object[] previous) {
      this.previous = previous;
    }
  }

  private HashStore(int minLength) {
    this.minLength = minLength;
    this.table = new Object[minLength];
  }

  /** Returns a store that always has room for this many entries. */
  public static <K, V> HashStore<K, V> withRoomFor(int size) {
    return new HashStore<>(lengthFor(size));
  }

  /** Returns a store with the room that this one began with. */
  public HashStore<K, V> emptyCopy() {
    return new HashStore<>(minLength);
  }

  /**
   * Returns a power of two that {@code size} fills to three eighths at most, or three quarters if
   * it is tiny. Each link that a search passes over may have to come from another core's cache.
   */
  private static int lengthFor(int size) {
    long needed = (4L * size + 2) / 3;
    needed *= needed > ONE_CACHE_LINE ? 2 : 1;
    return needed <= 1 ? 1 : (int) Math.min(MAX_LENGTH, Long.highestOneBit(needed - 1) << 1);
  }

  private static int hash(Object key) {
    int code = requireNonNull(key, "key").hashCode();
    // The index takes the low bits, so let the high ones count too.
    return code ^ (code >>> 16);
  }

  @Override
  public @Nullable V get(Object key) {
    int hash = hash(key);
    @Nullable Object[] slots = table;
    return valueOf(find(Slots.state(slots, hash & (slots.length - 1)), hash, key));
  }

  private static @Nullable HashChain find(@Nullable Object state, int hash, Object key) {
    if (state == null) {
      return null;
    }
    return state instanceof HashChain chain ? chain.find(hash, key) : findRare(state, hash, key);
  }

  private static @Nullable HashChain findRare(Object state, int hash, Object key) {
    Object source =
        state instanceof Pending pending
            ? Slots.state(pending.previous, hash & (pending.previous.length - 1))
            : state;
    HashBin bin = (HashBin) Slots.content(source);
    return bin == null ? null : bin.find(hash, key);
  }

  @SuppressWarnings("unchecked")
  private @Nullable V valueOf(@Nullable HashChain link) {
    return link == null ? null : (V) link.value;
  }

  @Override
  protected @Nullable V exchange(Object key, @Nullable Object expected, @Nullable V value) {
    int hash = hash(key);
    int round = 0;
    while (true) {
      @Nullable Object[] slots = table;
      int index = hash & (slots.length - 1);
      Object state = Slots.state(slots, index);
      HashChain link = find(state, hash, key);
      V found = valueOf(link);
      if (!changes(found, expected, value)) {
        return found;
      }
      if (state != null && !(state instanceof HashBin)) {
        // Pending, or else frozen, in which case there is a newer table.
        fill(slots, index);
        continue;
      }
      HashBin changed = changed((HashBin) state, link, hash, key, value);
      if ((found != null && value != null)
          ? Slots.swap(slots, index, state, changed)
          : insertOrRemove(slots, index, state, changed, key, value == null)) {
        return found;
      }
      round = Backoff.pause(round);
    }
  }

  private static @Nullable HashBin changed(
      @Nullable HashBin bin,
      @Nullable HashChain link,
      int hash,
      Object key,
      @Nullable Object value) {
    if (bin == null) {
      return new HashChain(hash, key, requireNonNull(value), null);
    }
    if (link == null) {
      return bin.plus(hash, key, requireNonNull(value));
    }
    return link.value == value ? bin : bin.replace(link, value);
  }

  private boolean insertOrRemove(
      @Nullable Object[] slots,
      int index,
      @Nullable Object bin,
      @Nullable HashBin changed,
      Object key,
      boolean removal) {
    // Summing reads the other threads' cache lines, so each stripe does it only at intervals.
    int interval = Math.min(LONGEST_CHECK_INTERVAL, Math.max(1, slots.length >>> 4));
    long stripe = swapCounted(slots, index, bin, changed, removal ? -1 : 1);
    // An insertion starts no shrinking, which would undo a reservation.
    if (stripe != LOST
        && (stripe & (interval - 1)) == 0
        && (removal || lengthFor(size()) > slots.length)) {
      reshapeAfter(key, removal);
    }
    return stripe != LOST;
  }

  /** Resizes to fit. Loops, because other threads skip the resize that this one has claimed. */
  @Override
  protected void reshape(Object key) {
    while (true) {
      @Nullable Object[] slots = table;
      int size = size();
      // Shrinks late and leaves room, so that a size that hovers does not resize back and forth.
      int wanted =
          size <= slots.length >>> 3
              ? Math.max(minLength, Math.min(slots.length, 2 * lengthFor(size)))
              : Math.max(slots.length, lengthFor(size));
      if (wanted == slots.length || !resizeUnlessClaimed(slots, wanted)) {
        return;
      }
    }
  }

  /** Grows the table in one step to hold this many entries. Removals may shrink it again. */
  public void reserve(int size) {
    @Nullable Object[] slots = table;
    if (lengthFor(size) > slots.length) {
      resizeUnlessClaimed(slots, lengthFor(size));
    }
  }

  private boolean resizeUnlessClaimed(@Nullable Object[] slots, int length) {
    if ((int) CLAIMED_LENGTH.getAndSet(this, length) == length) {
      return false;
    }
    try {
      resize(slots, length);
    } finally {
      CLAIMED_LENGTH.compareAndSet(this, length, 0);
    }
    return true;
  }

  private void resize(@Nullable Object[] slots, int length) {
    // The thread that began the last resize may have stalled.
    fillAll(slots);
    @Nullable Object[] resized = new Object[length];
    Arrays.fill(resized, new Pending(slots));
    if (TABLE.compareAndSet(this, slots, resized)) {
      fillAll(resized);
    }
  }

  private static void fillAll(@Nullable Object[] slots) {
    for (int index = 0; index < slots.length; index++) {
      fill(slots, index);
    }
  }

  /** Makes sure that a slot is not Pending. */
  private static void fill(@Nullable Object[] slots, int index) {
    if (Slots.state(slots, index) instanceof Pending pending) {
      @Nullable Object[] previous = pending.previous;
      HashBin bin = null;
      // One source if the table has grown, and several if it has shrunk.
      for (int from = index & (previous.length - 1); from < previous.length; from += slots.length) {
        if (Slots.freeze(previous, from) instanceof HashBin source) {
          bin = source.moveTo(bin, slots.length - 1, index);
        }
      }
      Slots.swap(slots, index, pending, bin);
    }
  }

  @Nullable Object[] table() {
    return table;
  }

  /** Shows an action the values, as a weakly consistent walk would. */
  public void forEachValue(Consumer<? super V> action) {
    new TableCursor<K, V>(Map.of(), this).visitAll((key, value) -> action.accept(value));
  }

  /** Returns the entries of a slot in this or an earlier table, or null if it has none. */
  @Nullable HashChain chainAt(@Nullable Object[] slots, int index) {
    return Slots.state(slots, index) instanceof HashChain chain ? chain : copyRare(slots, index);
  }

  private @Nullable HashChain copyRare(@Nullable Object[] slots, int index) {
    fill(slots, index);
    Object state = Slots.state(slots, index);
    List<HashChain> links = new ArrayList<>(4);
    if (Slots.content(state) instanceof HashBin bin) {
      bin.forEach(links::add);
    }
    HashChain copy = null;
    for (HashChain link : links) {
      // A frozen bin may be long out of date.
      Object value = Slots.isFrozen(state) ? get(link.key) : link.value;
      copy = value == null ? copy : new HashChain(link.hash, link.key, value, copy);
    }
    return copy;
  }
}
