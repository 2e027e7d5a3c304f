package dev.latchwork.concurrent.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.guard.Guard;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The keys and values of a map. */
final class MappingSource extends Source {
  final Map<?, ?> map;

  MappingSource(Guard guard, Map<?, ?> map, Extent extent) {
    super(guard, extent);
    this.map = map;
  }

  @Override
  Object container() {
    return map;
  }

  @Override
  boolean isKeyed() {
    return true;
  }

  @Override
  int size() {
    return extent == Extent.RANGE ? Copy.UNKNOWN : map.size();
  }

  @Override
  Iterator<?> iterator() {
    return map.entrySet().iterator();
  }

  @Override
  @Nullable Object keyOf(@Nullable Object item) {
    return ((Map.Entry<?, ?>) requireNonNull(item)).getKey();
  }

  @Override
  @Nullable Object valueOf(@Nullable Object item) {
    return ((Map.Entry<?, ?>) requireNonNull(item)).getValue();
  }

  @Override
  void visitInPlace(InPlaceLoop loop) {
    map.forEach(loop);
  }

  @Override
  Copy.Builder newCopy(int expected) {
    return Copy.Builder.ofMappings(expected);
  }

  @Override
  Copy readAll() {
    int expected = extent == Extent.RANGE ? SMALL : map.size();
    if (map instanceof LinkedHashMap && !walks.seesEveryChange()) {
      Copy.Builder copy = Copy.Builder.ofLiveEntries(expected);
      map.entrySet().forEach(copy::addLive);
      return copy.whole();
    }
    Copy.Builder copy = newCopy(expected);
    map.forEach(copy);
    return copy.whole();
  }

  @Override
  @Nullable Object lastKey() {
    return ((SortedMap<?, ?>) map).lastKey();
  }
}
