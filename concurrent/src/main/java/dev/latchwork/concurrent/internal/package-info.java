/** Locks and other building blocks. Not API: anything here may change in any release. */
@NullMarked
package dev.latchwork.concurrent.internal;

import org.jspecify.annotations.NullMarked;
