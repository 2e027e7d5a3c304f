/** Shared by Latchwork's own modules. Not API: anything here may change in any release. */
@NullMarked
package dev.latchwork.core.internal;

import org.jspecify.annotations.NullMarked;
