/**
 * Runs the example service under load and faults, and audits it.
 *
 * <p>There are two processes. In the driver, {@code Soak} sends requests through {@code Load} and
 * its {@code Client}s, and directs the other process through {@code ServerProcess}. There, {@code
 * SoakServer} runs the service with an {@code Audit} as its probe.
 *
 * <p>The audit keeps its records in the JDK's containers, so that it does not depend on what it is
 * checking, and keeps none of a request or session that has ended.
 */
@NullMarked
package dev.latchwork.stress.soak;

import org.jspecify.annotations.NullMarked;
