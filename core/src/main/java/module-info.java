import org.jspecify.annotations.NullMarked;

/** Single-threaded containers. None of them takes a lock. */
@NullMarked
@SuppressWarnings("module") // dev.latchwork.concurrent is compiled after this module.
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
}
