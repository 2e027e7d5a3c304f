package dev.latchwork.concurrent;

import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.testing.SerialCycles;
import dev.latchwork.testing.SerialCycles.Member;
import org.junit.jupiter.api.Test;

/** What a concurrent map or its key set holds may refer back to it. */
class ConcurrentSerialCyclesTest {
  @Test
  void valuesMayKnowTheirMap() throws Exception {
    SerialCycles.checkValues(new LockFreeHashMap<>());
    SerialCycles.checkValues(new CacheMap<>());
    SerialCycles.checkValues(new CacheMap<>(100));
    SerialCycles.checkValues(new ConcurrentBTreeMap<>());
    SerialCycles.checkValues(new ConcurrentBTreeMap<String, Object>().tailMap("a"));
  }

  @Test
  void keysMayKnowTheirMap() throws Exception {
    SerialCycles.checkKeys(new LockFreeHashMap<>());
    SerialCycles.checkKeys(new CacheMap<>());
    SerialCycles.checkKeys(new CacheMap<>(100));
    SerialCycles.checkKeys(new ConcurrentBTreeMap<>());
    SerialCycles.checkRange(new ConcurrentBTreeMap<>());
  }

  @Test
  void elementsMayKnowTheirKeySet() throws Exception {
    SerialCycles.checkElements(LockFreeHashMap.newKeySet());
    SerialCycles.checkElements(CacheMap.newKeySet());
    SerialCycles.checkElements(ConcurrentBTreeMap.newKeySet());
    SerialCycles.checkElements(ConcurrentBTreeMap.<Member>newKeySet().descendingSet());
  }
}
