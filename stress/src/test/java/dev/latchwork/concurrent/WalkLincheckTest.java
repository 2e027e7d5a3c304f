package dev.latchwork.concurrent;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.latchwork.stress.Pass;
import dev.latchwork.stress.Script;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** A walk shows the state at one moment of the call that began it, whatever others do meanwhile. */
public class WalkLincheckTest {
  /** More than a walk copies at once. */
  private static final int SIZE = 18;

  private static final List<String> RACES =
      List.of(
          " / walk | put 17 1, put 0 1 / walk",
          " / forEach, forEach | put 0 1, put 17 1 / forEach",
          "begin / finish | walk | put 17 1 / walk",
          " / begin, finish | forEach | remove 0, put 17 1 / walk",
          " / begin, removeShown, finish | put 0 1, remove 1 / walk",
          "begin / removeShown, finish | remove 0, put 0 2 | walk / walk",
          "begin / finish | remove 0, remove 1, put 17 1 / walk");

  @Test
  void walksOfSharedSnapshotsAreLinearizable() {
    check(Adaptive.class);
  }

  @Test
  void walksUnderAMonitorAreLinearizable() {
    check(Monitor.class);
  }

  private static void check(Class<?> operations) {
    var options = Pass.modelChecking().iterations(0).sequentialSpecification(Copying.class);
    if (!Pass.isLong()) {
      options.invocationsPerIteration(70); // Each one is several whole walks.
    }
    // Switching threads inside what no other thread can reach would use up the interleavings.
    String walk = "dev.latchwork.concurrent.internal.walk.";
    options.addGuarantee(
        forClasses(Seen.class.getName(), walk + "Copy", walk + "Copy$Builder")
            .allMethods()
            .ignore());
    for (String race : RACES) {
      String[] parts = race.split(" / ", -1);
      List<String> threads = List.of(parts[1].split(" \\| ", -1));
      options.addCustomScenario(new Script(operations).scenario(parts[0], threads, parts[2], null));
    }
    options.check(operations);
  }

  private static Map<Integer, Integer> filled() {
    Map<Integer, Integer> map = new TreeMap<>();
    for (int key = 0; key < SIZE; key++) {
      map.put(key, 0);
    }
    return map;
  }

  /** What one walk has shown. */
  private static final class Seen {
    private final StringBuilder text = new StringBuilder();

    void add(int key, int value) {
      text.append(key).append('=').append(value).append(' ');
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }

  /** One thread at a time uses the open walk. */
  public abstract static class Walks {
    final Map<Integer, Integer> map;
    private Iterator<Map.Entry<Integer, Integer>> open;

    Walks(Map<Integer, Integer> map) {
      this.map = map;
    }

    @Operation
    public Integer put(int key, int value) {
      return map.put(key, value);
    }

    @Operation
    public Integer remove(int key) {
      return map.remove(key);
    }

    @Operation
    public String walk() {
      return rest(iterator());
    }

    @Operation
    public String forEach() {
      Seen seen = new Seen();
      map.forEach(seen::add);
      return seen.toString();
    }

    @Operation
    public String begin() {
      open = iterator();
      return open.next().toString();
    }

    @Operation
    public void removeShown() {
      open.remove();
    }

    @Operation
    public String finish() {
      return rest(open);
    }

    Iterator<Map.Entry<Integer, Integer>> iterator() {
      return map.entrySet().iterator();
    }

    private static String rest(Iterator<Map.Entry<Integer, Integer>> walk) {
      Seen seen = new Seen();
      walk.forEachRemaining(entry -> seen.add(entry.getKey(), entry.getValue()));
      return seen.toString();
    }
  }

  /** What a walk has to behave as: a copy, whose removal takes a key that still has its value. */
  public static class Copying extends Walks {
    private Map.Entry<Integer, Integer> shown;

    public Copying() {
      super(filled());
    }

    @Override
    Iterator<Map.Entry<Integer, Integer>> iterator() {
      return new TreeMap<>(map).entrySet().iterator();
    }

    @Override
    public String begin() {
      shown = iterator().next();
      return super.begin();
    }

    @Override
    public void removeShown() {
      map.remove(shown.getKey(), shown.getValue());
    }
  }

  public static class Adaptive extends Walks {
    public Adaptive() {
      super(Strategy.ADAPTIVE.map(filled()));
    }
  }

  public static class Monitor extends Walks {
    public Monitor() {
      super(Strategy.MONITOR.map(filled()));
    }
  }
}
