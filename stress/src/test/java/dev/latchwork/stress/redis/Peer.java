package dev.latchwork.stress.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.redisson.api.RedissonClient;

/**
 * The second JVM, and the tests' handle on it. It takes one order a line and answers each, and ends
 * with its input, so it cannot outlive the tests.
 */
final class Peer implements AutoCloseable {
  static final int TRANSFERS = 100;
  private static final int SHORT_LEASE_MILLIS = 2_000;

  private final Process process;
  private final PrintWriter orders;
  private final BufferedReader answers;

  Peer(RedisServer server) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Peer.class.getName(),
                Integer.toString(server.port()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    orders = new PrintWriter(process.outputWriter(UTF_8), true);
    answers = process.inputReader(UTF_8);
  }

  /** Gives an order, and returns at its first answer. */
  void order(String order) {
    orders.println(order);
    expect("ok");
  }

  void expect(String answer) {
    assertThat(Threads.call(answers::readLine).join()).isEqualTo(answer);
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  // What both JVMs do.

  static LockStrategy lock(RedissonClient client, String name) {
    return Locks.distributed(name, client.getReadWriteLock(name + ":lock")).withSharedReads();
  }

  static LockedMap<String, Integer> map(RedissonClient client, String name) {
    return Locked.map(client.getMap(name), lock(client, name));
  }

  /** Makes the source's wrapper first, so that an order by age would differ between the JVMs. */
  static void transfer(RedissonClient client, String source, String target, int amount) {
    LockedMap<String, Integer> from = map(client, source);
    LockedMap<String, Integer> to = map(client, target);
    for (int i = 0; i < TRANSFERS; i++) {
      Locked.writeAll(from, to, (a, b) -> add(a, -amount) + add(b, amount));
    }
  }

  /** A read and then a write, so only the lock keeps it from losing an update. */
  private static int add(Map<String, Integer> account, int amount) {
    return account.put("balance", account.get("balance") + amount);
  }

  // The second JVM.

  public static void main(String[] arguments) {
    // Redisson's threads would keep the JVM alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              thread.getThreadGroup().uncaughtException(thread, failure);
              Runtime.getRuntime().halt(1);
            });
    serve(Integer.parseInt(arguments[0]));
    Runtime.getRuntime().halt(0);
  }

  private static void serve(int port) {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    RedissonClient client = RedisServer.connect(port, config -> {});
    for (String line = next(input); line != null; line = next(input)) {
      String[] words = line.split(" ", -1);
      switch (words[0]) {
        case "put" -> map(client, words[1]).put(words[2], Integer.valueOf(words[3]));
        case "prepend" ->
            Locked.list(client.getList(words[1]), lock(client, words[1])).add(0, words[2]);
        case "hold" -> hold(client, words[1], input);
        case "hold-on-a-short-lease" ->
            hold(
                RedisServer.connect(port, it -> it.setLockWatchdogTimeout(SHORT_LEASE_MILLIS)),
                words[1],
                input);
        case "transfer" -> {
          System.out.println("ok");
          transfer(client, words[1], words[2], Integer.parseInt(words[3]));
        }
        default -> throw new IllegalArgumentException(line);
      }
      System.out.println("ok");
    }
  }

  /** Stops in the middle of a block until the next line. */
  private static void hold(RedissonClient client, String name, BufferedReader input) {
    map(client, name)
        .update(
            map -> {
              map.put("begun", 1);
              System.out.println("ok");
              next(input);
              map.put("ended", 1);
            });
  }

  private static String next(BufferedReader input) {
    try {
      return input.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
