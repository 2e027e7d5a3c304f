package dev.latchwork.concurrent;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.blocking.BoundedQueue;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.internal.Failures;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a stream holds in place of any wrapper. */
final class SerialForm implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SHARED_READS = 1;
  private static final int METERED = 2;
  private static final int CHECKED = 4;

  private transient Guarded<?> wrapper;

  SerialForm(AbstractGuarded<?> wrapper) {
    this.wrapper = wrapper;
  }

  /**
   * Writes the wrapper, under its lock.
   *
   * @serialData the name of the {@link Shape} (UTF), the name of the strategy's factory method
   *     (UTF), a bit for each of its options (int), its name or null (object), and the contents
   *     (object), which for a blocking wrapper are a {@code BoundedForm}
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    Recipe recipe = AbstractGuarded.guardOf(wrapper).recipe();
    if (recipe.hasUserCode()) {
      throw new NotSerializableException(
          "a wrapper with Locks."
              + recipe
              + "; a strategy with code of your own cannot be serialized");
    }
    out.defaultWriteObject();
    out.writeUTF(((AbstractGuarded<?>) wrapper).shape().name());
    out.writeUTF(recipe.kind().label());
    out.writeInt(
        (recipe.vouched() ? SHARED_READS : 0)
            | (recipe.isMetered() ? METERED : 0)
            | (recipe.onMisuse() != null ? CHECKED : 0));
    out.writeObject(recipe.name());
    ((AbstractGuarded<?>) wrapper)
        .reading(
            contents -> {
              try {
                out.writeObject(
                    contents instanceof BoundedQueue<?> queue ? queue.toForm() : contents);
                return contents;
              } catch (IOException e) {
                throw Failures.rethrow(e);
              }
            });
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    String shape = in.readUTF();
    LockStrategy kind = builtIn(in.readUTF());
    int options = in.readInt();
    Object name = in.readObject();
    if ((options & ~(SHARED_READS | METERED | CHECKED)) != 0) {
      throw new InvalidObjectException("unknown lock options " + options);
    }
    Object contents = readContents(in);
    try {
      wrapper = Shape.valueOf(shape).wrap(requireNonNull(contents), strategy(kind, options, name));
    } catch (IllegalArgumentException | ClassCastException | NullPointerException e) {
      throw invalid("not a valid " + shape + " wrapper", e);
    }
  }

  /** The JDK's containers allocate whatever size their stream claims, before they read on. */
  private static @Nullable Object readContents(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    try {
      return in.readObject();
    } catch (NegativeArraySizeException e) {
      throw invalid("a wrapper's contents claim a negative size", e);
    } catch (OutOfMemoryError e) {
      throw invalid("a wrapper's contents claim more memory than there is", e);
    }
  }

  private static LockStrategy builtIn(String label) throws InvalidObjectException {
    return switch (label) {
      case "none" -> Locks.none();
      case "monitor" -> Locks.monitor();
      case "mutex" -> Locks.mutex();
      case "fair" -> Locks.fair();
      case "spin" -> Locks.spin();
      case "readWrite" -> Locks.readWrite();
      case "adaptive" -> Locks.adaptive();
      default -> throw new InvalidObjectException("unknown lock strategy \"" + label + "\"");
    };
  }

  private static LockStrategy strategy(LockStrategy kind, int options, @Nullable Object name) {
    LockStrategy strategy = kind;
    if (name != null) {
      strategy = strategy.named((String) name);
    }
    if ((options & METERED) != 0) {
      strategy = strategy.metered();
    }
    if ((options & CHECKED) != 0) {
      strategy = strategy.checked();
    }
    return (options & SHARED_READS) != 0 ? strategy.withSharedReads() : strategy;
  }

  private static InvalidObjectException invalid(String fault, Throwable cause) {
    return (InvalidObjectException) new InvalidObjectException(fault).initCause(cause);
  }

  private Object readResolve() {
    return wrapper;
  }
}
