package dev.latchwork.core.internal;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds a container from what a stream has yielded, which in a cycle may be only half read.
 *
 * <p>A key that led the stream to its own container has no fields yet, so hashing or comparing it
 * fails or misleads. The container is built at once, for the sake of other {@code readObject}
 * methods. If that went wrong, it is built again when the whole graph has been read, and only then
 * is a failure the stream's fault.
 */
public final class Rebuild {
  /** The priority of a validation that repairs a container. It precedes users' usual 0. */
  public static final int REPAIR = 2;

  /** A stream takes time to queue a validation behind each of a higher priority, so most share. */
  private static final int ROUTINE = 0;

  private Rebuild() {}

  /** Empties a container and fills it. It may run twice. */
  @FunctionalInterface
  public interface Filler {
    /** Throws if the contents do not suit the container. */
    void fill() throws InvalidObjectException;
  }

  /** Builds a container whose filler throws if it meets a half-read object. */
  public static void whenPossible(ObjectInputStream in, Filler filler) throws IOException {
    attempt(in, filler, () -> true);
  }

  /** Builds a hash table, and builds it again if a key's hash turns out to have been premature. */
  public static void hashed(
      ObjectInputStream in, List<?> keys, @Nullable ToIntFunction<Object> rule, Filler filler)
      throws IOException {
    if (rule == null && keys.stream().allMatch(SerialForms::isPlainValue)) {
      run(filler);
      return;
    }
    ToIntFunction<Object> hash = rule == null ? Object::hashCode : rule;
    long[] first = new long[1];
    BooleanSupplier noteHashes =
        () -> {
          first[0] = digest(keys, hash);
          return true;
        };
    Filler check =
        () -> {
          if (digest(keys, hash) != first[0]) {
            filler.fill();
          }
        };
    if (attempt(in, filler, noteHashes)) {
      in.registerValidation(() -> run(check), ROUTINE);
    }
  }

  /**
   * Builds a sorted container from keys that were written in order. If they still compare so, each
   * is in its place, whether or not it is whole.
   */
  public static void sorted(
      ObjectInputStream in,
      List<?> keys,
      @Nullable Comparator<?> order,
      boolean allowsTies,
      Filler filler)
      throws IOException {
    attempt(in, filler, () -> ascends(keys, order, allowsTies));
  }

  /** Runs a filler for the last time. */
  public static void run(Filler filler) throws InvalidObjectException {
    try {
      filler.fill();
    } catch (RuntimeException e) {
      throw SerialForms.refused(e);
    }
  }

  private static boolean attempt(ObjectInputStream in, Filler filler, BooleanSupplier trusted)
      throws IOException {
    boolean built;
    try {
      filler.fill();
      built = trusted.getAsBoolean();
    } catch (RuntimeException | InvalidObjectException perhapsTooSoon) {
      built = false;
    }
    if (!built) {
      in.registerValidation(() -> run(filler), REPAIR);
    }
    return built;
  }

  private static long digest(List<?> keys, ToIntFunction<Object> hash) {
    long digest = 0;
    for (Object key : keys) {
      digest = digest * 0x9E37_79B9_7F4A_7C15L + (key == null ? 0 : hash.applyAsInt(key));
    }
    return digest;
  }

  @SuppressWarnings("unchecked") // A key of another type throws ClassCastException.
  private static boolean ascends(List<?> keys, @Nullable Comparator<?> order, boolean allowsTies) {
    Comparator<Object> rule =
        (Comparator<Object>) (order == null ? Comparator.naturalOrder() : order);
    for (int i = 1; i < keys.size(); i++) {
      if (rule.compare(keys.get(i - 1), keys.get(i)) > (allowsTies ? 0 : -1)) {
        return false;
      }
    }
    return true;
  }
}
