package dev.latchwork.concurrent.internal.argument;

import dev.latchwork.concurrent.internal.walk.LockedEntry;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a collection's {@code contains} said of some candidates. It stands in for a collection that
 * is too large to copy, or whose idea of membership is unknown, as with identity or ignored case.
 */
public final class Verdicts<E extends @Nullable Object> extends ListedSet<E> {
  private final IdentityHashMap<@Nullable Object, Verdict> verdicts;
  private final int size;

  /** A map makes entries on demand, so these are told apart by their keys. */
  private final boolean ofEntries;

  private @Nullable Set<@Nullable Object> byEquals;

  /** An answer of {@code contains}. A refusal is thrown only if the container really asks. */
  private record Verdict(Object candidate, boolean member, @Nullable RuntimeException refusal) {}

  private Verdicts(Collection<E> source, Object[] candidates, List<E> elements, int size) {
    super(elements);
    this.size = size;
    verdicts = new IdentityHashMap<>(candidates.length);
    ofEntries = candidates.length > 0 && candidates[0] instanceof LockedEntry;
    for (Object candidate : candidates) {
      try {
        verdicts.put(identity(candidate), new Verdict(candidate, source.contains(candidate), null));
      } catch (RuntimeException refusal) {
        verdicts.put(identity(candidate), new Verdict(candidate, false, refusal));
      }
    }
  }

  /** Asks about the candidates, and copies the source. Any other element is judged by equals. */
  public static <E extends @Nullable Object> Verdicts<E> withCopy(
      Collection<E> source, Object[] candidates) {
    List<E> elements = StandIns.list(source);
    return new Verdicts<>(source, candidates, elements, elements.size());
  }

  /** Asks about the candidates and copies nothing. Use it only on what it {@link #covers}. */
  public static <E extends @Nullable Object> Verdicts<E> alone(
      Collection<E> source, Object[] candidates) {
    return new Verdicts<>(source, candidates, List.of(), source.size());
  }

  /**
   * Whether it has a verdict on each of these elements. They must also be no more than the source
   * had, or a set's {@code removeAll} would walk the source in place of asking it.
   */
  public boolean covers(Collection<?> elements) {
    if (elements.size() > size) {
      return false;
    }
    for (Object element : elements) {
      if (verdictOn(element) == null) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean contains(@Nullable Object element) {
    Verdict verdict = verdictOn(element);
    if (verdict == null) {
      if (byEquals == null) {
        byEquals = members();
      }
      return byEquals.contains(element);
    }
    if (verdict.refusal() != null) {
      throw verdict.refusal();
    }
    return verdict.member();
  }

  /** A container that hands out copies asks about none of the very instances that were judged. */
  private Set<@Nullable Object> members() {
    Set<@Nullable Object> members = new HashSet<>(this);
    for (Verdict verdict : verdicts.values()) {
      if (verdict.member()) {
        members.add(verdict.candidate());
      }
    }
    return members;
  }

  private @Nullable Verdict verdictOn(@Nullable Object element) {
    Verdict verdict = verdicts.get(identity(element));
    return verdict == null || (ofEntries && !verdict.candidate().equals(element)) ? null : verdict;
  }

  private @Nullable Object identity(@Nullable Object element) {
    return ofEntries && element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
  }
}
