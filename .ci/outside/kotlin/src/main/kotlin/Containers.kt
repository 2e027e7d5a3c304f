package example

import dev.latchwork.concurrent.Locked
import dev.latchwork.concurrent.keyed.CacheMap
import dev.latchwork.concurrent.lock.Locks
import dev.latchwork.concurrent.lockfree.LockFreeHashMap
import dev.latchwork.concurrent.lockfree.LockFreeList
import dev.latchwork.concurrent.lockfree.LockFreeQueue
import dev.latchwork.concurrent.lockfree.LockFreeStack
import dev.latchwork.concurrent.map.ConcurrentBTreeMap
import dev.latchwork.concurrent.queue.ClosableQueue
import dev.latchwork.concurrent.queue.Queues
import dev.latchwork.core.graph.Graph
import dev.latchwork.core.list.ArrayVector
import dev.latchwork.core.list.HandleList
import dev.latchwork.core.list.IntVector
import dev.latchwork.core.list.KeyedList
import dev.latchwork.core.list.SortedList
import dev.latchwork.core.map.BTreeMap
import dev.latchwork.core.map.OpenHashMap
import dev.latchwork.core.map.RadixTrie
import java.util.ArrayDeque
import java.util.TreeMap

// Kotlin renames size(), keySet() and remove(int) class by class, so each call here is made on the container's own type.
fun containers() {
    lists()
    maps()
    queues()
    others()
}

private fun lists() {
    val numbers = listOf(5, 0, 7, 9)
    // Each takes out the element 0, the element at 0, and the last.
    ArrayVector(numbers).run { trimmed(remove(0), removeAt(0), removeLast(), size, this[0]) }
    HandleList(numbers).run { trimmed(remove(0), removeAt(0), removeLast(), size, this[0]) }
    KeyedList<String, Int>().apply { addAll(numbers) }.run { trimmed(remove(0), removeAt(0), removeLast(), size, this[0]) }
    SortedList<Int>().apply { addAll(numbers) }.run { trimmed(remove(0), removeAt(0), removeLast(), size, this[0]) }
    Locked.synchronizedList(ArrayList(numbers)).run { trimmed(remove(0), removeAt(0), removeLast(), size, this[0]) }
    Locked.handleList(HandleList(numbers), Locks.mutex()).run { trimmed(remove(0), removeAt(0), removeLast(), size, this[0]) }

    expect(listOf(5, 5), listOf(ArrayVector(numbers), HandleList(numbers)).map { it.first() })
    expect(numbers.asReversed(), ArrayVector(numbers).reversed())
    expect(numbers.asReversed(), Locked.synchronizedList(ArrayList(numbers)).reversed())

    val handles = HandleList<String>()
    val handle = handles.insertLast("a")
    handles[handle] = "b"
    expect("b", handles[handle])
    expect("b", handles.remove(handle))
}

private fun trimmed(found: Boolean, first: Int, last: Int, size: Int, left: Int) =
    expect(listOf(true, 5, 9, 1, 7), listOf(found, first, last, size, left))

private fun maps() {
    OpenHashMap<String, Int>().run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    BTreeMap<String, Int>().run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    RadixTrie<Int>().run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    LockFreeHashMap<String, Int>().run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    ConcurrentBTreeMap<String, Int>().run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    CacheMap<String, Int>(8).run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    Locked.synchronizedMap(HashMap<String, Int>()).run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }
    Locked.synchronizedNavigableMap(TreeMap<String, Int>())
        .run { filled(getOrPut("a") { 1 }, this["a"], size, keys, values, entries) }

    for (map in arrayOf(OpenHashMap<String, Int>(), BTreeMap(), RadixTrie())) {
        map["a"] = 1
        expect(listOf(true, 2, 1, 0), listOf("a" in map, map.getOrDefault("b", 2), map.remove("a"), map.size))
    }
}

private fun filled(
    put: Int,
    found: Int?,
    size: Int,
    keys: MutableSet<String>,
    values: MutableCollection<Int>,
    entries: MutableSet<MutableMap.MutableEntry<String, Int>>,
) {
    expect(listOf(1, 1, 1), listOf(put, found, size))
    expect(setOf("a"), keys)
    expect(listOf(1), values.toList())
    expect(listOf("a" to 1), entries.map { (key, value) -> key to value })
}

private fun queues() {
    LockFreeQueue<Int>().run { passed(offer(1), size, poll()) }
    LockFreeStack<Int>().run { passed(offer(1), size, poll()) }
    ClosableQueue<Int>(2).run { passed(offer(1), size, take()) }
    Queues.builder().build<Int>().run { passed(offer(1), size, poll()) }
    LockFreeList<Int>().run { passed(add(1), size, single()) }
    Locked.synchronizedDeque(ArrayDeque<Int>()).run { passed(offer(1), size, removeLast()) }
    Locked.blockingDeque(ArrayDeque<Int>(), 2, Locks.mutex()).run { passed(offer(1), size, takeLast()) }
}

private fun passed(taken: Boolean, size: Int, element: Int?) = expect(listOf(true, 1, 1), listOf(taken, size, element))

private fun others() {
    val ints = IntVector.of(1, 2)
    ints[0] += 4
    expect(listOf(5, 1), listOf(ints.removeAt(0), ints.size()))

    val graph = Graph<String>()
    graph.link(graph.add("a"), graph.add("b"))
    for (name in graph) expect(1, name.length)
    expect(listOf("a", "b"), graph.nodes().map { graph[it] })
}
