import org.jspecify.annotations.NullMarked;

/** Lock strategies, thread-safe wrappers and concurrent containers. */
@NullMarked
module dev.latchwork.concurrent {
  requires transitive dev.latchwork.core;
  requires org.jctools.core.jdk11;
  requires static org.jspecify;

  exports dev.latchwork.concurrent;
  exports dev.latchwork.concurrent.lock;
  exports dev.latchwork.concurrent.lockfree;
  exports dev.latchwork.concurrent.map;
  exports dev.latchwork.concurrent.memory;
  exports dev.latchwork.concurrent.queue;
}
