package dev.latchwork.core.memory;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ReadOnlyBufferException;

/** A {@link StreamBuffer} as the JDK's streams, which report failure as {@link IOException}. */
final class BufferStreams {
  private BufferStreams() {}

  private static StreamBuffer open(StreamBuffer buffer) throws IOException {
    if (buffer.isClosed()) {
      throw new IOException("the buffer is closed");
    }
    return buffer;
  }

  static final class In extends InputStream {
    private final StreamBuffer buffer;

    In(StreamBuffer buffer) {
      this.buffer = buffer;
    }

    @Override
    public int read() throws IOException {
      return open(buffer).read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return open(buffer).read(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
      return open(buffer).remaining();
    }
  }

  static final class Out extends OutputStream {
    private final StreamBuffer buffer;

    Out(StreamBuffer buffer) {
      this.buffer = buffer;
    }

    @Override
    public void write(int value) throws IOException {
      checked(() -> buffer.write(value));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      checked(() -> buffer.write(bytes, offset, length));
    }

    @Override
    public void flush() throws IOException {
      checked(buffer::flush);
    }

    @Override
    public void close() throws IOException {
      if (!buffer.isClosed()) {
        flush();
      }
    }

    private static void checked(Runnable call) throws IOException {
      try {
        call.run();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } catch (IllegalStateException fullOrClosed) {
        throw new IOException(fullOrClosed.getMessage(), fullOrClosed);
      } catch (ReadOnlyBufferException readOnly) {
        throw new IOException("the buffer is over read-only bytes", readOnly);
      }
    }
  }
}
