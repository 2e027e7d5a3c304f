package dev.latchwork.bench.workload;

import java.time.Instant;
import java.util.SplittableRandom;
import java.util.UUID;

/** The kinds of key that a map workload can make. */
enum KeyShape {
  INTEGER,
  USER_NAME,
  URL,
  RANDOM_UUID,
  INSTANT;

  private static final long SOME_TIME_IN_2027 = 1_800_000_000_000L;

  /** Makes a key from random bits. Different bits give different keys. */
  Object key(int bits) {
    return switch (this) {
      case INTEGER -> Integer.valueOf(bits);
      case USER_NAME -> "user".concat(Integer.toUnsignedString(bits));
      case URL -> "https://shop.example/api/v2/tenants/" + (bits & 15) + "/orders/" + (bits >>> 4);
      case RANDOM_UUID -> new UUID(new SplittableRandom(bits).nextLong(), bits);
      case INSTANT -> Instant.ofEpochMilli(SOME_TIME_IN_2027 + bits);
    };
  }
}
