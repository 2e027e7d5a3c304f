/**
 * A small HTTP session service: the worked example, and the subject of {@code ./latchwork soak}.
 * Start with {@link dev.latchwork.stress.service.SessionStore}.
 */
@NullMarked
package dev.latchwork.stress.service;

import org.jspecify.annotations.NullMarked;
