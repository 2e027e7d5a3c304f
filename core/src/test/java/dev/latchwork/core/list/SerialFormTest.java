package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static dev.latchwork.testing.SerialStreams.read;
import static dev.latchwork.testing.SerialStreams.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import com.google.common.testing.SerializableTester;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerialFormTest {
  @Test
  void unknownTypeOfVectorIsRefused() throws IOException {
    byte[] bytes = write(new IntVector());
    bytes[Bytes.indexOf(bytes, new byte[] {'I', 0, 0, 0, 0})] = 'D';

    refused(InvalidObjectException.class, "unknown type of vector 68", () -> read(bytes));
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
