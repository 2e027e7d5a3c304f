package dev.latchwork.stress.soak;

import java.time.Duration;

/**
 * How to run a soak.
 *
 * @param overtime how much longer it may go on, if faults or heap samples are still missing
 * @param rate the most requests in a second
 */
record Plan(Duration length, Duration overtime, int rate, long seed, LockChoice lock) {}
