package dev.latchwork.concurrent.internal.serial;

import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A strategy in a stream: the name of its factory method (UTF), a bit for each of its options
 * (int), and its name or null (object).
 */
public final class StoredStrategy {
  private static final int SHARED_READS = 1;
  private static final int METERED = 2;
  private static final int CHECKED = 4;

  private StoredStrategy() {}

  /** Refuses a strategy that a stream cannot name. */
  public static void checkWritable(Recipe recipe) throws NotSerializableException {
    if (recipe.hasUserCode()) {
      throw new NotSerializableException(
          "a wrapper with Locks."
              + recipe
              + "; a strategy with code of your own cannot be serialized");
    }
  }

  /** Writes a strategy that has no code of the user's. */
  public static void write(ObjectOutputStream out, Recipe recipe) throws IOException {
    out.writeUTF(recipe.kind().label());
    out.writeInt(
        (recipe.vouched() ? SHARED_READS : 0)
            | (recipe.isMetered() ? METERED : 0)
            | (recipe.onMisuse() != null ? CHECKED : 0));
    out.writeObject(recipe.name());
  }

  /** Reads a strategy. */
  public static LockStrategy read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    LockStrategy kind = builtIn(in.readUTF());
    int options = in.readInt();
    Object name = in.readObject();
    if ((options & ~(SHARED_READS | METERED | CHECKED)) != 0) {
      throw new InvalidObjectException("unknown lock options " + options);
    }
    return strategy(kind, options, name);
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
}
