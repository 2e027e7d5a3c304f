package dev.latchwork.concurrent.internal.blocking;

/** An end of a deque. A plain queue is added to at its last, and taken from at its first. */
public enum End {
  FIRST,
  LAST
}
