package example

import dev.latchwork.concurrent.Locked
import dev.latchwork.concurrent.keyed.CacheMap
import dev.latchwork.concurrent.lock.Locks
import dev.latchwork.concurrent.lockfree.LockFreeQueue
import dev.latchwork.core.list.HandleList

// Each marked line would compile if Kotlin did not see the library's nullness.
fun misuses(handles: HandleList<String>) {
    Locked.list(mutableListOf("a"), null) // refused
    Locks.mutex().named(null) // refused
    Locked.synchronizedList(mutableListOf("a")).update(null) // refused
    handles.insertLast(null) // refused
    handles.moveToTail(handles.head()) // refused
    LockFreeQueue<String?>() // refused
    LockFreeQueue<String>().poll().length // refused
    CacheMap<String, Int?>() // refused
}
