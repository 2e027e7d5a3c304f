/** The parts of a wrapper's serial form. */
@NullMarked
package dev.latchwork.concurrent.internal.serial;

import org.jspecify.annotations.NullMarked;
