package dev.latchwork.core.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.ObjectGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamBufferTest {
  private final Random random = new Random(1);
  private final StackAllocator memory = new StackAllocator(1 << 16);
  private final ByteArrayOutputStream received = new ByteArrayOutputStream();
  private int writesLeft = Integer.MAX_VALUE;
  private int flushes;

  private final OutputStream sink =
      new OutputStream() {
        @Override
        public void write(int value) {
          received.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          if (writesLeft-- <= 0) {
            throw new IOException("full");
          }
          received.write(bytes, offset, length);
        }

        @Override
        public void flush() {
          flushes++;
        }
      };

  private byte[] randomBytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] overlay(byte[] base, int offset, byte[] bytes) {
    byte[] result = Arrays.copyOf(base, Math.max(base.length, offset + bytes.length));
    System.arraycopy(bytes, 0, result, offset, bytes.length);
    return result;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchesAnArray(boolean direct) {
    StreamBuffer buffer = new StreamBuffer(direct ? Allocator.direct() : memory, 0, 4096);
    byte[] model = {};
    int position = 0;
    for (int step = 0; step < 4000; step++) {
      int count = random.nextInt(30);
      int index = random.nextInt(model.length + 1);
      switch (random.nextInt(12)) {
        case 0, 1 -> {
          buffer.seek(index);
          position = index;
        }
        case 2 -> {
          buffer.shiftLeft(index);
          model = Arrays.copyOfRange(model, index, model.length);
          position = Math.max(0, position - index);
        }
        case 3 -> {
          buffer.shiftRight(count);
          model = overlay(new byte[0], count, model);
          position += count;
        }
        case 4 -> {
          buffer.truncate(index + count);
          model = Arrays.copyOf(model, Math.min(model.length, index + count));
          position = Math.min(position, model.length);
        }
        case 5 -> {
          buffer.shrink();
          buffer.reserve(count);
          assertThat(buffer.capacity()).isEqualTo(Math.max(count, model.length));
        }
        case 6 -> {
          byte[] read = new byte[count + 1];
          int got = Math.min(count, model.length - position);
          assertThat(buffer.read(read, 1, count)).isEqualTo(got == 0 && count > 0 ? -1 : got);
          assertThat(ByteBuffer.wrap(read, 1, got))
              .isEqualTo(ByteBuffer.wrap(model, position, got));
          position += got;
        }
        case 7 ->
            assertThat(buffer.read())
                .isEqualTo(position == model.length ? -1 : model[position++] & 0xff);
        case 8 -> {
          buffer.write(-count);
          model = overlay(model, position++, new byte[] {(byte) -count});
        }
        default -> {
          byte[] bytes = randomBytes(count + 2);
          buffer.write(bytes, 1, count);
          model = overlay(model, position, Arrays.copyOfRange(bytes, 1, count + 1));
          position += count;
        }
      }
      assertThat(buffer.toByteArray()).isEqualTo(model);
      assertThat(buffer.position()).isEqualTo(position);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16})
  void theSinkAndTheBufferTogetherHoldWhatAFileWould(int maxCapacity) {
    StreamBuffer buffer = new StreamBuffer(memory, 0, maxCapacity, sink);
    byte[] file = {};
    for (int step = 0; step < 500; step++) {
      if (random.nextInt(4) == 0) {
        buffer.seek(random.nextInt(buffer.size() + 1));
      }
      byte[] bytes = randomBytes(random.nextInt(random.nextBoolean() ? 3 : 20));
      file = overlay(file, received.size() + buffer.position(), bytes);
      if (bytes.length == 1) {
        buffer.write(bytes[0]);
      } else {
        buffer.write(bytes);
      }
      assertThat(overlay(received.toByteArray(), received.size(), buffer.toByteArray()))
          .isEqualTo(file);
      assertThat(buffer.capacity()).isLessThanOrEqualTo(maxCapacity);
    }
    buffer.seek(0);
    buffer.close();
    assertThat(received.toByteArray()).isEqualTo(file);
    assertThat(flushes).isOne();
    assertThat(memory.isEmpty()).isTrue();
  }

  @Test
  void aFailedFlushLosesAndRepeatsNothing() {
    byte[] bytes = randomBytes(20_000);
    StreamBuffer buffer = new StreamBuffer(memory, 0, bytes.length, sink);
    buffer.write(bytes);
    writesLeft = 1;
    assertThatThrownBy(buffer::flush).isInstanceOf(UncheckedIOException.class);
    assertThatIOException()
        .isThrownBy(() -> buffer.asOutputStream().write(bytes))
        .withMessage("full");
    writesLeft = Integer.MAX_VALUE;
    buffer.flush();
    assertThat(received.toByteArray()).isEqualTo(bytes);
    assertThat(buffer.size()).isZero();
  }

  @Test
  void closingFreesTheMemoryOnceEvenIfTheSinkFails() throws IOException {
    StreamBuffer buffer = new StreamBuffer(memory, 8, 8, sink);
    InputStream in = buffer.asInputStream();
    OutputStream out = buffer.asOutputStream();
    out.write(1);
    writesLeft = 0;
    assertThatThrownBy(buffer::close).isInstanceOf(UncheckedIOException.class);
    buffer.close();
    out.close();
    assertThat(memory.isEmpty()).isTrue();

    assertThatIOException().isThrownBy(in::read);
    assertThatIOException().isThrownBy(() -> out.write(1));
    for (Runnable call :
        List.<Runnable>of(
            buffer::read,
            buffer::clear,
            buffer::flush,
            buffer::shrink,
            buffer::toByteArray,
            () -> buffer.get(0),
            () -> buffer.seek(0),
            () -> buffer.write(1),
            () -> buffer.write(new byte[0]),
            () -> buffer.shiftLeft(0),
            () -> buffer.shiftRight(0))) {
      assertThatIllegalStateException().isThrownBy(call::run).withMessageContaining("closed");
    }
  }

  @Test
  void misuseIsRefusedAndChangesNothing() {
    StreamBuffer buffer = new StreamBuffer(memory, 2, 4);
    buffer.write("abc".getBytes(UTF_8));
    assertThatIllegalStateException()
        .isThrownBy(() -> buffer.write(new byte[2]))
        .withMessage("cannot hold 5 bytes; the maximum capacity is 4");
    assertThatIOException().isThrownBy(() -> buffer.asOutputStream().write(new byte[2]));
    assertThatIllegalStateException().isThrownBy(() -> buffer.shiftRight(Integer.MAX_VALUE));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> buffer.shiftRight(-1));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> buffer.shiftLeft(4));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> buffer.seek(-1));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> buffer.get(3));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> buffer.write(new byte[1], 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> buffer.reserve(5));
    assertThatIllegalArgumentException().isThrownBy(() -> buffer.truncate(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> new StreamBuffer(memory, 2, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new StreamBuffer(memory, -1, 1));
    assertThat(buffer.toString(UTF_8)).isEqualTo("abc");
    assertThat(buffer.position()).isEqualTo(3);
    assertThat(buffer.get(2)).isEqualTo((byte) 'c');
  }

  @Test
  void worksAsAPairOfStreams() throws IOException {
    byte[] bytes = randomBytes(100_000);
    StreamBuffer first = new StreamBuffer();
    StreamBuffer second = new StreamBuffer();
    try (OutputStream out = first.asOutputStream()) {
      out.write(bytes);
    }
    first.seek(0);
    assertThat(first.asInputStream().available()).isEqualTo(bytes.length);
    assertThat(first.asInputStream().transferTo(second.asOutputStream())).isEqualTo(bytes.length);
    assertThat(second.toByteArray()).isEqualTo(bytes);
  }

  @Test
  void theOutputStreamFlushesAndClosingItLeavesTheBufferOpen() throws IOException {
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    StreamBuffer buffer = new StreamBuffer(Allocator.heap(), 4, 4, sink);
    OutputStream out = buffer.asOutputStream();

    out.write(1);
    out.flush();
    assertThat(sink.toByteArray()).containsExactly(1);
    out.write(2);
    out.close();
    assertThat(sink.toByteArray()).containsExactly(1, 2);

    buffer.write(200);
    buffer.seek(0);
    assertThat(buffer.asInputStream().read()).isEqualTo(200);
  }

  @Test
  void whatJustFitsIsNotSentToTheSink() {
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    StreamBuffer buffer = new StreamBuffer(Allocator.heap(), 2, 4, sink);

    buffer.write(new byte[] {1, 2});
    assertThat(buffer.capacity()).isEqualTo(2);
    buffer.write(new byte[] {3, 4});
    assertThat(sink.size()).isZero();
    buffer.write(new byte[] {5, 6, 7, 8});

    assertThat(sink.toByteArray()).containsExactly(1, 2, 3, 4);
    assertThat(buffer.toByteArray()).containsExactly(5, 6, 7, 8);
  }

  @Test
  void aClosedBufferHasNoPositionAndNoStreams() {
    StreamBuffer buffer = new StreamBuffer();
    buffer.close();

    assertThatIllegalStateException().isThrownBy(buffer::position);
    assertThatIllegalStateException().isThrownBy(buffer::asInputStream);
    assertThatIllegalStateException().isThrownBy(buffer::asOutputStream);
  }

  @Test
  void aClosedBufferKeepsNoMemory() {
    StreamBuffer buffer = new StreamBuffer(Allocator.direct(), 4096, 4096);
    buffer.close();
    assertThat(new ObjectGraph(buffer).objects())
        .noneMatch(held -> held instanceof ByteBuffer bytes && bytes.capacity() > 0);
  }

  @Test
  void wrappedBytesAreReadAndWrittenInPlace() {
    byte[] bytes = "hello".getBytes(UTF_8);
    try (StreamBuffer buffer = StreamBuffer.wrap(bytes)) {
      assertThat(List.of(buffer.position(), buffer.size(), buffer.capacity()))
          .containsExactly(0, 5, 5);
      bytes[0] = 'j';
      assertThat(buffer.read()).isEqualTo('j');
      buffer.write('o');
      assertThatIllegalStateException().isThrownBy(() -> buffer.write(new byte[4]));
      assertThatIllegalArgumentException().isThrownBy(() -> buffer.reserve(6));
      buffer.truncate(4);
      buffer.shrink();
      buffer.seek(4);
      buffer.write('y');
      assertThat(buffer.read()).isEqualTo(-1);
    }
    assertThat(bytes).asString(UTF_8).isEqualTo("jolly");
    assertThat(StreamBuffer.wrap(new byte[0]).read()).isEqualTo(-1);
  }

  @Test
  void onlyTheRemainingBytesAreWrappedAndTheyOutliveTheBuffer() throws IOException {
    Allocator allocator = Allocator.direct();
    ByteBuffer bytes = allocator.allocate(5).put("hello".getBytes(UTF_8)).position(1).limit(4);
    try (StreamBuffer buffer = StreamBuffer.wrap(bytes)) {
      assertThat(buffer.asInputStream().readAllBytes()).asString(UTF_8).isEqualTo("ell");
    }
    assertThat(List.of(bytes.position(), bytes.limit())).containsExactly(1, 4);
    allocator.free(bytes);
  }

  @Test
  void wrappedReadOnlyBytesRefuseWrites() {
    StreamBuffer buffer = StreamBuffer.wrap(UTF_8.encode("hello").asReadOnlyBuffer());
    buffer.truncate(4);
    buffer.seek(1);
    List<Runnable> writes =
        List.of(
            () -> buffer.write(1),
            () -> buffer.write(new byte[2]),
            () -> buffer.shiftLeft(1),
            () -> buffer.shiftRight(1));
    for (Runnable write : writes) {
      assertThatThrownBy(write::run).isInstanceOf(ReadOnlyBufferException.class);
    }
    assertThatIOException().isThrownBy(() -> buffer.asOutputStream().write(1));
    assertThat(buffer.position()).isEqualTo(1);
    assertThat(buffer.toString(UTF_8)).isEqualTo("hell");
  }
}
