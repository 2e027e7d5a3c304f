package dev.latchwork.bench.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The different keys of a workload and, if they came from a file, the order to replay them in. */
public final class Keys {
  final Object[] distinct;

  /** Indexes into {@link #distinct}, or none if keys are picked at random. */
  final int[] replay;

  private Keys(Object[] distinct, int[] replay) {
    this.distinct = distinct;
    this.replay = replay;
  }

  /** Returns keys that are replayed in the order given. */
  public static Keys replaying(List<String> lines) {
    Map<String, Integer> indexes = new LinkedHashMap<>();
    int[] replay = new int[lines.size()];
    int next = 0;
    for (String line : lines) {
      replay[next++] = indexes.computeIfAbsent(line, unused -> indexes.size());
    }
    return new Keys(indexes.keySet().toArray(), replay);
  }

  static Keys of(Data data, KeyShape shape) {
    if (data.keys() != null) {
      return load(Path.of(data.keys()));
    }
    Object[] distinct = new Object[data.range()];
    int offset = new SplittableRandom(data.seed()).nextInt();
    for (int i = 0; i < distinct.length; i++) {
      distinct[i] = shape.key(scramble(offset + i));
    }
    return new Keys(distinct, new int[0]);
  }

  Keys skewed(long seed) {
    return new Keys(distinct, new Zipfian(distinct.length, seed).draws());
  }

  /** MurmurHash3's finalizer. It is one-to-one, so different numbers give different keys. */
  private static int scramble(int number) {
    int bits = (number ^ (number >>> 16)) * 0x85EBCA6B;
    bits = (bits ^ (bits >>> 13)) * 0xC2B2AE35;
    return bits ^ (bits >>> 16);
  }

  /** Returns the number of different keys. */
  public int count() {
    return distinct.length;
  }

  /** Writes the keys in a form that each measured JVM can load without parsing them again. */
  public void store(Path file) throws IOException {
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(distinct.length);
      for (Object key : distinct) {
        byte[] bytes = key.toString().getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
      for (int index : replay) {
        out.writeInt(index);
      }
    }
  }

  private static Keys load(Path file) {
    ByteBuffer in;
    try {
      in = ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Object[] distinct = new Object[in.getInt()];
    for (int i = 0; i < distinct.length; i++) {
      byte[] bytes = new byte[in.getInt()];
      in.get(bytes);
      distinct[i] = new String(bytes, UTF_8);
    }
    int[] replay = new int[in.remaining() / Integer.BYTES];
    in.asIntBuffer().get(replay);
    return new Keys(distinct, replay);
  }
}
