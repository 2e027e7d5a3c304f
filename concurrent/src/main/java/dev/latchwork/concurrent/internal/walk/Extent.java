package dev.latchwork.concurrent.internal.walk;

/** How much of its container a view shows. */
public enum Extent {
  /** All of it, in either direction. */
  WHOLE,

  /** A sub-list. */
  SLICE,

  /** The keys between two bounds. Its size has to be counted. */
  RANGE
}
