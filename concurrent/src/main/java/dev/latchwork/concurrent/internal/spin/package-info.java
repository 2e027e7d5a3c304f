/** What waiting and sharing rest on: back-off, padding, deadlines and thread numbers. */
@NullMarked
package dev.latchwork.concurrent.internal.spin;

import org.jspecify.annotations.NullMarked;
