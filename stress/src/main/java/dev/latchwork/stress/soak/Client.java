package dev.latchwork.stress.soak;

import dev.latchwork.stress.service.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Makes random requests, and checks each reply against what it knows of its own sessions. For one
 * thread.
 *
 * <p>Only its owner visits or moves a session, so the owner knows its place and its count exactly.
 * A guest may vanish at any time, evicted or deleted by another client, but a member may not.
 */
final class Client {
  private static final int MAX_SESSIONS = 8;
  private static final int THEMES = 16;

  /** Few, so that payments meet. The first two have equal hashes, and so have the next two. */
  private static final List<String> ACCOUNTS = List.of("Aa", "BB", "Ab", "BC", "bank");

  private enum Outcome {
    /** The request took effect, and the reply has its result. */
    DONE,
    /** It took effect, and then a block or a disposer threw. */
    DONE_THEN_THREW,
    /** It did not find the session. */
    ABSENT,
    /** It timed out or was interrupted, and had no effect. */
    GAVE_UP;

    boolean tookEffect() {
      return this == DONE || this == DONE_THEN_THREW;
    }
  }

  private record Result(Outcome outcome, String text) {}

  private static final class Owned {
    final String id;
    boolean member;
    long visits;

    Owned(String id) {
      this.id = id;
    }

    String path(boolean asMember) {
      return (asMember ? "/members/" : "/guests/") + id;
    }

    String path() {
      return path(member);
    }
  }

  private final List<Owned> sessions = new ArrayList<>();
  private final Endpoint service;
  private final Evidence evidence;
  private final SplittableRandom random;
  private final double stallChance;
  private final AtomicReference<String> lastUsed;

  /**
   * Creates a client with no sessions.
   *
   * @param stallChance the share of requests that ask for a stall
   * @param lastUsed the id that any client used last, through which they come to race for a session
   */
  Client(
      Endpoint service,
      Evidence evidence,
      SplittableRandom random,
      double stallChance,
      AtomicReference<String> lastUsed) {
    this.service = service;
    this.evidence = evidence;
    this.random = random;
    this.stallChance = stallChance;
    this.lastUsed = lastUsed;
  }

  /** Makes each rare request, so that the classes they load are not taken for a leak later. */
  void warmUp() throws IOException {
    for (String path : List.of("/ended", "/count", "/locks")) {
      send("GET", path);
    }
  }

  /** Makes one request, and a second if a session has gone, to see that it is nowhere else. */
  void step() throws IOException {
    int roll = random.nextInt(1000);
    if (roll < 200 || sessions.isEmpty()) {
      open();
    } else if (roll < 230) {
      send("DELETE", "/guests/" + lastUsed.get());
    } else if (roll < 240) {
      send("GET", "/ended");
    } else if (roll < 248) {
      send("GET", "/count");
    } else if (roll < 250) {
      send("GET", "/locks");
    } else if (roll < 350) {
      browse();
    } else if (roll < 360) {
      send("DELETE", "/themes/t" + random.nextInt(THEMES));
    } else if (roll < 420) {
      send("POST", "/accounts/" + anyAccount() + "/pay/" + anyAccount());
    } else if (roll < 450) {
      send("GET", "/accounts/" + (random.nextBoolean() ? anyAccount() : newName()));
    } else {
      use(sessions.get(random.nextInt(sessions.size())));
    }
  }

  /** Favours the first few themes, so that clients race to load the same page. */
  private void browse() throws IOException {
    String theme = "t" + random.nextInt(1 + random.nextInt(THEMES));
    String title = random.nextInt(3) == 0 ? newName() : "home";
    String path = "/themes/" + theme + "/pages/" + title;
    Result result = send("GET", path);
    boolean right = result.text().equals(title + " in " + theme);
    if (result.outcome() == Outcome.ABSENT || (result.outcome() == Outcome.DONE && !right)) {
      evidence.fail(Check.UNEXPECTED, path + " is not its own page, but '" + result.text() + "'");
    }
  }

  private String anyAccount() {
    return ACCOUNTS.get(random.nextInt(ACCOUNTS.size()));
  }

  /** Whatever the service kept for each key that it had seen would show in its heap. */
  private String newName() {
    return Long.toHexString(random.nextLong());
  }

  private void open() throws IOException {
    Result result = send("POST", "/guests");
    if (result.outcome() != Outcome.DONE) {
      return;
    }
    if (sessions.size() < MAX_SESSIONS) {
      sessions.add(new Owned(result.text()));
      return;
    }
    // Guests are abandoned to the eviction. An abandoned member would stay for ever.
    int place = random.nextInt(MAX_SESSIONS);
    if (!sessions.get(place).member) {
      sessions.set(place, new Owned(result.text()));
    }
  }

  private void use(Owned session) throws IOException {
    lastUsed.set(session.id);
    int roll = random.nextInt(100);
    if (roll < 30) {
      visit(session);
    } else if (roll < 60) {
      sendTo(session, "GET", "");
    } else if (roll < 65) {
      checkAbsent(session.path(!session.member));
    } else if (roll < 92) {
      if (sendTo(session, "POST", session.member ? "/sign-out" : "/sign-in")
          .outcome()
          .tookEffect()) {
        session.member = !session.member;
      }
    } else if (sendTo(session, "DELETE", "").outcome().tookEffect()) {
      forget(session);
    }
  }

  private void visit(Owned session) throws IOException {
    Result result = sendTo(session, "POST", "/visit");
    if (result.outcome().tookEffect()) {
      session.visits++;
    }
    if (result.outcome() == Outcome.DONE) {
      evidence.expect("visits to " + session.path(), session.visits, Long.parseLong(result.text()));
    }
  }

  private Result sendTo(Owned session, String method, String action) throws IOException {
    Result result = send(method, session.path() + action);
    if (result.outcome() == Outcome.ABSENT) {
      if (session.member) {
        evidence.fail(Check.LOST, method + " " + session.path() + action + " found no session");
      }
      forget(session);
    }
    return result;
  }

  private void forget(Owned session) throws IOException {
    sessions.remove(session);
    checkAbsent(session.path(random.nextBoolean()));
  }

  private void checkAbsent(String path) throws IOException {
    if (send("GET", path).outcome().tookEffect()) {
      evidence.fail(Check.DUPLICATED, path + " is still there, after it had moved or ended");
    }
  }

  private Result send(String method, String path) throws IOException {
    Mishap mishap = nextMishap();
    Reply reply = service.send(method, path, mishap);
    boolean mayThrow =
        mishap == Mishap.THROW_IN_BLOCK
            || mishap == Mishap.THROW_IN_DISPOSER
            || mishap == Mishap.THROW_IN_LOADER;
    if (reply.status() == 200) {
      return new Result(Outcome.DONE, reply.text());
    } else if (reply.status() == 404) {
      return new Result(Outcome.ABSENT, "");
    } else if (reply.status() == 500 && mayThrow) {
      return new Result(Outcome.DONE_THEN_THREW, "");
    } else if (reply.status() != 503) {
      evidence.fail(Check.UNEXPECTED, method + " " + path + " with " + mishap + " got " + reply);
    }
    return new Result(Outcome.GAVE_UP, "");
  }

  private Mishap nextMishap() {
    if (random.nextDouble() < stallChance) {
      // Far fewer requests reach a listener than a block.
      return random.nextInt(5) == 0 ? Mishap.STALL_IN_BLOCK : Mishap.STALL_IN_LISTENER;
    }
    return switch (random.nextInt(20)) {
      case 0 -> Mishap.THROW_IN_BLOCK;
      case 1 -> Mishap.THROW_IN_LISTENER;
      case 2 -> Mishap.THROW_IN_DISPOSER;
      case 3, 4, 5, 6, 7 -> Mishap.INTERRUPT;
      case 8 -> Mishap.THROW_IN_LOADER;
      case 9, 10 -> Mishap.INVALIDATE;
      default -> Mishap.NONE;
    };
  }
}
