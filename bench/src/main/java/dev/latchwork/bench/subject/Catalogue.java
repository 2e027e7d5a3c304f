package dev.latchwork.bench.subject;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every built-in subject, by family. A subject is added by one line in its family's file. */
public final class Catalogue {
  private Catalogue() {}

  /** Returns the families by name. The first subject of each is what the rest are compared with. */
  public static Map<String, List<Subject>> families() {
    Map<String, List<Subject>> families = new LinkedHashMap<>();
    families.put("strategies", Strategies.ALL);
    families.put("variants", Strategies.VARIANTS);
    families.put("hash-maps", HashMaps.ALL);
    families.put("sorted-maps", SortedMaps.ALL);
    families.put("caches", Caches.ALL);
    families.put("key-locks", KeyLockers.ALL);
    families.put("lists", Lists.INDEXED);
    families.put("linked-lists", Lists.LINKED);
    families.put("registries", Registries.ALL);
    families.put("queues", QueueSubjects.QUEUES);
    families.put("blocking-queues", QueueSubjects.BLOCKING);
    families.put("blocking-deques", QueueSubjects.BLOCKING_DEQUES);
    families.put("priority-queues", QueueSubjects.PRIORITY);
    families.put("stacks", QueueSubjects.STACKS);
    return families;
  }

  /** Returns every subject once. */
  public static List<Subject> all() {
    return families().values().stream().flatMap(List::stream).distinct().toList();
  }

  /** Finds a subject, whatever the case of the name, and with or without its empty parentheses. */
  public static Optional<Subject> find(String name) {
    String wanted = name.replace("()", "");
    for (List<Subject> family : families().values()) {
      for (Subject subject : family) {
        if (subject.name().replace("()", "").equalsIgnoreCase(wanted)) {
          return Optional.of(subject);
        }
      }
    }
    return Optional.empty();
  }
}
