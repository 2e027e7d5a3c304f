package dev.latchwork.core.porting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.memory.Allocator;
import dev.latchwork.core.memory.MemoryPool;
import dev.latchwork.core.memory.StackAllocator;
import dev.latchwork.core.memory.StreamBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The allocator, pool, stack and buffer examples of UCX 2 and 3. */
class UcxMemoryTest {
  @Test
  void definesAnAllocatorOfItsOwn() {
    List<Integer> requests = new ArrayList<>();
    Allocator arena = new StackAllocator(64);
    Allocator logging =
        new Allocator() {
          @Override
          public ByteBuffer allocate(int size) {
            requests.add(size);
            return arena.allocate(size);
          }

          @Override
          public ByteBuffer reallocate(ByteBuffer buffer, int size) {
            requests.add(size);
            return arena.reallocate(buffer, size);
          }

          @Override
          public void free(ByteBuffer buffer) {
            arena.free(buffer);
          }
        };
    logging.free(logging.reallocate(logging.allocateZeroed(2, 4), 8, 4));
    assertThat(requests).containsExactly(8, 32);
  }

  @Test
  void readsCsvAndCleansUpInOneCall(@TempDir Path folder) throws IOException {
    Path csv = Files.writeString(folder.resolve("test.csv"), "a;b;c\n1;2;3\n4;5;6\n");
    FileChannel file;
    try (MemoryPool pool = new MemoryPool()) {
      file = pool.register(FileChannel.open(csv));
      StreamBuffer content = new StreamBuffer(pool, 4, Integer.MAX_VALUE);
      Channels.newInputStream(file).transferTo(content.asOutputStream());
      assertThat(content.toString(UTF_8).lines().skip(1).map(line -> List.of(line.split(";", 3))))
          .containsExactly(List.of("1", "2", "3"), List.of("4", "5", "6"));
    }
    assertThat(file.isOpen()).isFalse();
  }

  @Test
  void setsADestructorOnPooledMemory() {
    List<Integer> released = new ArrayList<>();
    try (MemoryPool pool = new MemoryPool(Allocator.direct())) {
      ByteBuffer object = pool.allocate(Integer.BYTES).putInt(17);
      pool.setDisposer(object, dying -> released.add(dying.getInt()));
    }
    assertThat(released).containsExactly(17);
  }

  @Test
  void pushesAndPopsOnAStack() {
    StackAllocator stack = new StackAllocator(ByteBuffer.allocate(1024));
    stack.allocate(Integer.BYTES).putInt(42);
    ByteBuffer remembered = stack.allocate(Float.BYTES).putFloat(2.5f);
    stack.push("Hello!".getBytes(UTF_8));

    assertThat(stack.peek().capacity()).isEqualTo(6);
    assertThat(new String(stack.pop(), UTF_8)).isEqualTo("Hello!");
    assertThat(remembered.getFloat(0)).isEqualTo(2.5f);
    stack.free(remembered);
    assertThat(ByteBuffer.wrap(stack.pop()).getInt()).isEqualTo(42);
  }

  @Test
  void numbersLinesReadInChunks() throws IOException {
    InputStream input = new ByteArrayInputStream("one\na much longer line\nend".getBytes(UTF_8));
    List<String> numbered = new ArrayList<>();
    try (StreamBuffer line = new StreamBuffer(Allocator.heap(), 8, Integer.MAX_VALUE)) {
      for (byte[] chunk = input.readNBytes(4); chunk.length > 0; chunk = input.readNBytes(4)) {
        line.write(chunk);
        for (int end; (end = line.toString(UTF_8).indexOf('\n')) >= 0; line.shiftLeft(end + 1)) {
          numbered.add((numbered.size() + 1) + ": " + line.toString(UTF_8).substring(0, end));
        }
      }
      numbered.add((numbered.size() + 1) + ": " + line.toString(UTF_8));
    }
    assertThat(numbered).containsExactly("1: one", "2: a much longer line", "3: end");
  }

  @Test
  void printsIntoABufferThatFlushesInsteadOfGrowing() {
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    try (StreamBuffer buffer = new StreamBuffer(Allocator.heap(), 16, 16, target)) {
      PrintStream out = new PrintStream(buffer.asOutputStream(), false, UTF_8);
      for (int i = 2; i < 5; i++) {
        out.printf("%s is %s; ", i, i % 2 == 0 ? "even" : "odd");
      }
      assertThat(target.size()).isPositive();
      assertThat(buffer.capacity()).isEqualTo(16);
    }
    assertThat(target.toString(UTF_8)).isEqualTo("2 is even; 3 is odd; 4 is even; ");
  }

  @Test
  void readsAndWritesSpaceOfItsOwn() throws IOException {
    byte[] space = "GET /index".getBytes(UTF_8);
    try (StreamBuffer buffer = StreamBuffer.wrap(space)) {
      assertThat(buffer.asInputStream().readNBytes(3)).asString(UTF_8).isEqualTo("GET");
      buffer.clear();
      buffer.write("PUT".getBytes(UTF_8));
    }
    assertThat(space).asString(UTF_8).isEqualTo("PUT /index");
  }
}
