package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.Subject.Kind;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The things that threads can be made to do to a subject. */
public enum Workload {
  MAP(Needs.MAP, "get, put and remove on Integer keys, picked uniformly"),
  STRINGS(Needs.STRING_KEYS, "the same on String keys, or on those of --keys"),
  TINY(Needs.STRING_KEYS, "as strings, in a map of a dozen entries"),
  URLS(Needs.STRING_KEYS, "as strings, but the keys are URLs with long shared prefixes"),
  UUIDS(Needs.OBJECT_KEYS, "as map, on random UUID keys"),
  INSTANTS(Needs.OBJECT_KEYS, "as map, on Instant keys within two months"),
  SKEWED(Needs.STRING_KEYS, "as strings, but the keys are picked with a Zipfian skew"),
  COMPUTE(Needs.STRING_KEYS, "computeIfAbsent of a String key that is present; a write is put"),
  CACHE(Needs.CACHE, "get, then put on a miss, on skewed String keys with room for half of them"),
  LOCK_KEYS(Needs.KEY_LOCKER, "a short block under the lock of a String key, picked uniformly"),
  SCAN(Needs.SORTED_MAP, "as map, but a read walks 100 keys in order"),
  WALK_FOR_EACH(Needs.MAP, "as map, but a read is forEach over 1,024 entries"),
  WALK_VALUES(Needs.MAP, "the same, with a loop over values()"),
  WALK_KEYS(Needs.MAP, "the same, with a loop over keySet()"),
  WALK_ENTRIES(Needs.MAP, "the same, with a loop over entrySet()"),
  WALK_FIRST(Needs.MAP, "the same, with values().stream().findFirst()"),
  YCSB_A(Needs.STRING_KEYS, "50% reads, 50% updates, Zipfian"),
  YCSB_B(Needs.STRING_KEYS, "95% reads, 5% updates, Zipfian"),
  YCSB_C(Needs.STRING_KEYS, "reads only, Zipfian"),
  YCSB_D(Needs.STRING_KEYS, "95% reads of the latest keys, 5% inserts"),
  YCSB_E(Needs.SORTED_MAP, "95% scans of 1 to 100 keys, 5% inserts, Zipfian"),
  YCSB_F(Needs.STRING_KEYS, "50% reads, 50% read-modify-writes, Zipfian"),
  LIST(Needs.LIST, "get and set at uniform indexes"),
  WALK_LIST(Needs.LIST, "as list, but a read is a loop over 1,024 elements"),
  PUSH_POP(Needs.SEQUENCE, "one thread pushes ten million elements, walks them and pops them"),
  REGISTRY(Needs.REGISTRY, "a read walks a short list; a write adds a member and removes another"),
  LISTENERS(Needs.REGISTRY, "as registry, with 16 members"),
  CHURN(
      Needs.INTEGERS, "one thread adds a new element and removes the oldest, in an old container"),
  PAIRS(Needs.QUEUE, "each thread offers one element, then polls one"),
  HANDOFF(Needs.QUEUE, "producers and consumers on threads of their own; blocking queues block"),
  EXECUTOR(Needs.BLOCKING_QUEUE, "producers submit tasks to a ThreadPoolExecutor");

  /** The kinds of subject that a workload can run, and the family that it runs by default. */
  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private enum Needs {
    MAP("a map with Integer keys", "strategies", Kind.MAP, Kind.SORTED_MAP),
    STRING_KEYS("a map", "strategies", Kind.MAP, Kind.SORTED_MAP, Kind.STRING_MAP),
    OBJECT_KEYS("a map with keys of any class", "sorted-maps", Kind.MAP, Kind.SORTED_MAP),
    SORTED_MAP("a sorted map", "sorted-maps", Kind.SORTED_MAP),
    CACHE("a bounded cache", "caches", Kind.CACHE),
    KEY_LOCKER("locks by key", "key-locks", Kind.KEY_LOCKER),
    LIST("a list with fast indexes", "lists", Kind.LIST),
    SEQUENCE("a list", "linked-lists", Kind.LIST, Kind.SEQUENCE),
    REGISTRY("a registry", "registries", Kind.REGISTRY),
    INTEGERS(
        "a container of Integers",
        "registries",
        Kind.MAP,
        Kind.SORTED_MAP,
        Kind.CACHE,
        Kind.LIST,
        Kind.SEQUENCE,
        Kind.REGISTRY,
        Kind.QUEUE,
        Kind.BLOCKING_QUEUE),
    QUEUE("a queue", "queues", Kind.QUEUE, Kind.BLOCKING_QUEUE),
    BLOCKING_QUEUE("a blocking queue", "blocking-queues", Kind.BLOCKING_QUEUE);

    final String text;
    final String family;
    final Set<Kind> kinds;

    Needs(String text, String family, Kind... kinds) {
      this.text = text;
      this.family = family;
      this.kinds = Set.of(kinds);
    }
  }

  private final Needs needs;
  private final String description;

  Workload(Needs needs, String description) {
    this.needs = needs;
    this.description = description;
  }

  /** Returns the workload that a kind of subject runs unless another is asked for. */
  public static Workload usualFor(Kind kind) {
    return switch (kind) {
      case MAP, SORTED_MAP -> MAP;
      case STRING_MAP -> STRINGS;
      case LIST -> LIST;
      case SEQUENCE -> PUSH_POP;
      case REGISTRY -> REGISTRY;
      case QUEUE -> PAIRS;
      case BLOCKING_QUEUE -> HANDOFF;
      case CACHE -> CACHE;
      case KEY_LOCKER -> LOCK_KEYS;
    };
  }

  /** Returns the workload with this name, if there is one. */
  public static Optional<Workload> find(String name) {
    return Stream.of(values()).filter(each -> each.toString().equalsIgnoreCase(name)).findAny();
  }

  /** Returns the family of subjects that runs unless others are asked for. */
  public String family() {
    return needs.family;
  }

  /** Returns one line on what the threads do. */
  public String description() {
    return description;
  }

  /** Returns whether the share of reads can be chosen. */
  public boolean hasReadShare() {
    return hasRange()
        || this == COMPUTE
        || this == LOCK_KEYS
        || needs == Needs.LIST
        || needs == Needs.REGISTRY;
  }

  /** Returns whether keys are drawn from a range of which only a part is present. */
  public boolean hasRange() {
    return switch (this) {
      case MAP, STRINGS, TINY, URLS, UUIDS, INSTANTS, SKEWED, CACHE, SCAN -> true;
      default -> walksMap();
    };
  }

  KeyShape keyShape() {
    return switch (this) {
      case CACHE, LOCK_KEYS -> KeyShape.USER_NAME;
      case URLS -> KeyShape.URL;
      case UUIDS -> KeyShape.RANDOM_UUID;
      case INSTANTS -> KeyShape.INSTANT;
      default -> needs == Needs.STRING_KEYS ? KeyShape.USER_NAME : KeyShape.INTEGER;
    };
  }

  boolean walksMap() {
    return switch (this) {
      case WALK_FOR_EACH, WALK_VALUES, WALK_KEYS, WALK_ENTRIES, WALK_FIRST -> true;
      default -> false;
    };
  }

  /** Returns whether it runs only on one thread, with no work between calls. */
  public boolean runsAlone() {
    return this == PUSH_POP || this == CHURN;
  }

  /** Returns whether some threads produce and the others consume. */
  public boolean hasProducers() {
    return this == HANDOFF || this == EXECUTOR;
  }

  /** Returns the usual number of elements, or 0 if the container starts empty. */
  public int usualSize() {
    return switch (this) {
      case MAP, STRINGS, URLS, UUIDS, INSTANTS, SKEWED, COMPUTE, CACHE, SCAN, LIST -> 16_384;
      case LOCK_KEYS -> 32_768;
      case TINY -> 12;
      case YCSB_A, YCSB_B, YCSB_C, YCSB_D, YCSB_E, YCSB_F -> 100_000;
      case WALK_FOR_EACH, WALK_VALUES, WALK_KEYS, WALK_ENTRIES, WALK_FIRST, WALK_LIST -> 1024;
      case PUSH_POP -> 10_000_000;
      case REGISTRY -> 64;
      case LISTENERS -> 16;
      case CHURN -> 1000;
      case PAIRS, HANDOFF, EXECUTOR -> 0;
    };
  }

  boolean accepts(Kind kind) {
    return needs.kinds.contains(kind);
  }

  String needs() {
    return needs.text;
  }

  /** Makes a container, fills it, and readies a worker for each of the cell's callers. */
  public Trial prepare(Subject subject, Cell cell, Data data) {
    Data resolved = data.resolvedFor(this);
    return switch (this) {
      case MAP,
          STRINGS,
          TINY,
          URLS,
          UUIDS,
          INSTANTS,
          SKEWED,
          COMPUTE,
          SCAN,
          WALK_FOR_EACH,
          WALK_VALUES,
          WALK_KEYS,
          WALK_ENTRIES,
          WALK_FIRST ->
          new MapTrial(subject, cell, resolved);
      case YCSB_A, YCSB_B, YCSB_C, YCSB_D, YCSB_E, YCSB_F ->
          new YcsbTrial(subject.create(), cell, resolved);
      case CACHE -> new CacheTrial(subject.create(), cell, resolved);
      case LOCK_KEYS -> new KeyLockTrial(subject.create(), cell, resolved);
      case LIST, WALK_LIST -> new ListTrial(subject, cell, resolved);
      case PUSH_POP -> new PushPopTrial(subject, cell, resolved.size());
      case REGISTRY, LISTENERS -> new RegistryTrial(subject.create(), cell, resolved);
      case CHURN ->
          subject.kind() == Kind.CACHE
              ? new CacheTrial(subject.create(), cell, resolved)
              : new ChurnTrial(subject.create(), cell, resolved.size());
      case PAIRS -> new PairsTrial(subject.create(), cell);
      case HANDOFF -> new HandoffTrial(subject, cell);
      case EXECUTOR -> new ExecutorTrial(subject.create(), cell);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
