import org.jspecify.annotations.NullMarked;

/** Lock strategies, thread-safe wrappers and concurrent containers. */
@NullMarked
@SuppressWarnings("requires-automatic") // Micrometer has a stable module name, but no descriptor.
module dev.latchwork.concurrent {
  requires transitive dev.latchwork.core;
  requires org.jctools.core.jdk11;
  requires static java.management;
  requires static jdk.jfr;
  requires static micrometer.core;
  requires static org.jspecify;

  exports dev.latchwork.concurrent;
  exports dev.latchwork.concurrent.diagnostics;
  exports dev.latchwork.concurrent.keyed;
  exports dev.latchwork.concurrent.lock;
  exports dev.latchwork.concurrent.lockfree;
  exports dev.latchwork.concurrent.map;
  exports dev.latchwork.concurrent.memory;
  exports dev.latchwork.concurrent.queue;
}
