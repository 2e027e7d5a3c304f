package dev.latchwork.core.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns a key into a number that follows its natural order: of two keys of one class, the greater
 * never has the lower rank. Only final, immutable classes have ranks.
 */
final class Rank {
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  /** About 285 years, beyond which a count of nanoseconds would not fit. */
  private static final long MOST_SECONDS = 9_000_000_000L;

  private Rank() {}

  static boolean exists(@Nullable Object key) {
    return key instanceof String
        || isExact(key)
        || key instanceof UUID
        || key instanceof Instant
        || key instanceof LocalDateTime;
  }

  /** Whether only equal keys have equal ranks. */
  static boolean isExact(@Nullable Object key) {
    return key instanceof Integer
        || key instanceof Long
        || key instanceof Double
        || key instanceof LocalDate;
  }

  /** Returns a key's rank. A string is ranked by what follows its first {@code skip} characters. */
  static long of(Object key, int skip) {
    if (key instanceof Integer number) {
      return number;
    }
    if (key instanceof Long number) {
      return number;
    }
    return key instanceof String text ? ofText(text, skip) : ofOther(key);
  }

  private static long ofOther(Object key) {
    if (key instanceof UUID id) {
      return id.getMostSignificantBits();
    }
    if (key instanceof Double number) {
      // The bits of a negative number grow as it falls.
      long bits = Double.doubleToLongBits(number);
      return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
    if (key instanceof Instant instant) {
      long seconds = instant.getEpochSecond();
      return Math.abs(seconds) > MOST_SECONDS
          ? Long.signum(seconds) * Long.MAX_VALUE
          : seconds * NANOS_PER_SECOND + instant.getNano();
    }
    if (key instanceof LocalDateTime time) {
      // The date takes 40 bits, and a day's nanoseconds 47.
      return ofDate(time.toLocalDate()) << 23 | time.toLocalTime().toNanoOfDay() >>> 24;
    }
    return ofDate((LocalDate) key);
  }

  private static long ofDate(LocalDate date) {
    return (long) date.getYear() << 9 | date.getMonthValue() << 5 | date.getDayOfMonth();
  }

  /**
   * Packs as many characters as fit, the first one highest. Each takes one to three bytes, and a
   * longer code begins with a higher byte, so the codes sort as the characters do.
   */
  private static long ofText(String text, int skip) {
    int count = Math.min(Long.BYTES, text.length() - skip);
    long packed = 0;
    int seen = 0;
    for (int i = 0; i < count; i++) {
      char unit = text.charAt(skip + i);
      packed = packed << 8 | unit;
      seen |= unit;
    }
    return (seen < 0x80 ? packed << (8 * (Long.BYTES - count)) : packWide(text, skip))
        ^ Long.MIN_VALUE;
  }

  private static long packWide(String text, int skip) {
    long packed = 0;
    for (int i = skip, used = 0; i < text.length() && used < Long.SIZE; i++) {
      long unit = text.charAt(i);
      if (unit < 0x80) {
        packed |= unit << 56 >>> used;
        used += 8;
      } else if (unit < 0x4000) {
        packed |= (0x8000 | unit) << 48 >>> used;
        used += 16;
      } else {
        packed |= (0xC0_0000 | unit) << 40 >>> used;
        used += 24;
      }
    }
    return packed;
  }
}
