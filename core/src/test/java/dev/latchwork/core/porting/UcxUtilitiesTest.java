package dev.latchwork.core.porting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The parts of UCX that the JDK and JUnit already provide, called as the porting guide says. */
class UcxUtilitiesTest {
  @Test
  void strings() {
    char[] text = "Here we go!".toCharArray();
    String haystack = new String(text, 0, 10);
    assertThat(haystack.indexOf("we")).isEqualTo(5);
    assertThat(haystack.substring(haystack.indexOf('g'))).isEqualTo("go");
    assertThat(CharBuffer.wrap(text, 5, 2).toString()).isEqualTo("we");
    assertThat("here::are::some::".split(Pattern.quote("::"), -1))
        .containsExactly("here", "are", "some", "");
    assertThat("a.b.c".split(Pattern.quote("."), 2)).containsExactly("a", "b.c");
  }

  @Test
  void printf() {
    assertThat(String.format(Locale.ROOT, "The answer is: %d!", 42))
        .isEqualTo("The answer is: 42!");
  }

  @Test
  void compare() {
    assertThat(Long.compare(Long.MIN_VALUE, 1)).isNegative();
    assertThat(Integer.compareUnsigned(-1, 1)).isPositive();
    assertThat(Double.compare(0.5, 0.25)).isPositive();
    assertThat("a".compareTo("b")).isNegative();
    assertThat(Arrays.compareUnsigned(new byte[] {-1}, new byte[] {1})).isPositive();
  }

  @Test
  void streamCopy(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("source"), "whole file");
    try (InputStream in = Files.newInputStream(source);
        OutputStream out = Files.newOutputStream(folder.resolve("target"))) {
      assertThat(in.transferTo(out)).isEqualTo(10);
    }
    assertThat(folder.resolve("target")).hasContent("whole file");

    ByteArrayOutputStream bounded = new ByteArrayOutputStream();
    bounded.write(new ByteArrayInputStream("whole file".getBytes(UTF_8)).readNBytes(5));
    assertThat(bounded.toString(UTF_8)).isEqualTo("whole");
  }

  @Test
  void properties() throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader("# comment\nname = latch\n"));
    assertThat(properties.getProperty("name")).isEqualTo("latch");

    StringWriter stored = new StringWriter();
    properties.store(stored, null);
    assertThat(stored.toString()).contains("name=latch");
  }

  @Test
  void logging() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(out, new SimpleFormatter());
    handler.setLevel(Level.ALL);
    Logger log = Logger.getAnonymousLogger();
    log.setUseParentHandlers(false);
    log.addHandler(handler);
    log.setLevel(Level.FINE);

    log.finest("too verbose");
    log.fine("debugging");
    log.info("informing");
    log.warning("warning");
    log.severe("failing");
    log.log(new Level("CUSTOM", 850) {}, "something else");
    handler.flush();
    assertThat(out.toString(UTF_8))
        .contains("debugging", "informing", "warning", "failing", "CUSTOM: something else")
        .doesNotContain("too verbose");
  }

  @TestFactory
  Stream<DynamicTest> aSuiteOfRegisteredTestsWithASubroutine() {
    return IntStream.of(7, -7)
        .mapToObj(n -> DynamicTest.dynamicTest("parses " + n, () -> assertRoundTrips(n)));
  }

  private static void assertRoundTrips(int number) {
    assertEquals(number, Integer.parseInt(Integer.toString(number)));
  }
}
