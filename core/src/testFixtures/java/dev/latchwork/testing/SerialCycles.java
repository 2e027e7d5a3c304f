package dev.latchwork.testing;

import static dev.latchwork.testing.SerialStreams.copy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;

/** Checks that a container whose members refer back to it survives, wherever the stream begins. */
public final class SerialCycles {
  private static final int SIZE = 40;

  private SerialCycles() {}

  /** Knows its container through typed fields. Hashing or comparing it half read throws. */
  @SuppressWarnings("serial")
  public static class Member implements Serializable, Comparable<Member> {
    private static final long serialVersionUID = 1;

    public final String name;
    public Collection<?> collection;
    public Map<?, ?> map;
    public Object other;

    public Member(int number) {
      name = "m" + (100 + number);
    }

    String identity() {
      return name;
    }

    @Override
    public int compareTo(Member that) {
      return identity().compareTo(that.identity());
    }

    @Override
    public boolean equals(Object object) {
      return object instanceof Member that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
      return identity().hashCode();
    }
  }

  /** Half read, it hashes and compares without complaint, but wrongly. */
  private static final class QuietMember extends Member {
    private static final long serialVersionUID = 1;

    QuietMember(int number) {
      super(number);
    }

    @Override
    String identity() {
      return String.valueOf(name);
    }
  }

  /** Returns members in ascending order. */
  public static List<Member> members(boolean quiet) {
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      members.add(quiet ? new QuietMember(i) : new Member(i));
    }
    return members;
  }

  /** Fills an empty collection, and starts from it and from an element. */
  public static void checkElements(Collection<Member> collection) throws Exception {
    for (boolean quiet : new boolean[] {false, true}) {
      List<Member> members = members(quiet);
      collection.clear();
      members.forEach(member -> member.collection = collection);
      collection.addAll(members);

      Member root = copy(members.get(SIZE / 2));
      assertThat(root.collection.stream().filter(member -> member == root)).hasSize(1);
      for (Collection<?> read : List.of(copy(collection), root.collection)) {
        assertThat(read.getClass()).isEqualTo(collection.getClass());
        assertThat(members).allMatch(read::contains).hasSameSizeAs(read);
        assertThat(read).allMatch(member -> ((Member) member).collection == read);
        if (!(read instanceof Set) || read instanceof SortedSet) {
          assertThat(read.toArray()).isEqualTo(collection.toArray());
        }
      }
    }
  }

  /** Fills an empty map's values, and starts from it and from a value. It also holds itself. */
  public static void checkValues(Map<String, Object> map) throws Exception {
    List<Member> members = members(false);
    for (Member member : members) {
      member.map = map;
      map.put(member.name, member);
    }
    map.put("myself", map);

    for (Map<?, ?> read : List.of(copy(map), copy(members.get(SIZE / 2)).map)) {
      assertThat(read.getClass()).isEqualTo(map.getClass());
      assertThat(read.size()).isEqualTo(SIZE + 1);
      assertThat(read.get("myself") == read).isTrue();
      assertThat(members).allMatch(member -> ((Member) read.get(member.name)).map == read);
    }
  }

  /** Fills an empty map's keys, and starts from it and from a key. */
  public static void checkKeys(Map<Member, String> map) throws Exception {
    for (boolean quiet : new boolean[] {false, true}) {
      List<Member> members = members(quiet);
      map.clear();
      for (Member member : members) {
        member.map = map;
        map.put(member, member.name);
      }

      for (Map<?, ?> read : List.of(copy(map), copy(members.get(SIZE / 2)).map)) {
        assertThat(read.size()).isEqualTo(SIZE);
        assertThat(members).allMatch(member -> member.name.equals(read.get(member)));
        assertThat(read.keySet()).allMatch(key -> ((Member) key).map == read);
      }
    }
  }

  /**
   * Fills an empty map with keys that know it and a range that they bound, and starts from each.
   */
  public static void checkRange(NavigableMap<Member, String> map) throws Exception {
    List<Member> members = members(false);
    members.forEach(member -> map.put(member, member.name));
    NavigableMap<Member, String> range =
        map.subMap(members.get(3), true, members.get(6), false).descendingMap();
    for (Member member : members) {
      member.map = map;
      member.other = range;
    }

    for (Member read :
        List.of(copy(map).firstKey(), copy(range).firstKey(), copy(members.get(3)))) {
      Map<?, ?> readRange = (Map<?, ?>) read.other;
      assertThat(readRange.values().toArray()).containsExactly("m105", "m104", "m103");
      readRange.clear();
      assertThat(read.map.size()).isEqualTo(SIZE - 3);
    }
  }
}
