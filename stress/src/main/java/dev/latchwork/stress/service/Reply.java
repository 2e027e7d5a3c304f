package dev.latchwork.stress.service;

import java.util.Optional;

/**
 * The answer to a request. Immutable.
 *
 * @param status the HTTP status
 * @param text the body
 */
public record Reply(int status, String text) {
  static final Reply NO_SESSION = new Reply(404, "no such session");

  static Reply ok(Object result) {
    return new Reply(200, result.toString());
  }

  static Reply of(Optional<?> result) {
    return result.map(Reply::ok).orElse(NO_SESSION);
  }
}
