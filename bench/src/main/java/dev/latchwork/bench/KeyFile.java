package dev.latchwork.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A user's file of keys, one to a line.
 *
 * @param keys the lines in order, trimmed, without the blank ones
 * @param encoding how the bytes were read, in words
 */
record KeyFile(List<String> keys, String encoding) {
  static final int LIMIT_MIB = 16;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** UTF-32LE comes before UTF-16LE, since its mark begins with the other's. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  static KeyFile read(Path file) {
    byte[] bytes = bytes(file);
    Charset charset = detect(bytes);
    String text;
    String encoding = charset.name();
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8) || isMarked(bytes, UTF_8)) {
        throw refusal(file, "is not valid " + encoding + " text; save it again as UTF-8");
      }
      // Which code page it is does not matter: different bytes stay different keys.
      text = new String(bytes, ISO_8859_1);
      encoding = "a legacy code page";
    }
    // Files that were joined together have a mark at the start of each part.
    List<String> lines = text.replace(BYTE_ORDER_MARK, "").lines().map(KeyFile::trimmed).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).indexOf(0) >= 0) {
        throw refusal(
            file,
            "is not text: line "
                + (i + 1)
                + " has a NUL inside it; save it as UTF-8, with one key on each line");
      }
    }
    List<String> keys = lines.stream().filter(key -> !key.isEmpty()).toList();
    if (keys.isEmpty()) {
      throw refusal(file, "is empty; it should have one key on each line");
    }
    return new KeyFile(keys, encoding);
  }

  /** Fixed-width exports pad their fields with NULs. */
  private static String trimmed(String line) {
    int end = line.length();
    while (end > 0 && (line.charAt(end - 1) == 0 || Character.isWhitespace(line.charAt(end - 1)))) {
      end--;
    }
    return line.substring(0, end).strip();
  }

  private static byte[] bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw refusal(file, "is a directory");
    }
    // The limit is applied while reading, since a pipe has no size to ask for.
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LIMIT_MIB << 20);
      if (in.read() >= 0) {
        throw refusal(file, "is over the limit of " + LIMIT_MIB + " MiB; use a part of it");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw refusal(file, "does not exist");
    } catch (AccessDeniedException e) {
      throw refusal(file, "cannot be read: permission denied");
    } catch (IOException e) {
      throw refusal(file, "cannot be read: " + e.getMessage());
    }
  }

  private static Charset detect(byte[] bytes) {
    for (Charset charset : MARKED) {
      if (isMarked(bytes, charset)) {
        return charset;
      }
    }
    // In UTF-16, zero bytes are the high halves of ASCII characters.
    int[] zeros = new int[2];
    boolean ascii = true;
    for (int i = 0; i < bytes.length; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
      ascii &= bytes[i] == 0 || bytes[i] >= ' ' || Character.isWhitespace(bytes[i]);
    }
    if (ascii && zeros[0] + zeros[1] < bytes.length / 3) {
      return UTF_8;
    }
    Charset wide = zeros[0] > 4 * zeros[1] ? UTF_16BE : zeros[1] > 4 * zeros[0] ? UTF_16LE : UTF_8;
    return keepsMostLines(bytes, wide) ? wide : UTF_8;
  }

  /** Narrow text with a stray NUL loses its line ends if it is read as UTF-16. */
  private static boolean keepsMostLines(byte[] bytes, Charset charset) {
    return 2 * lineEnds(new String(bytes, charset)) >= lineEnds(new String(bytes, ISO_8859_1));
  }

  private static long lineEnds(String text) {
    return text.chars().filter(c -> c == '\n' || c == '\r').count();
  }

  private static boolean isMarked(byte[] bytes, Charset charset) {
    byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
    return bytes.length >= mark.length
        && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
  }

  private static UsageException refusal(Path file, String problem) {
    return new UsageException("the key file " + file + " " + problem);
  }
}
