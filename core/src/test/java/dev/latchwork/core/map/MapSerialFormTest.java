package dev.latchwork.core.map;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.common.testing.SerializableTester;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamConstants;
import java.io.ObjectStreamException;
import java.util.Comparator;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
  void aFalseSizeClaimsNoMemory() throws IOException {
    String stream = write(new OpenHashMap<>(Map.of("k", "v")));

    for (String size : new String[] {"w\4\177\377\377\377", "w\4\377\377\377\377"}) {
      assertThatExceptionOfType(ObjectStreamException.class)
          .isThrownBy(() -> read(stream.replace(SIZE_ONE, size)));
    }
  }

  @Test
  void keysOfTheWrongTypeAndUnknownKindsAreRefused() throws IOException {
    String stream = write(new BTreeMap<>(Map.of(1, "v")));

    for (String kind : new String[] {"w\1\3p", "w\1\7p"}) {
      assertThatExceptionOfType(InvalidObjectException.class)
          .isThrownBy(() -> read(stream.replace("w\1\2p", kind)));
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {OpenHashMap.class, BTreeMap.class, RadixTrie.class, BTreeView.class})
  void aDirectStreamIsRefused(Class<?> type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeShort(ObjectStreamConstants.STREAM_MAGIC);
    out.writeShort(ObjectStreamConstants.STREAM_VERSION);
    out.writeByte(ObjectStreamConstants.TC_OBJECT);
    out.writeByte(ObjectStreamConstants.TC_CLASSDESC);
    out.writeUTF(type.getName());
    out.writeLong(1);
    out.writeByte(ObjectStreamConstants.SC_SERIALIZABLE);
    out.writeShort(0);
    out.writeByte(ObjectStreamConstants.TC_ENDBLOCKDATA);
    out.writeByte(ObjectStreamConstants.TC_NULL);

    assertThatExceptionOfType(ObjectStreamException.class)
        .isThrownBy(() -> read(bytes.toString(ISO_8859_1)));
  }

  private static String write(Object map) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(map);
    }
    return bytes.toString(ISO_8859_1);
  }

  private static Object read(String stream) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(stream.getBytes(ISO_8859_1)))
        .readObject();
  }
}
