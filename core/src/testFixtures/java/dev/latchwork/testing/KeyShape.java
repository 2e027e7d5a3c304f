package dev.latchwork.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.chrono.ThaiBuddhistDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** The kinds of key that the B-trees rank, with the values that are hardest to rank. */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum KeyShape {
  USER_NAMES(random -> "user" + random.nextInt(100_000)),
  PREFIXES_OF_EACH_OTHER(random -> text(random, "a\0", 24)),
  EVERY_WIDTH_OF_CHARACTER(random -> text(random, "\0\177\200\u00ff\u3fff\u4000\ud83d\uffff", 7)),
  LONG_PREFIXES(
      random ->
          pick(random, "", "a", "b", "b", "b", "b", "c").repeat(40)
              + "/".repeat(9 * random.nextInt(3))
              + random.nextInt(3_000)),
  ONE_PREFIX_AND_STRAYS(
      random ->
          (random.nextInt(200) > 0 ? "order-" : text(random, "norps", 6)) + random.nextInt(9_999)),
  LONGS(random -> pick(random, Long.MIN_VALUE, Long.MAX_VALUE, 0L) + random.nextInt(999) - 500),
  DOUBLES(
      random ->
          pick(random, 0.0, 1.0, 1e300, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY)
              * (random.nextInt(2_000) - 1_000)),
  UUIDS(random -> new UUID(pick(random, -1L, 0L, 1L, random.nextLong()), random.nextLong())),
  INSTANTS(
      random ->
          Instant.ofEpochSecond(
              pick(random, 0L, 9_000_000_000L, 1L << 50) * pick(random, 1, -1)
                  + random.nextInt(5)
                  - 2,
              pick(random, 0, 999_999_999, random.nextInt(1_000_000_000)))),
  DATES(KeyShape::date),
  DATES_OF_TWO_CALENDARS(
      random -> {
        LocalDate date = LocalDate.ofEpochDay(random.nextInt(9_999));
        return random.nextInt(100) > 0 ? date : ThaiBuddhistDate.from(date);
      }),
  TIMES(
      random ->
          LocalDateTime.of(
              pick(random, LocalDate.MIN, LocalDate.MAX, date(random)),
              pick(random, LocalTime.MIN, LocalTime.MAX).plusNanos(random.nextInt())));

  private final Function<Random, Object> maker;

  KeyShape(Function<Random, Object> maker) {
    this.maker = maker;
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String text(Random random, String alphabet, int longest) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(longest + 1); left > 0; left--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  private static LocalDate date(Random random) {
    return LocalDate.of(pick(random, -999_999_990, -1, 2026, 999_999_990), 1, 1)
        .plusDays(random.nextInt(1_500));
  }

  /** Grows and shrinks an empty map beside a {@code TreeMap}, at random and then in order. */
  public void holdToATreeMap(NavigableMap<Object, Integer> map, Runnable checkStructure) {
    Random random = new Random(name().hashCode());
    NavigableMap<Object, Integer> model = new TreeMap<>();
    List<Object> keys = Stream.generate(() -> maker.apply(random)).limit(6_000).toList();
    List<Object> sorted = keys.stream().sorted().toList();
    for (List<Object> order : List.of(keys, sorted)) {
      for (int step = 0; step < 2 * order.size(); step++) {
        Object key = order.get(step % order.size());
        if (step < order.size()) {
          assertEquals(model.put(key, step), map.put(key, step));
        } else {
          assertEquals(model.remove(key), map.remove(key));
        }
        Object other = maker.apply(random);
        assertEquals(model.get(other), map.get(other));
        assertEquals(model.floorKey(other), map.floorKey(other));
        assertEquals(model.higherKey(other), map.higherKey(other));
        if (step % 500 == 0) {
          checkStructure.run();
          assertEquals(List.copyOf(model.keySet()), List.copyOf(map.keySet()));
        }
      }
    }
  }
}
