/** What the threads do to a subject, and how its contents are checked afterwards. */
@NullMarked
package dev.latchwork.bench.workload;

import org.jspecify.annotations.NullMarked;
