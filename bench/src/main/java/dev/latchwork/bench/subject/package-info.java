/** What can be measured: one catalogue file for each family of containers. */
@NullMarked
package dev.latchwork.bench.subject;

import org.jspecify.annotations.NullMarked;
