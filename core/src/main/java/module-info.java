import org.jspecify.annotations.NullMarked;

/** Single-threaded containers. None of them takes a lock. */
@NullMarked
@SuppressWarnings("module") // dev.latchwork.concurrent comes later, and mappers may never.
module dev.latchwork.core {
  requires static org.jspecify;

  exports dev.latchwork.core;
  exports dev.latchwork.core.graph;
  exports dev.latchwork.core.memory;
  exports dev.latchwork.core.tree;
  exports dev.latchwork.core.list;
  exports dev.latchwork.core.map;
  exports dev.latchwork.core.internal to
      dev.latchwork.concurrent;

  // A mapper makes a handle list's deque by a constructor that is not public.
  opens dev.latchwork.core.list to
      com.fasterxml.jackson.databind,
      com.google.gson,
      tools.jackson.databind;
}
