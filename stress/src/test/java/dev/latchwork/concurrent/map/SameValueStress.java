package dev.latchwork.concurrent.map;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.stress.Variants;
import java.util.Map;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * A value is changed and then stored over itself, as another thread removes it. That store changes
 * no mapping, but it must still publish the change, or a map of unsaved objects would lose one.
 */
@JCStressTest
@Variants({"hash", "tree"})
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "The remover got the change.")
@Outcome(id = "false, .*", expect = ACCEPTABLE, desc = "The value went back in afterwards.")
@Outcome(expect = FORBIDDEN, desc = "The put came first, yet the remover missed the change.")
@State
public class SameValueStress {
  private static final boolean HASH = "hash".equals(System.getProperty(Variants.PROPERTY));

  private final Map<Integer, boolean[]> map =
      HASH ? new LockFreeHashMap<>(1) : new ConcurrentBTreeMap<>();
  private final boolean[] changed = new boolean[1];

  public SameValueStress() {
    map.put(1, changed);
  }

  @Actor
  public void changer(ZZ_Result result) {
    changed[0] = true;
    result.r1 = map.put(1, changed) != null;
  }

  @Actor
  public void remover(ZZ_Result result) {
    result.r2 = map.remove(1)[0];
  }
}
