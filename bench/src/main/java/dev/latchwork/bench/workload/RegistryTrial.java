package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Registry;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.Control;

/** A read walks every member. A write removes one of the thread's own members and adds it again. */
final class RegistryTrial extends Trial {
  private final Registry registry;
  private final Integer[] members;

  RegistryTrial(Registry registry, Cell cell, Data data) {
    this.registry = registry;
    int each = Math.max(1, data.size() / cell.threads());
    members = IntStream.range(0, each * cell.threads()).boxed().toArray(Integer[]::new);
    SplittableRandom random = new SplittableRandom(data.seed());
    for (int i = 0; i < members.length; i += each) {
      workers.add(
          new Caller(registry, Arrays.copyOfRange(members, i, i + each), cell, random.nextLong()));
    }
  }

  @Override
  public void verify() {
    long weight = Stream.of(members).mapToLong(Worker::weight).sum();
    for (int member : registry) {
      weight -= Worker.weight(member);
    }
    verifyChecksum(weight);
  }

  @Override
  public Filled fill() {
    return Filled.of(registry, members.length, (Object[]) members);
  }

  private static final class Caller extends Worker {
    private final Registry registry;
    private final Integer[] own;
    private final Object[] tickets;
    private final int readsBelow;

    Caller(Registry registry, Integer[] own, Cell cell, long seed) {
      super(cell, seed);
      this.registry = registry;
      this.own = own;
      tickets = Stream.of(own).map(registry::join).toArray();
      readsBelow = share(cell.reads());
    }

    @Override
    void call(Control control) {
      long bits = nextRandom();
      if (roll(bits) < readsBelow) {
        int seen = 0;
        for (int member : registry) {
          seen += member >= own[0] && member < own[0] + own.length ? 1 : 0;
        }
        // Only this thread moves its own members, so any walk must meet each of them once.
        verifySize(seen, own.length);
      } else {
        int index = pick(bits, own.length);
        if (!registry.leave(tickets[index])) {
          throw new WrongResultException("it lost a member");
        }
        tickets[index] = registry.join(own[index]);
      }
    }
  }
}
