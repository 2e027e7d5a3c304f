package dev.latchwork.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A module's serial forms, each with a stream kept in {@code src/test/resources/serial}.
 *
 * <p>A kept stream stands for those that users have stored, so it is never written again. Running
 * the tests with {@code -Dserial.record=true} writes those that are missing.
 */
public final class SerialSamples {
  /** The size of a form that has none. */
  public static final int NO_SIZE = -1;

  private static final Path FOLDER = Path.of("src", "test", "resources", "serial");
  private static final int[] FALSE_SIZES = {Integer.MAX_VALUE, 1 << 30, -1, Integer.MIN_VALUE};

  private final List<Sample> samples = new ArrayList<>();
  private int forms = 1;

  private record Sample(String name, int size, Supplier<?> original, Consumer<Object> check) {}

  /**
   * Says how many forms the samples that follow have had. The first is kept as {@code name.ser},
   * the second as {@code name.2.ser}, and so on.
   */
  public SerialSamples inForms(int count) {
    forms = count;
    return this;
  }

  /**
   * Adds a sample.
   *
   * @param name the file's name, without {@code .ser}
   * @param size the size that the stream states, as an int that occurs in it once, or NO_SIZE
   * @param original makes the object
   * @param check throws unless an object that was read is whole
   */
  @SuppressWarnings("unchecked") // The class is compared with the original's first.
  public <T> SerialSamples add(String name, int size, Supplier<T> original, Consumer<T> check) {
    for (int form = 1; form <= forms; form++) {
      String file = form == 1 ? name : name + "." + form;
      samples.add(new Sample(file, size, original, read -> check.accept((T) read)));
    }
    return this;
  }

  /** Returns the tests of every sample, for a {@code @TestFactory} method. */
  public Stream<DynamicTest> tests() {
    return samples.stream()
        .flatMap(
            sample ->
                Stream.of(
                        dynamicTest(sample.name + " opens whole", () -> opensWhole(sample)),
                        dynamicTest(sample.name + " cut short", () -> refusesPrefixes(sample)),
                        dynamicTest(sample.name + " false sizes", () -> refusesFalseSizes(sample)))
                    .limit(sample.size == NO_SIZE ? 2 : 3));
  }

  private static void opensWhole(Sample sample) throws Exception {
    Object original = sample.original.get();
    for (byte[] stream : List.of(kept(sample), SerialStreams.write(original))) {
      Object read = SerialStreams.read(stream);
      assertThat(read).as(sample.name).hasSameClassAs(original);
      sample.check.accept(read);
    }
  }

  private static void refusesPrefixes(Sample sample) throws IOException {
    byte[] stream = kept(sample);
    for (int length = 0; length < stream.length; length++) {
      byte[] prefix = Arrays.copyOf(stream, length);
      assertThatThrownBy(() -> SerialStreams.read(prefix), "%d bytes of %s", length, sample.name)
          .isInstanceOf(IOException.class);
    }
  }

  private static void refusesFalseSizes(Sample sample) throws IOException {
    ByteBuffer stream = ByteBuffer.wrap(kept(sample));
    int[] places =
        IntStream.rangeClosed(0, stream.limit() - Integer.BYTES)
            .filter(at -> stream.getInt(at) == sample.size)
            .toArray();
    assertThat(places).as("places of the int %d in %s", sample.size, sample.name).hasSize(1);
    for (int size : FALSE_SIZES) {
      stream.putInt(places[0], size);
      assertThatThrownBy(() -> SerialStreams.read(stream.array()), "%s of %d", sample.name, size)
          .isInstanceOf(InvalidObjectException.class)
          .hasMessageContaining(Integer.toString(size));
    }
  }

  private static byte[] kept(Sample sample) throws IOException {
    Path file = FOLDER.resolve(sample.name + ".ser");
    if (Boolean.getBoolean("serial.record") && Files.notExists(file)) {
      Files.createDirectories(FOLDER);
      Files.write(file, SerialStreams.write(sample.original.get()));
    }
    assertThat(file).as("a kept stream; -Dserial.record=true writes a new one").exists();
    return Files.readAllBytes(file);
  }

  /**
   * Fails if a serializable class, public or not, is neither named in a kept stream nor read from
   * one. Enums and abstract classes are passed over. Also fails if a kept stream has no sample.
   *
   * @param member any class of the module
   * @param neverWritten the names of classes that are serializable only by inheritance
   */
  public void assertCoverModuleOf(Class<?> member, String... neverWritten) throws Exception {
    Set<String> covered = new HashSet<>(List.of(neverWritten));
    for (Sample sample : samples) {
      new Recorder(kept(sample), covered).readObject();
    }
    assertThat(serializableClassesBeside(member)).isNotEmpty().isSubsetOf(covered);
    assertThat(FOLDER.toFile().list())
        .containsExactlyInAnyOrderElementsOf(samples.stream().map(s -> s.name + ".ser").toList());
  }

  private static List<String> serializableClassesBeside(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path root = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> files;
    try (Stream<Path> walk = Files.walk(root)) {
      files = walk.map(file -> root.relativize(file).toString()).toList();
    }
    List<String> names = new ArrayList<>();
    for (String file : files) {
      if (file.endsWith(".class") && !file.endsWith("-info.class")) {
        String name = file.substring(0, file.lastIndexOf('.')).replace(File.separatorChar, '.');
        Class<?> type = Class.forName(name, false, member.getClassLoader());
        if (Serializable.class.isAssignableFrom(type)
            && !Enum.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())) {
          names.add(name);
        }
      }
    }
    return names;
  }

  /** Notes the classes that a stream names, and those of the objects that it yields. */
  private static final class Recorder extends ObjectInputStream {
    private final Set<String> seen;

    Recorder(byte[] stream, Set<String> seen) throws IOException {
      super(new ByteArrayInputStream(stream));
      this.seen = seen;
      enableResolveObject(true);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      seen.add(type.getName());
      return super.resolveClass(type);
    }

    @Override
    protected Object resolveObject(Object object) {
      seen.add(object.getClass().getName());
      return object;
    }
  }
}
