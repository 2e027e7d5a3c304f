package example

fun main() {
    wrappers()
    containers()
    nullness()
    println("ok")
}

fun expect(expected: Any?, actual: Any?) = check(expected == actual) { "expected $expected but got $actual" }
