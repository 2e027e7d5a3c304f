package example

import dev.latchwork.concurrent.Locked
import dev.latchwork.concurrent.keyed.CacheMap
import dev.latchwork.concurrent.keyed.KeyedLocks
import dev.latchwork.concurrent.lock.Locks
import dev.latchwork.concurrent.lockfree.LockFreeHashMap
import dev.latchwork.concurrent.map.ConcurrentBTreeMap
import dev.latchwork.core.list.ArrayVector
import dev.latchwork.core.list.HandleList
import dev.latchwork.core.map.BTreeMap
import dev.latchwork.core.map.OpenHashMap

/** Null is accepted wherever the library allows it. Refused.kt has the opposite cases. */
fun nullness() {
    val map = Locked.map(HashMap<String?, Int?>(), Locks.mutex())
    map[null] = null
    expect(true, null in map)
    expect(null, map.read { it[null] })
    expect(listOf(null), Locked.synchronizedList(mutableListOf<String?>(null)))
    expect(listOf(null), ArrayVector<String?>().apply { add(null) })
    expect(mapOf(null to null), OpenHashMap<String?, Int?>().apply { put(null, null) })
    expect(null, KeyedLocks<String>().read("a") { null })

    inferredTypes()
    functionsMayReturnNull()
}

private fun inferredTypes() {
    val handles = HandleList(listOf("a"))
    val head = handles.head()
    expect("a", head?.let { handles[it] })
    val absent = Locked.synchronizedMap(HashMap<String, Int>())["a"]
    expect(0, absent ?: 0)
    val polled = Locked.synchronizedQueue(java.util.ArrayDeque<String>()).poll()
    expect(null, polled)
    val found = handles.run { tail() }
    expect(head, found)
}

private fun functionsMayReturnNull() {
    OpenHashMap<String, Int>().run {
        counted(compute("a") { _, n -> (n ?: 0) + 1 }, merge("a", 1) { _, _ -> null }, computeIfPresent("a") { _, _ -> null })
    }
    BTreeMap<String, Int>().run {
        counted(compute("a") { _, n -> (n ?: 0) + 1 }, merge("a", 1) { _, _ -> null }, computeIfPresent("a") { _, _ -> null })
    }
    LockFreeHashMap<String, Int>().run {
        counted(compute("a") { _, n -> (n ?: 0) + 1 }, merge("a", 1) { _, _ -> null }, computeIfPresent("a") { _, _ -> null })
    }
    ConcurrentBTreeMap<String, Int>().run {
        counted(compute("a") { _, n -> (n ?: 0) + 1 }, merge("a", 1) { _, _ -> null }, computeIfPresent("a") { _, _ -> null })
    }
    CacheMap<String, Int>().run {
        counted(compute("a") { _, n -> (n ?: 0) + 1 }, merge("a", 1) { _, _ -> null }, computeIfPresent("a") { _, _ -> null })
    }
}

private fun counted(vararg results: Int?) = expect(listOf(1, null, null), results.toList())
