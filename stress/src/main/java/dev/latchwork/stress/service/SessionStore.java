package dev.latchwork.stress.service;

import dev.latchwork.concurrent.Guarded;
import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.map.OpenHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The sessions of guests, of which the least recently used is evicted to make room, and of members,
 * which stay until they sign out or are deleted. Thread-safe.
 *
 * <p>A session is in exactly one of the two containers from when it opens until it ends. However it
 * ends, the disposer tells the listeners once, with no lock held.
 *
 * <p>A method that throws {@link TimeoutException} or {@link InterruptedException} has changed
 * nothing. One that returns an empty result did not find the session.
 */
public final class SessionStore implements AutoCloseable {
  /** Least recently used first. */
  private final Guarded<KeyedList<String, Session>> guests;

  private final LockedMap<String, Session> members;
  private final Listeners listeners;
  private final int maxGuests;
  private final Duration patience;
  private final Probe probe;

  /**
   * Creates an empty store.
   *
   * @param maxGuests how many guests it keeps
   * @param patience how long a timed method waits for its lock
   * @param locks a strategy that can time out, such as {@code Locks.adaptive()}
   * @param probe {@link Probe#NONE}, except in the soak
   */
  public SessionStore(int maxGuests, Duration patience, LockStrategy locks, Probe probe) {
    if (maxGuests < 1) {
      throw new IllegalArgumentException("maxGuests is " + maxGuests + ", but must be at least 1");
    }
    this.maxGuests = maxGuests;
    this.patience = patience;
    this.probe = probe;
    listeners = new Listeners(probe::failed);
    Disposer<Session> end =
        session -> {
          listeners.announce(session);
          probe.disposed(session);
        };
    guests = Locked.guard(new KeyedList<>(end), locks.named("guests").metered());
    members = Locked.map(new OpenHashMap<>(end), locks.named("members").metered());
  }

  /** {@return the registry of those who are told when a session ends} */
  public Listeners listeners() {
    return listeners;
  }

  /** Opens a guest's session. */
  public Session open() throws InterruptedException, TimeoutException {
    Session session = new Session();
    return guests.write(
        patience,
        lru -> {
          admit(lru, session);
          probe.opened(session);
          probe.endOfBlock();
          return session;
        });
  }

  /** Finds a guest, without counting that as a use. */
  public Optional<Session> guest(String id) throws InterruptedException, TimeoutException {
    return guests.read(patience, lru -> found(lru.getByKey(id)));
  }

  /** Finds a member. Under {@code adaptive()} this takes no lock, unless a write is in the way. */
  public Optional<Session> member(String id) {
    return Optional.ofNullable(members.get(id));
  }

  /** Counts a guest's visit, makes it the most recently used, and returns its visits so far. */
  public Optional<Long> visitGuest(String id) throws InterruptedException, TimeoutException {
    return guests.write(
        patience,
        lru -> {
          // A session that is removed is handed back, not disposed of.
          Session session = lru.removeByKey(id);
          if (session == null) {
            return Optional.empty();
          }
          admit(lru, session);
          return found(session.countVisit());
        });
  }

  /** Counts a member's visit, and returns its visits so far. */
  public Optional<Long> visitMember(String id) throws InterruptedException, TimeoutException {
    return members.write(
        patience,
        byId -> {
          Session session = byId.get(id);
          return found(session == null ? null : session.countVisit());
        });
  }

  /** Makes a guest a member. No thread can see the session in both containers, or in neither. */
  public Optional<Session> signIn(String id) {
    return Locked.writeAll(
        guests,
        members,
        (lru, byId) -> {
          Session session = lru.removeByKey(id);
          if (session != null) {
            byId.put(id, session);
          }
          return found(session);
        });
  }

  /** Makes a member a guest again. */
  public Optional<Session> signOut(String id) {
    // The opposite order to signIn's, which with nested blocks could deadlock.
    return Locked.writeAll(
        members,
        guests,
        (byId, lru) -> {
          Session session = byId.remove(id);
          if (session != null) {
            admit(lru, session);
          }
          return found(session);
        });
  }

  /** Ends a guest's session, and returns whether there was one. */
  public boolean deleteGuest(String id) {
    return guests.write(lru -> lru.delete(id));
  }

  /** Ends a member's session, and returns whether there was one. */
  public boolean deleteMember(String id) {
    // Map.remove would hand the session back. The key set returns none, so it drops it.
    return members.keySet().remove(id);
  }

  /** Applies a function to the list of all sessions, while none can come, go or move. */
  public <R> R withAll(Function<List<Session>, R> function) {
    return Locked.writeAll(
        guests,
        members,
        (lru, byId) -> {
          List<Session> all = new ArrayList<>(lru);
          all.addAll(byId.values());
          return function.apply(all);
        });
  }

  /** Ends every session, even if a disposer throws. The store cannot be used afterwards. */
  @Override
  public void close() {
    try {
      guests.destroy();
    } finally {
      members.destroy();
    }
  }

  private void admit(KeyedList<String, Session> lru, Session session) {
    lru.put(session.id(), session);
    if (lru.size() > maxGuests) {
      lru.deleteAt(0); // The disposer runs later, when every lock has been released.
    }
  }

  private <T> Optional<T> found(@Nullable T result) {
    if (result != null) {
      probe.endOfBlock();
    }
    return Optional.ofNullable(result);
  }
}
