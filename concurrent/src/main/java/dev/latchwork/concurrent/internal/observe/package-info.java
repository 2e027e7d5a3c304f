/** The machinery behind metered and checked locks. Not API. */
@NullMarked
package dev.latchwork.concurrent.internal.observe;

import org.jspecify.annotations.NullMarked;
