/**
 * Lists for one thread at a time.
 *
 * <p>Queries never write, so any number of threads may read a list that nobody changes. Iterators
 * and sublists fail fast. A list may carry a {@link dev.latchwork.core.Disposer}, whose rules hold
 * through its iterators and views too.
 *
 * <p>{@code ListIterator.set} drops nothing, since the iterator has already handed the old element
 * out. That keeps {@code Collections.reverse} and {@code shuffle} from disposing of live elements.
 *
 * <p>A serial form holds the elements and no disposer, so a deserialized list has none. An element
 * may refer back to its list.
 *
 * @serial exclude
 */
@NullMarked
package dev.latchwork.core.list;

import org.jspecify.annotations.NullMarked;
