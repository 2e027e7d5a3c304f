package dev.latchwork.core.map;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupSetTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 32, 64, 128, 4096, 8192, 1 << 18, 1 << 25})
  void agreesWithTreeSet(int groups) {
    Random random = new Random(groups);
    GroupSet set = new GroupSet(groups);
    TreeSet<Integer> model = new TreeSet<>();
    for (int step = 0; step < 5000; step++) {
      // Close to either end at every scale, so that members share words on each level.
      int offset = random.nextInt(groups) >>> random.nextInt(26);
      int group = random.nextBoolean() ? offset : groups - 1 - offset;
      Integer member = model.ceiling(group);
      assertEquals(Objects.requireNonNullElse(member, groups), set.next(group));
      assertEquals(groups, set.next(groups));
      if (member != null && random.nextInt(40) < model.size()) {
        set.remove(member);
        model.remove(member);
      } else {
        set.add(group);
        model.add(group);
      }
    }
  }
}
