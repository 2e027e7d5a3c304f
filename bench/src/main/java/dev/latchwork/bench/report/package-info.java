/** Turns results into tables, advice and files. */
@NullMarked
package dev.latchwork.bench.report;

import org.jspecify.annotations.NullMarked;
