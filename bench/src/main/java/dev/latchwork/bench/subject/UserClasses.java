package dev.latchwork.bench.subject;

import dev.latchwork.bench.subject.Subject.Kind;
import dev.latchwork.bench.subject.Subject.Role;
import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's own locks and containers.
 *
 * @param jars paths of jars or class folders
 * @param names binary names of classes in them, or in the JDK
 */
public record UserClasses(List<String> jars, List<String> names) implements Serializable {
  /** No classes. */
  public static final UserClasses NONE = new UserClasses(List.of(), List.of());

  /**
   * Loads the classes, and makes one container of each to be sure that it can be done.
   *
   * @throws IllegalArgumentException with a message for the user, if one cannot be a subject
   */
  public List<Subject> subjects() {
    ClassLoader loader =
        new URLClassLoader(
            jars.stream().map(UserClasses::url).toArray(URL[]::new),
            UserClasses.class.getClassLoader());
    List<Subject> subjects = new ArrayList<>();
    for (String name : new LinkedHashSet<>(names)) {
      try {
        Class<?> type = Class.forName(name, true, loader);
        Subject subject = subject(label(type), type);
        subject.create();
        subjects.add(subject);
      } catch (ClassNotFoundException e) {
        throw new IllegalArgumentException(
            "there is no class "
                + name
                + (jars.isEmpty() ? "; name its jar with --jar" : " in " + String.join(", ", jars)),
            e);
      } catch (LinkageError e) {
        throw new IllegalArgumentException(
            name + " cannot be loaded: " + Objects.requireNonNullElse(e.getCause(), e), e);
      }
    }
    return subjects;
  }

  private static URL url(String jar) {
    Path path = Path.of(jar);
    if (!Files.exists(path)) {
      throw new IllegalArgumentException("the jar " + jar + " does not exist");
    }
    try {
      return path.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException("the jar " + jar + " cannot be opened", e);
    }
  }

  /** Returns the simple name, unless another subject goes by it. */
  private String label(Class<?> type) {
    String simple = type.getSimpleName();
    boolean taken =
        Catalogue.find(simple).isPresent()
            || names.stream()
                .anyMatch(name -> !name.equals(type.getName()) && name.endsWith(simple));
    return taken ? type.getName() + " (--class)" : simple;
  }

  private static Subject subject(String label, Class<?> type) {
    Kind kind = kindOf(type);
    if (kind != null) {
      return new Subject(label, kind, Role.SHARED, maker(type, Object.class));
    }
    Supplier<LockStrategy> strategy = strategy(type);
    return new Subject(
        label, Kind.MAP, Role.STRATEGY, () -> Locked.map(new HashMap<>(), strategy.get()));
  }

  private static @Nullable Kind kindOf(Class<?> type) {
    if (Map.class.isAssignableFrom(type)) {
      return NavigableMap.class.isAssignableFrom(type) ? Kind.SORTED_MAP : Kind.MAP;
    }
    if (Queue.class.isAssignableFrom(type)) {
      return BlockingQueue.class.isAssignableFrom(type) ? Kind.BLOCKING_QUEUE : Kind.QUEUE;
    }
    return List.class.isAssignableFrom(type) ? Kind.LIST : null;
  }

  private static Supplier<LockStrategy> strategy(Class<?> type) {
    if (ReadWriteLock.class.isAssignableFrom(type)) {
      return () -> Locks.ofReadWrite(maker(type, ReadWriteLock.class));
    }
    if (Lock.class.isAssignableFrom(type)) {
      return () -> Locks.of(maker(type, Lock.class));
    }
    if (Supplier.class.isAssignableFrom(type)
        && maker(type, Supplier.class).get().get() instanceof LockStrategy strategy) {
      return () -> strategy;
    }
    throw new IllegalArgumentException(
        type.getName()
            + " is not a Lock, ReadWriteLock, Supplier<LockStrategy>, Map, Queue or List");
  }

  private static <T> Supplier<T> maker(Class<?> type, Class<T> as) {
    Constructor<?> constructor =
        Stream.of(type.getConstructors())
            .filter(
                each ->
                    each.getParameterCount() == 0
                        && !Modifier.isAbstract(type.getModifiers())
                        && each.trySetAccessible())
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        type.getName()
                            + " must be a concrete class with a public constructor that takes no arguments"));
    return () -> {
      try {
        return as.cast(constructor.newInstance());
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(
            "the constructor of "
                + type.getName()
                + " failed: "
                + (e instanceof InvocationTargetException ? e.getCause() : e),
            e);
      }
    };
  }
}
