package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.Disposer;
import dev.latchwork.testing.Threads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.runtime.ObjectMethods;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.ObjectName;
import jdk.jfr.Recording;

/**
 * Runs {@link Application} in class loaders of its own, on threads that outlive them. The library
 * is either bundled with the application, or shared by the server.
 */
final class ApplicationServer {
  private static final String SESSIONS = "dev.latchwork:type=Lock,name=sessions";

  private final List<ExecutorService> pools =
      List.of(pool(Thread::new), pool(PoolThread::new), pool(Renumbered::new));
  private final boolean bundled;
  private final List<Integer> serversList;

  /** The applications that have not yet been let go, oldest first. */
  private final List<ClassLoader> deployed = new ArrayList<>();

  private static class PoolThread extends Thread {
    PoolThread(Runnable work) {
      super(work);
    }
  }

  private static final class Renumbered extends PoolThread {
    Renumbered(Runnable work) {
      super(work);
    }

    @Override
    public long getId() {
      return 7;
    }
  }

  private ApplicationServer(boolean bundled) {
    this.bundled = bundled;
    serversList = bundled ? List.of() : Locked.list(new ArrayList<>(), Locks.mutex().checked());
  }

  private static ExecutorService pool(ThreadFactory threads) {
    ExecutorService pool = Executors.newFixedThreadPool(1, threads);
    ((ThreadPoolExecutor) pool).prestartAllCoreThreads();
    return pool;
  }

  public static void main(String[] args) throws Throwable {
    ApplicationServer server = new ApplicationServer(args[0].equals("bundled"));
    try (Recording recording = Boolean.parseBoolean(args[1]) ? new Recording() : null) {
      if (recording != null) {
        recording.start();
      }
      server.undeployForGood();
      server.redeployAfterCollection();
      if (server.bundled) {
        server.redeployBeforeCollection();
      }
    } finally {
      server.pools.forEach(ExecutorService::shutdownNow);
    }
  }

  private void undeployForGood() throws Throwable {
    deploy(1);
    expect(3L, writes(SESSIONS));
    collectOldest();
    awaitBeans();
  }

  /** The new application comes at once, perhaps before the JVM has announced the collection. */
  private void redeployAfterCollection() throws Throwable {
    deploy(1);
    collectOldest();
    deploy(2);
    expect(6L, writes(SESSIONS));
    collectOldest();
    awaitBeans();
  }

  private void redeployBeforeCollection() throws Throwable {
    for (int requests = 1; requests <= 3; requests++) {
      deploy(requests);
      expect(3L * requests, writes(SESSIONS));
    }
    for (int copy = 1; copy <= 3; copy++) {
      expect(3L * copy, writes(SESSIONS + ",copy=" + copy));
    }
    collectOldest();
    collectOldest();
    awaitBeans("sessions", "prices");
    expect(9L, writes(SESSIONS));
    collectOldest();
    awaitBeans();
  }

  private void deploy(int requestsPerThread) throws Throwable {
    ClassLoader loader = bundled ? bundling() : new ApplicationLoader();
    deployed.add(loader);
    for (ExecutorService pool : pools) {
      for (int i = 0; i < requestsPerThread; i++) {
        pool.submit(() -> serve(loader)).get();
      }
    }
  }

  @SuppressWarnings("unchecked")
  private Void serve(ClassLoader loader) throws ReflectiveOperationException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      Object application = loader.loadClass(ApplicationLoader.MAIN).getConstructor().newInstance();
      ((Consumer<List<Integer>>) application).accept(serversList);
      return null;
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static ClassLoader bundling() {
    return new URLClassLoader(
        new URL[] {urlOf(ApplicationServer.class), urlOf(Locked.class), urlOf(Disposer.class)},
        ClassLoader.getPlatformClassLoader());
  }

  private static URL urlOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  /** Defines the application alone, and leaves the library to the server. */
  private static final class ApplicationLoader extends URLClassLoader {
    static final String MAIN = ApplicationServer.class.getPackageName() + ".Application";

    ApplicationLoader() {
      super(new URL[] {urlOf(ApplicationServer.class)});
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.equals(MAIN)) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  private void collectOldest() throws Throwable {
    linkARecordsEquals();
    ((URLClassLoader) deployed.get(0)).close();
    Reference<ClassLoader> oldest = new WeakReference<>(deployed.remove(0));
    Threads.until(
        () -> {
          System.gc();
          return oldest.refersTo(null);
        });
  }

  /** JDK 17 keeps the class of the last record whose {@code equals} it linked, whoever's it is. */
  private static void linkARecordsEquals() throws Throwable {
    MethodHandle part = MethodHandles.identity(String.class);
    ObjectMethods.bootstrap(
        MethodHandles.lookup(), "equals", MethodHandle.class, String.class, "part", part);
  }

  private static void awaitBeans(String... names) throws JMException {
    ObjectName all = new ObjectName("dev.latchwork:*");
    Set<String> expected =
        Set.of(names).stream()
            .map(name -> "dev.latchwork:type=Lock,name=" + name)
            .collect(Collectors.toSet());
    Threads.until(
        () -> {
          System.gc();
          return ManagementFactory.getPlatformMBeanServer().queryNames(all, null).stream()
              .map(ObjectName::toString)
              .collect(Collectors.toSet())
              .equals(expected);
        });
  }

  private static Object writes(String bean) throws JMException {
    return ManagementFactory.getPlatformMBeanServer().getAttribute(new ObjectName(bean), "Writes");
  }

  private static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("expected " + expected + " but got " + actual);
    }
  }
}
