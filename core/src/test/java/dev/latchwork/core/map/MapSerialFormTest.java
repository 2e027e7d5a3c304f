package dev.latchwork.core.map;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.common.testing.SerializableTester;
import dev.latchwork.testing.SerialStreams;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapSerialFormTest {
  /** A block of four bytes that holds the size 1. */
  private static final String SIZE_ONE = "w\4\0\0\0\1";

  @Test
  void theOrderOrEqualityTravelsWithTheMap() {
    BTreeMap<String, Integer> sorted = new BTreeMap<>(Comparator.reverseOrder());
    sorted.putAll(Map.of("a", 1, "b", 2));
    Map<byte[], Integer> hashed = new OpenHashMap<>(KeyEquality.byteArrays());
    hashed.put(new byte[] {7}, 1);

    assertThat(SerializableTester.reserialize(sorted).keySet()).containsExactly("b", "a");
    assertThat(SerializableTester.reserialize(hashed).get(new byte[] {7})).isEqualTo(1);
  }

  @Test
  void anEqualityThatCannotTravelIsRefused() {
    Map<String, Integer> map = new OpenHashMap<>(KeyEquality.of(String::length, String::equals));
    assertThatExceptionOfType(NotSerializableException.class).isThrownBy(() -> write(map));
  }

  @Test
  void theFormIsFixed() throws Exception {
    String stream =
        "\u00AC\u00ED\0\5sr\0\37dev.latchwork.core.map.BTreeMap\0\0\0\0\0\0\0\1\3\0\0x"
            + "r\0 dev.latchwork.core.map.OwningMap\0\0\0\0\0\0\0\1\2\0\0xp"
            + "p"
            + SIZE_ONE
            + "t\0\1kt\0\1vx";

    assertThat(write(new BTreeMap<>(Map.of("k", "v")))).isEqualTo(stream);
    assertThat(read(stream)).isInstanceOf(BTreeMap.class).isEqualTo(Map.of("k", "v"));
  }

  @Test
  void aRepeatedKeyIsRefusedAndNotDropped() throws IOException {
    String stream = write(new OpenHashMap<>(Map.of("key1", "a", "key2", "b")));

    assertThatExceptionOfType(InvalidObjectException.class)
        .isThrownBy(() -> read(stream.replace("key2", "key1")))
        .withMessage("only 1 of the stream's 2 keys are distinct");
  }

  @Test
  void aRepeatedKeyIsRefusedBySortedMapsToo() throws IOException {
    Map<String, String> entries = Map.of("key1", "a", "key2", "b");

    for (Map<?, ?> map : List.of(new BTreeMap<>(entries), new RadixTrie<>(entries))) {
      String stream = write(map).replace("key2", "key1");
      assertThatExceptionOfType(InvalidObjectException.class).isThrownBy(() -> read(stream));
    }
  }

  @Test
  void anOrderInPlaceOfAnEqualityIsRefused() throws IOException {
    String stream = write(new BTreeMap<>(Comparator.<String>reverseOrder()));
    String name = "dev.latchwork.core.map.";

    assertThatExceptionOfType(InvalidObjectException.class)
        .isThrownBy(
            () -> read(stream.replace("\37" + name + "BTreeMap", "\42" + name + "OpenHashMap")))
        .withCauseInstanceOf(ClassCastException.class);
  }

  @Test
  void anOlderStreamWithANullKeyOrOfAnUnknownKindIsRefused() throws Exception {
    String start = "\u00AC\u00ED\0\5sr\0 dev.latchwork.core.map.SerialMap\0\0\0\0\0\0\0\1\3\0\0xp";
    String nullKey = "p" + SIZE_ONE + "pt\0\1vx";

    assertThat(read(start + "w\1\1" + nullKey)).isInstanceOf(OpenHashMap.class);
    for (String kind : new String[] {"w\1\2", "w\1\3", "w\1\7"}) {
      assertThatExceptionOfType(InvalidObjectException.class)
          .isThrownBy(() -> read(start + kind + nullKey));
    }
  }

  private static String write(Object map) throws IOException {
    return new String(SerialStreams.write(map), ISO_8859_1);
  }

  private static Object read(String stream) throws IOException, ClassNotFoundException {
    return SerialStreams.read(stream.getBytes(ISO_8859_1));
  }
}
