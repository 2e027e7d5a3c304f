package dev.latchwork.stress.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.redisson.api.RedissonClient;

/**
 * Prints the table in docs/distributed.md. It runs only when asked for by name. Each round times
 * every way of calling, starting with another each time, so that they meet the same machine.
 */
class RedisCost {
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS = 41;
  private static final int CALLS = 100;
  private static final Integer VALUE = 1;

  @SuppressWarnings("ArrayRecordComponent")
  private record Way(String name, Supplier<Integer> call, double[] micros) {
    Way(String name, Supplier<Integer> call) {
      this(name, call, new double[ROUNDS]);
    }
  }

  @Test
  void print() throws IOException {
    try (RedisServer server = new RedisServer()) {
      RedissonClient client = server.connect();
      Map<String, Integer> plain = client.getMap("map");
      plain.put("key", VALUE);
      ReadWriteLock engine = client.getReadWriteLock("lock");
      Lock read = engine.readLock();
      Lock write = engine.writeLock();
      LockStrategy strategy = Locks.distributed("lock", engine).withSharedReads();
      Map<String, Integer> wrapped = Locked.map(plain, strategy);
      Map<String, Integer> metered = Locked.map(plain, strategy.metered());
      race(
          new Way("get, locked by hand", () -> under(read, () -> plain.get("key"))),
          new Way("get, no lock", () -> plain.get("key")),
          new Way("get, distributed", () -> wrapped.get("key")),
          new Way("get, metered", () -> metered.get("key")));
      race(
          new Way("put, locked by hand", () -> under(write, () -> plain.put("key", VALUE))),
          new Way("put, no lock", () -> plain.put("key", VALUE)),
          new Way("put, distributed", () -> wrapped.put("key", VALUE)),
          new Way("put, metered", () -> metered.put("key", VALUE)));
    }
  }

  private static Integer under(Lock lock, Supplier<Integer> call) {
    lock.lock();
    try {
      return call.get();
    } finally {
      lock.unlock();
    }
  }

  /** Compares each way with the first. */
  private static void race(Way... ways) {
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (int turn = 0; turn < ways.length; turn++) {
        Way way = ways[Math.floorMod(round + turn, ways.length)];
        way.micros()[Math.max(0, round)] = time(way.call());
      }
    }
    for (Way way : List.of(ways)) {
      double[] micros = Arrays.stream(way.micros()).sorted().toArray();
      double[] ratios =
          IntStream.range(0, ROUNDS)
              .mapToDouble(round -> way.micros()[round] / ways[0].micros()[round])
              .sorted()
              .toArray();
      System.out.printf(
          "%-20s %5.0f us  x%.2f (%.2f to %.2f)%n",
          way.name(),
          micros[ROUNDS / 2],
          ratios[ROUNDS / 2],
          ratios[ROUNDS / 4],
          ratios[3 * ROUNDS / 4]);
    }
  }

  private static double time(Supplier<Integer> call) {
    int sum = 0;
    long start = System.nanoTime();
    for (int i = 0; i < CALLS; i++) {
      sum += call.get();
    }
    long nanos = System.nanoTime() - start;
    assertThat(sum).isEqualTo(CALLS * VALUE);
    return nanos / 1e3 / CALLS;
  }
}
