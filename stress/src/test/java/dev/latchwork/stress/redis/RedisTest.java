package dev.latchwork.stress.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedDeque;
import dev.latchwork.concurrent.LockedList;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.LockedSet;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.lock.LockFailedException;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.testing.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.redisson.api.RedissonClient;
import org.redisson.client.RedisException;
import org.redisson.config.ConstantDelay;

/** {@code Locks.distributed} with Redisson, against a real Redis, from this JVM and a second. */
@Timeout(120)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RedisTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  private static RedisServer server;
  private static Peer peer;
  private static RedissonClient client;

  @BeforeAll
  static void start() throws IOException {
    server = new RedisServer();
    peer = new Peer(server);
    client = server.connect();
  }

  @AfterAll
  static void stop() throws IOException {
    if (peer != null) {
      peer.close();
    }
    if (server != null) {
      server.close();
    }
  }

  private static LockedMap<String, Integer> map(String name) {
    return Peer.map(client, name);
  }

  private static boolean isLocked(String name) {
    return client.getKeys().countExists(name + ":lock") != 0;
  }

  @Test
  void transfersInOppositeOrdersKeepTheirTotal() {
    LockedMap<String, Integer> left = map("left");
    LockedMap<String, Integer> right = map("right");
    left.put("balance", 1000);
    right.put("balance", 1000);

    peer.order("transfer right left 3");
    var own = Threads.start(() -> Peer.transfer(client, "left", "right", 1));
    for (int audit = 0; audit < 20; audit++) {
      int total = Locked.writeAll(right, left, (a, b) -> a.get("balance") + b.get("balance"));
      assertThat(total).isEqualTo(2000);
    }
    own.join();
    peer.expect("ok");
    assertThat(left.get("balance")).isEqualTo(1000 + 2 * Peer.TRANSFERS);
    assertThat(right.get("balance")).isEqualTo(1000 - 2 * Peer.TRANSFERS);
  }

  @Test
  void anIteratorFindsItsElementAfterTheOtherJvmHasMovedIt() {
    LockedList<String> list = Locked.list(client.getList("list"), Peer.lock(client, "list"));
    list.addAll(List.of("a", "b", "a", "c"));
    ListIterator<String> walk = list.listIterator(2);
    assertThat(walk.next()).isEqualTo("a");
    peer.order("prepend list x");
    walk.remove();
    assertThat(walk.next()).isEqualTo("c");
    peer.order("prepend list y");
    walk.set("d");
    walk.add("e");
    assertThat(list).containsExactly("y", "x", "a", "b", "d", "e");

    ListIterator<String> part = list.subList(2, 6).listIterator();
    assertThat(part.next()).isEqualTo("a");
    peer.order("prepend list z");
    part.remove();
    assertThat(part.next()).isEqualTo("b");
    part.set("f");
    part.add("g");
    assertThat(list).containsExactly("z", "y", "x", "f", "g", "d", "e");
  }

  @Test
  void theIteratorsOfDequesAndSetsWriteThrough() {
    LockedDeque<String> deque = Locked.deque(client.getDeque("deque"), Peer.lock(client, "deque"));
    deque.addAll(List.of("a", "b", "a", "c", "d"));
    Iterator<String> forwards = deque.iterator();
    Iterator<String> backwards = deque.descendingIterator();
    assertThat(List.of(forwards.next(), forwards.next(), forwards.next())).endsWith("a");
    assertThat(List.of(backwards.next(), backwards.next())).endsWith("c");
    peer.order("prepend deque x");
    forwards.remove();
    backwards.remove();
    assertThat(deque).containsExactly("x", "a", "b", "d");

    LockedSet<String> set = Locked.set(client.getSet("set"), Peer.lock(client, "set"));
    set.addAll(List.of("a", "b"));
    Iterator<String> members = set.iterator();
    String shown = members.next();
    members.remove();
    assertThat(set).hasSize(1).doesNotContain(shown);
  }

  @Test
  void anEntryThatTheOtherJvmHasChangedIsNotRemoved() {
    LockedMap<String, Integer> map = map("entries");
    map.putAll(Map.of("changed", 1000, "set", 2000, "removed", 3000));
    Iterator<Map.Entry<String, Integer>> walk = map.entrySet().iterator();
    peer.order("put entries changed 1001");
    while (walk.hasNext()) {
      Map.Entry<String, Integer> entry = walk.next();
      if (entry.getKey().equals("set")) {
        entry.setValue(2001);
      } else {
        walk.remove();
      }
    }
    assertThat(map).isEqualTo(Map.of("changed", 1001, "set", 2001));
  }

  @Test
  void aMappingWhoseValueHasNoEqualsIsRemovedByItsStoredForm() {
    LockedMap<String, StringBuilder> map =
        Locked.map(client.getMap("opaque"), Peer.lock(client, "opaque"));
    map.put("a", new StringBuilder("text"));
    Iterator<StringBuilder> walk = map.values().iterator();
    assertThat(walk.next()).hasToString("text");
    walk.remove();
    assertThat(map).isEmpty();
  }

  @Test
  void writeWhenWakesForTheOtherJvmsWrite() {
    CountDownLatch looked = new CountDownLatch(1);
    var waiter =
        Threads.call(
            () ->
                map("jobs")
                    .writeWhen(
                        jobs -> {
                          looked.countDown();
                          return !jobs.isEmpty();
                        },
                        LONG,
                        jobs -> jobs.remove("job")));
    Threads.await(looked);
    peer.order("put jobs job 7");
    assertThat(waiter.join()).isEqualTo(7);
  }

  @Test
  void destroyLeavesTheSharedData() {
    LockedMap<String, Integer> retired = map("kept");
    retired.put("mine", 1);
    retired.destroy();
    assertThatIllegalStateException().isThrownBy(retired::size);
    peer.order("put kept theirs 2");
    assertThat(map("kept")).isEqualTo(Map.of("mine", 1, "theirs", 2));
  }

  @Test
  void aWaitForTheOtherJvmIsMeteredAndOutlastsAnInterrupt() {
    LockedMap<String, Integer> map =
        Locked.map(client.getMap("busy"), Peer.lock(client, "busy").metered());
    peer.order("hold busy");
    assertThatThrownBy(() -> map.write(Duration.ofMillis(50), Map::size))
        .isInstanceOf(TimeoutException.class);
    var waiter = Threads.call(() -> map.containsKey("ended") && Thread.interrupted());
    // Redisson waits for its answers with no limit, and for a lock until the lease is due.
    Threads.until(
        () ->
            Diagnostics.dump().contains("\"busy\"\n  held elsewhere\n  awaited by")
                && waiter.thread().getState() == Thread.State.TIMED_WAITING);
    waiter.thread().interrupt();
    peer.order("go on");
    assertThat(waiter.join()).isTrue();

    LockStats stats = Diagnostics.snapshot("busy").orElseThrow();
    assertThat(stats.timeouts()).isEqualTo(1);
    assertThat(stats.contended()).isEqualTo(2);
    assertThat(stats.waits().count()).isEqualTo(2);
    map.destroy();
  }

  @Test
  void anUntimedCallWorksWithTheInterruptFlagSet() {
    LockedMap<String, Integer> map = map("flagged");
    Thread.currentThread().interrupt();
    map.put("a", 1);
    map.update(held -> held.put("b", held.get("a") + 1));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(map).isEqualTo(Map.of("a", 1, "b", 2));
  }

  @Test
  void anInterruptDuringTheRequestDoesNotLeaveTheLockTaken() {
    LockedMap<String, Integer> map = map("paused");
    Threads.Running<Boolean> writer;
    server.send("CLIENT PAUSE 60000 WRITE");
    try {
      writer = Threads.call(() -> map.put("a", 1) == null && Thread.interrupted());
      // The lock's request is held up, and then the unlock that withdraws it.
      Threads.until(() -> heldUp() >= 1 && writer.thread().getState() == Thread.State.WAITING);
      writer.thread().interrupt();
      Threads.until(() -> heldUp() >= 2);
    } finally {
      server.send("CLIENT UNPAUSE");
    }
    assertThat(writer.join()).isTrue();
    assertThat(isLocked("paused")).isFalse();
  }

  private static long heldUp() {
    return server.send("CLIENT LIST").stream().filter(line -> line.contains(" flags=b")).count();
  }

  @Test
  void twoContainersMayShareOneLock() {
    LockStrategy lock = Peer.lock(client, "pair");
    LockedMap<String, Integer> first = Locked.map(client.getMap("first"), lock);
    LockedMap<String, Integer> second =
        Locked.map(client.getMap("second"), Peer.lock(client, "pair"));
    Locked.writeAll(first, second, (a, b) -> a.put("a", 1));
    first.update(held -> second.put("b", 2));
    assertThat(first.<Integer>read(held -> held.get("a") + second.get("b"))).isEqualTo(3);
    assertThatIllegalStateException().isThrownBy(() -> first.read(held -> second.remove("b")));
    assertThat(isLocked("pair")).isFalse();
  }

  @Test
  void aLostLeaseIsReported() {
    LockedMap<String, Integer> map = map("lost");
    assertThatThrownBy(() -> map.update(held -> client.getKeys().delete("lost:lock")))
        .isInstanceOf(LockFailedException.class)
        .hasMessageContaining("the block may not have run alone");
    peer.order("put lost a 1");
    assertThat(map).containsKey("a");
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void theLockOfAKilledJvmIsFreeOnceItsLeaseEnds() throws Exception {
    peer.order("hold-on-a-short-lease orphan");
    peer.kill();
    Map<String, Integer> found = map("orphan").write(LONG, Map::copyOf);
    assertThat(found).containsOnlyKeys("begun");
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void aStoppedRedisGivesAClearError() {
    RedissonClient impatient =
        server.connect(
            config ->
                config
                    .useSingleServer()
                    .setTimeout(5_000)
                    .setRetryAttempts(1)
                    .setRetryDelay(new ConstantDelay(Duration.ofMillis(200))));
    LockedMap<String, Integer> map = Peer.map(impatient, "stopped");
    assertThatThrownBy(() -> map.update(held -> server.stop()))
        .isInstanceOf(LockFailedException.class)
        .hasMessageContaining("could not unlock \"stopped\"")
        .hasCauseInstanceOf(RedisException.class);
    assertThatThrownBy(() -> map.get("a"))
        .isInstanceOf(LockFailedException.class)
        .hasMessageContaining("could not lock \"stopped\", so the call did not run")
        .hasCauseInstanceOf(RedisException.class);
    assertThatThrownBy(() -> map.writeWhen(held -> true, LONG, Map::size))
        .isInstanceOf(LockFailedException.class);
    map.destroy();
  }
}
