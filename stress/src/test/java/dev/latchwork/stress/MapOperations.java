package dev.latchwork.stress;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.latchwork.concurrent.internal.spin.Backoff;
import java.util.List;
import java.util.Map;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * A map's calls on one key, for Lincheck. One subclass supplies the map under test, and another the
 * JDK's map as its specification.
 */
@Param(name = "key", gen = IntGen.class, conf = "0:7")
@Param(name = "value", gen = IntGen.class, conf = "1:2")
public abstract class MapOperations<M extends Map<Integer, Integer>> {
  private static final int LAST_SCRIPTED_KEY = 12;

  protected final M map;

  protected MapOperations(M map) {
    this.map = map;
  }

  @Operation
  public Integer get(@Param(name = "key") int key) {
    return map.get(key);
  }

  @Operation
  public Integer put(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.put(key, value);
  }

  @Operation
  public Integer putIfAbsent(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.putIfAbsent(key, value);
  }

  @Operation
  public Integer remove(@Param(name = "key") int key) {
    return map.remove(key);
  }

  @Operation
  public boolean removeValue(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.remove(key, value);
  }

  @Operation
  public Integer replace(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.replace(key, value);
  }

  @Operation
  public boolean replaceValue(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.replace(key, value, value + 1);
  }

  @Operation
  public Integer computeIfAbsent(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.computeIfAbsent(key, k -> value);
  }

  @Operation
  public Integer computeIfPresent(@Param(name = "key") int key) {
    return map.computeIfPresent(key, (k, old) -> old + 1);
  }

  @Operation
  public Integer compute(@Param(name = "key") int key) {
    return map.compute(key, (k, old) -> old == null ? Integer.valueOf(1) : null);
  }

  @Operation
  public Integer merge(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.merge(key, value, Integer::sum);
  }

  @Operation
  public void clear() {
    map.clear();
  }

  /** A digit for each key, and the size. Not atomic, so only for the end of a scripted scenario. */
  public String contents() {
    long found = 0;
    for (int key = 0; key <= LAST_SCRIPTED_KEY; key++) {
      found = 10 * found + map.getOrDefault(key, 0);
    }
    return found + " in " + map.size();
  }

  /** Returns options that check linearizability against a specification, and lock freedom. */
  public static ModelCheckingOptions options(Class<?> specification) {
    return Pass.modelChecking()
        .checkObstructionFreedom(true)
        .sequentialSpecification(specification)
        // These touch nothing that is both shared and mutable, so a switch there would be wasted.
        .addGuarantee(
            forClasses(
                    "java.util.ArrayList",
                    "java.util.Arrays",
                    "java.util.Collections",
                    Backoff.class.getName())
                .allMethods()
                .ignore());
  }

  /**
   * Checks random scenarios, and those given, which are each aimed at one race and end by comparing
   * the {@link #contents}. Such a scenario is a script to run first and one for each of two
   * threads. A script lists calls with their arguments, as in {@code "put 1 2, get 1"}.
   */
  public static void check(ModelCheckingOptions options, Class<?> type, String[][] races) {
    for (String[] race : races) {
      options.addCustomScenario(
          new Script(type).scenario(race[0], List.of(race[1], race[2]), "contents", null));
    }
    options.check(type);
  }
}
