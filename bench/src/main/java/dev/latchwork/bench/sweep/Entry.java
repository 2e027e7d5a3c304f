package dev.latchwork.bench.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call on one view of a pair of twins. */
public final class Entry {
  private static final Words FEW_WORDS = Words.of(8, 1);

  private final Twins twins;
  private final View view;
  private final Call call;

  private Entry(Twins twins, View view, Call call) {
    this.twins = twins;
    this.view = view;
    this.call = call;
  }

  /** Returns every call that both twins have, and that the JDK's supports. */
  public static List<Entry> of(Twins twins) {
    List<Entry> entries = new ArrayList<>();
    for (View view : View.values()) {
      if (!view.existsOn(twins.ours().get()) || !view.existsOn(twins.jdk().get())) {
        continue;
      }
      Object ours = new Fixture(twins.ours().get(), view, FEW_WORDS).target;
      for (Call call : Calls.ALL) {
        if (call.type().isInstance(ours) && supports(twins.jdk().get(), view, call)) {
          entries.add(new Entry(twins, view, call));
        }
      }
    }
    return entries;
  }

  private static boolean supports(Object container, View view, Call call) {
    Fixture fixture = new Fixture(container, view, FEW_WORDS);
    // Map says that an entry set cannot add, although ConcurrentHashMap's does.
    boolean addsEntries = view == View.ENTRIES && call.name().contains("add");
    if (addsEntries || !call.type().isInstance(fixture.target)) {
      return false;
    }
    try {
      call.body().run(fixture.target, fixture);
      return true;
    } catch (UnsupportedOperationException refused) {
      return false;
    }
  }

  static Entry named(String container, String name) {
    return of(Twins.named(container)).stream()
        .filter(entry -> entry.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  /** Returns the call's name, after that of its view. */
  public String name() {
    return view.prefix() + call.name();
  }

  /** Fills one of the twins, and returns the call on it. */
  Ready prepare(boolean ours, Words words) {
    Supplier<Object> maker = ours ? twins.ours() : twins.jdk();
    Object container = maker.get();
    boolean locks =
        call.walks() && container.getClass().getName().startsWith("java.util.Collections$Sync");
    return new Ready(new Fixture(container, view, words), call.body(), locks);
  }

  /** A call with its container, which can be run any number of times. */
  record Ready(Fixture fixture, Call.Body<Object> body, boolean locks) {
    @Nullable Object run() {
      if (!locks) {
        return body.run(fixture.target, fixture);
      }
      synchronized (fixture.container) {
        return body.run(fixture.target, fixture);
      }
    }
  }
}
