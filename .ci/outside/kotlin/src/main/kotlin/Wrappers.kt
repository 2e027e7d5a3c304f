package example

import dev.latchwork.concurrent.Locked
import dev.latchwork.concurrent.keyed.KeyedLocks
import dev.latchwork.concurrent.keyed.ResourceCache
import dev.latchwork.concurrent.lock.Locks
import dev.latchwork.core.list.HandleList
import java.time.Duration
import java.util.ArrayDeque
import java.util.TreeMap
import java.util.TreeSet

fun wrappers() {
    mixedInOneExpression()
    loops()
    blocks()
    keyed()
}

/** Kotlin infers the wrappers' common superclass, so that class must be accessible. */
private fun mixedInOneExpression() {
    val list = Locked.synchronizedList(mutableListOf("a"))
    val set = Locked.set(mutableSetOf("b"), Locks.mutex())
    val handles = Locked.handleList(HandleList(listOf("c")), Locks.mutex())
    val deque = Locked.deque(ArrayDeque(listOf("d")), Locks.spin())
    val queue = Locked.blockingQueue(ArrayDeque(listOf("e")), 2, Locks.mutex())
    val sorted = Locked.sortedSet(TreeSet(listOf("f")), Locks.mutex())
    val navigable = Locked.navigableSet(TreeSet(listOf("g")), Locks.mutex())
    expect("abcdefg", listOf(list, set, handles, deque, queue, sorted, navigable).flatten().joinToString(""))
    expect(listOf("a", "c"), arrayOf(list, handles).map { it[0] })
    expect(listOf("f", "g"), arrayOf(sorted, navigable).map { it.first() })
    expect(listOf("d", "e"), listOf(deque, queue).map { it.peek() })
    expect(1, (if (list.isEmpty()) list else set).read { it.size })

    val map = Locked.synchronizedMap(mutableMapOf("a" to 1))
    val tree = Locked.navigableMap(TreeMap(mapOf("a" to 2)), Locks.readWrite())
    val range = Locked.sortedMap(TreeMap(mapOf("a" to 3)), Locks.fair())
    expect(6, arrayOf(map, tree, range).sumOf { it.getValue("a") })
    expect(listOf("a", "a"), arrayOf(tree, range).map { it.firstKey() })
    expect(listOf(1, 1), arrayOf(list, map).map { each -> each.read { 1 } })
}

private fun loops() {
    val stock = Locked.map(linkedMapOf("tea" to 2), Locks.adaptive())
    for ((item, count) in stock) stock["iced $item"] = count
    for (entry in stock.entries) entry.setValue(entry.value + 1)
    for (item in stock.keys) if (item == "tea") stock -= item
    expect(mapOf("iced tea" to 3), stock)

    val numbers = Locked.list(mutableListOf(1, 2), Locks.adaptive())
    for (number in numbers) numbers += number * 10
    expect(listOf(1, 2, 10, 20), numbers)
}

private fun blocks() {
    val orders = Locked.map(HashMap<String, MutableList<Int>>(), Locks.adaptive().checked())
    orders.update { it.getOrPut("tea") { mutableListOf() } += 1 }
    expect(listOf(1), orders.write { it.remove("tea") })
    expect(0, orders.read(Duration.ofSeconds(10)) { it.size })

    val from = Locked.list(mutableListOf("a"), Locks.mutex())
    val to = Locked.guard(StringBuilder(), Locks.mutex())
    Locked.writeAll(from, to) { source, target -> target.append(source.removeAt(0)) }
    to.inspect { expect("a", it.toString()) }
    expect('a', to.writeWhen({ it.isNotEmpty() }, Duration.ofSeconds(10)) { it[0] })
}

private fun keyed() {
    expect(2, KeyedLocks<String>().write("tea") { 2 })

    val closed = mutableListOf<String>()
    ResourceCache<Int, String>(1) { closed += it }.use { cache ->
        cache.lease(1) { "file $it" }.use { expect("file 1", it.get()) }
    }
    expect(listOf("file 1"), closed)
}
