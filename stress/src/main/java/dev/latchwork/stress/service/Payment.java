package dev.latchwork.stress.service;

/**
 * The move of one credit. Immutable.
 *
 * @param from the account that pays
 * @param to the account that is paid, which may be the same
 */
public record Payment(String from, String to) {
  /** {@return the room that it takes in the journal, in characters} */
  public int length() {
    return from.length() + to.length();
  }
}
