/**
 * Lists for one thread at a time.
 *
 * <p>Queries never write, so any number of threads may read a list that nobody changes. Iterators
 * and sublists fail fast. A list may carry a {@link dev.latchwork.core.Disposer}, whose rules hold
 * through its iterators and views too.
 *
 * <p>{@code ListIterator.set} returns nothing, so it disposes of the element it replaces. {@code
 * Collections.reverse}, {@code shuffle} and {@code rotate} permute a linked list through that
 * method: do not use them on a linked list that has disposers. The lists' own {@code reverse} and
 * {@code sort} drop nothing.
 *
 * <p>A serial form holds the elements and no disposer, so a deserialized list has none. It is
 * rebuilt after its elements are read, so an element must not refer back to its list.
 */
@NullMarked
package dev.latchwork.core.list;

import org.jspecify.annotations.NullMarked;
