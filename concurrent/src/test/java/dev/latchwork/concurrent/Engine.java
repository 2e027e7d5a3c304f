package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;

/**
 * Stands for a remote lock. Like Redisson's, it fails any call made with the interrupt flag set.
 */
final class Engine implements ReadWriteLock {
  final ReentrantReadWriteLock real = new ReentrantReadWriteLock();

  /** Each call so far, such as "write.unlock". */
  final List<String> calls = new CopyOnWriteArrayList<>();

  // Each is given the call, and may fail it.
  volatile Consumer<String> before = call -> {};
  volatile Consumer<String> after = call -> {};

  LockStrategy named(String name) {
    return Locks.distributed(name, this);
  }

  static void failIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new IllegalStateException(new InterruptedException());
    }
  }

  boolean isFree() {
    return !real.isWriteLocked() && real.getReadLockCount() == 0;
  }

  @Override
  public Lock readLock() {
    return side("read", real.readLock());
  }

  @Override
  public Lock writeLock() {
    return side("write", real.writeLock());
  }

  private Lock side(String name, Lock lock) {
    return (Lock)
        Proxy.newProxyInstance(
            Engine.class.getClassLoader(),
            new Class<?>[] {Lock.class},
            (proxy, method, arguments) -> {
              String call = name + (method.getName().equals("unlock") ? ".unlock" : ".lock");
              calls.add(call);
              failIfInterrupted();
              before.accept(call);
              try {
                Object result = method.invoke(lock, arguments);
                after.accept(call);
                return result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
