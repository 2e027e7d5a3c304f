package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import com.google.common.testing.SerializableTester;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamConstants;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SerialFormTest {
  /** One empty instance of each serializable list. */
  static Stream<Object> lists() {
    return Stream.of(
        new HandleList<>(),
        new ArrayVector<>(),
        new KeyedList<>(),
        new IntVector(),
        new LongVector(),
        new SortedList<>());
  }

  private static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  /** Returns the stream of an empty list with its count, the only block of data, changed. */
  private static byte[] claiming(int count, Object empty) throws IOException {
    byte[] bytes = write(empty);
    int at = Bytes.indexOf(bytes, new byte[] {ObjectStreamConstants.TC_BLOCKDATA, 4, 0, 0, 0, 0});
    assertThat(at).isPositive();
    return ByteBuffer.wrap(bytes).putInt(at + 2, count).array();
  }

  @ParameterizedTest
  @MethodSource("lists")
  void claimedSizeIsNotTrusted(Object empty) throws IOException {
    byte[] huge = claiming(Integer.MAX_VALUE, empty);
    byte[] negative = claiming(-1, empty);
    assertThatThrownBy(() -> read(huge)).isInstanceOf(IOException.class);
    refused(InvalidObjectException.class, "-1 is below 0", () -> read(negative));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        HandleList.class,
        ArrayVector.class,
        KeyedList.class,
        IntVector.class,
        LongVector.class,
        SortedList.class,
        IntrusiveList.class
      })
  void directStreamIsRefused(Class<?> type) throws IOException {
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
    assertThatThrownBy(() -> read(bytes.toByteArray()))
        .isInstanceOfAny(InvalidObjectException.class, InvalidClassException.class);
  }

  @Test
  void repeatedKeyInAStreamIsRefused() throws IOException {
    KeyedList<String, String> list = new KeyedList<>();
    list.put("key1", "a");
    list.put("key2", "b");
    byte[] bytes = write(list);
    bytes[Bytes.indexOf(bytes, new byte[] {'k', 'e', 'y', '2'}) + 3] = '1';
    refused(InvalidObjectException.class, "key1", () -> read(bytes));
  }

  @Test
  void comparatorTravelsAndDisposersDoNot() {
    List<String> disposed = new ArrayList<>();
    SortedList<String> sorted = new SortedList<>(Comparator.reverseOrder(), disposed::add);
    sorted.add("a");
    HandleList<String> handles = new HandleList<>(disposed::add);
    handles.insertAfter(null, "a", disposed::add);

    SortedList<String> copy = SerializableTester.reserialize(sorted);
    copy.add("b");
    assertThat(copy).containsExactly("b", "a");
    copy.clear();
    SerializableTester.reserializeAndAssert(handles).clear();
    assertThat(disposed).isEmpty();
  }
}
