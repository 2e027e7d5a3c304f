import org.jspecify.annotations.NullMarked;

/** Lock strategies, thread-safe wrappers and concurrent containers. */
@NullMarked
// Micrometer has a stable module name, but no descriptor. The mappers need not be present.
@SuppressWarnings({"requires-automatic", "module"})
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

  // A mapper makes a wrapper or a key set by a constructor that is not public.
  opens dev.latchwork.concurrent to
      com.fasterxml.jackson.databind,
      com.google.gson,
      tools.jackson.databind;
  opens dev.latchwork.concurrent.keyed to
      com.fasterxml.jackson.databind,
      com.google.gson,
      tools.jackson.databind;
  opens dev.latchwork.concurrent.lockfree to
      com.fasterxml.jackson.databind,
      com.google.gson,
      tools.jackson.databind;
  opens dev.latchwork.concurrent.map to
      com.fasterxml.jackson.databind,
      com.google.gson,
      tools.jackson.databind;
}
