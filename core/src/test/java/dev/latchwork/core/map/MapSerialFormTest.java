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
        "\u00AC\u00ED\0\5sr\0 dev.latchwork.core.map.SerialMap\0\0\0\0\0\0\0\1\3\0\0xp"
            + "w\1\2p"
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
  void anOrderInPlaceOfAnEqualityIsRefused() throws IOException {
    String stream = write(new BTreeMap<>(Comparator.<String>reverseOrder()));

    assertThatExceptionOfType(InvalidObjectException.class)
        .isThrownBy(() -> read(stream.replace("w\1\2", "w\1\1")))
        .withCauseInstanceOf(ClassCastException.class);
  }

  @Test
  void keysOfTheWrongTypeAndUnknownKindsAreRefused() throws IOException {
    String stream = write(new BTreeMap<>(Map.of(1, "v")));

    for (String kind : new String[] {"w\1\3p", "w\1\7p"}) {
      assertThatExceptionOfType(InvalidObjectException.class)
          .isThrownBy(() -> read(stream.replace("w\1\2p", kind)));
    }
  }

  private static String write(Object map) throws IOException {
    return new String(SerialStreams.write(map), ISO_8859_1);
  }

  private static Object read(String stream) throws IOException, ClassNotFoundException {
    return SerialStreams.read(stream.getBytes(ISO_8859_1));
  }
}
