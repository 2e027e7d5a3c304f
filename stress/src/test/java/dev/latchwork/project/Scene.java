package dev.latchwork.project;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.LockedQueue;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.stress.redis.RedisServer;
import dev.latchwork.testing.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.Operation;
import org.redisson.api.RedissonClient;

/**
 * The program around the docs' examples: the variables, methods and types that they use without
 * declaring. Each example gets a new one, and may declare a variable of the same name.
 */
public abstract class Scene {
  protected final String id = "id";
  protected final int limit = 100;
  protected final Duration timeout = Duration.ofMinutes(1);
  protected final Session session = new Session();
  protected final LockedMap<String, Session> sessions = oneSession();
  protected final LockedMap<String, Session> cache = oneSession();
  protected final LockedMap<String, Session> from = oneSession();
  protected final LockedMap<String, Session> to = oneSession();
  protected final LockedQueue<Job> jobs =
      Locked.queue(new ArrayDeque<>(List.of(new Job())), Locks.mutex());

  private RedisServer redis;

  /** Runs the example's statements. */
  public abstract void play() throws Exception;

  /** Stops whatever the example has had started. */
  final void end() throws IOException {
    if (redis != null) {
      redis.close();
    }
  }

  protected final RedissonClient connectToRedis() throws IOException {
    if (redis == null) {
      redis = new RedisServer();
    }
    return redis.connect();
  }

  private LockedMap<String, Session> oneSession() {
    return Locked.map(new HashMap<>(Map.of(id, session)), Locks.adaptive());
  }

  protected static void startProducer(ClosableQueue<Frame> frames) {
    Threads.start(
        () -> {
          frames.add(new Frame());
          frames.close();
        });
  }

  protected static void send(Frame frame) {
    frame.release();
  }

  public static final class Session {
    public boolean expired() {
      return false;
    }

    public void close() {}
  }

  public static final class Frame {
    public void release() {}
  }

  public record Event() {}

  public record Job() {}

  public record Price() {}

  public record Sku() {}

  /** A subject for Lincheck. */
  public static final class Operations {
    private final AtomicInteger count = new AtomicInteger();

    @Operation
    public int next() {
      return count.incrementAndGet();
    }
  }
}
