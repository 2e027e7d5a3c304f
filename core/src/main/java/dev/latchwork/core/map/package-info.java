/**
 * Single-threaded maps: {@link OpenHashMap}, {@link BTreeMap} and {@link RadixTrie}, and {@link
 * MapAlgebra} to combine them.
 *
 * <h2 id="ownership">Ownership</h2>
 *
 * <p>A map may be given a {@link dev.latchwork.core.Disposer} for its values. Keys are never
 * disposed of. Views follow the same rules as their map.
 *
 * <ul>
 *   <li><b>Handed back</b> by {@code put}, {@code remove(key)}, {@code replace(key, value)}, {@code
 *       Entry.setValue}, {@code pollFirstEntry} and {@code pollLastEntry}.
 *   <li><b>Dropped</b> by everything else that removes or displaces a value: {@code delete}, {@code
 *       overwrite}, {@code clear}, {@code putAll}, {@code replaceAll}, {@code remove(key, value)},
 *       {@code replace(key, old, new)}, {@code compute}, {@code computeIfPresent}, {@code merge},
 *       and every removal through the key set, the values, the entry set or their iterators.
 * </ul>
 *
 * <p>A value that never entered the map, such as the argument of a {@code putIfAbsent} that found
 * its key, stays the caller's. On some JDKs before 25, {@code removeFirst} and {@code removeLast}
 * on {@code sequencedValues()} and {@code sequencedEntrySet()} go through an iterator, so they drop
 * the value that they return. Use {@code pollFirstEntry} and {@code pollLastEntry} to keep it.
 *
 * <h2 id="serial">Serialization</h2>
 *
 * <p>A map is serializable if its keys, its values and its comparator or {@link KeyEquality} are.
 * The disposer is left out, so the copy has none. A key or value may refer back to its map.
 *
 * @serial exclude
 */
@NullMarked
package dev.latchwork.core.map;

import org.jspecify.annotations.NullMarked;
