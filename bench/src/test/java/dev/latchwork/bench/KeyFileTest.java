package dev.latchwork.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFileTest {
  @TempDir Path folder;

  private KeyFile read(byte[] bytes) throws IOException {
    return KeyFile.read(Files.write(folder.resolve("keys.txt"), bytes));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameKeys(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "café\r\n\r\n  two words \n\t\ncafé\rnaïve";
    assertThat(read(text.getBytes(Charset.forName(charset))).keys())
        .containsExactly("café", "two words", "café", "naïve");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "Shift_JIS", "UTF-16LE"})
  void differentKeysStayDifferentInAnyCodePage(String charset) throws IOException {
    List<String> keys = read("да\nнет\nда\n".getBytes(Charset.forName(charset))).keys();
    assertThat(keys).hasSize(3);
    assertThat(keys.get(0)).isEqualTo(keys.get(2)).isNotEqualTo(keys.get(1));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, tea~|café|tea|x|",
    "UTF-8, tea|café~|tea|x",
    "windows-1252, tea~|café|tea|x|",
    "UTF-8, tea~~~~~|café~~~|tea~~~~~|x~~~~~~~|",
    "UTF-16, tea~|café|tea|x|"
  })
  void nulPaddingIsTrimmedAndNotTakenForUtf16(String charset, String lines) throws IOException {
    String text = lines.replace('~', '\0').replace('|', '\n');
    assertThat(read(text.getBytes(Charset.forName(charset))).keys())
        .containsExactly("tea", "café", "tea", "x");
  }

  @Test
  void aNulAfterEveryKeyIsNotTakenForUtf16() throws IOException {
    assertThat(read("1001\0\n1002\0\n".getBytes(UTF_8)).keys()).containsExactly("1001", "1002");
  }

  @Test
  void aNulInsideAKeyIsRefusedWithItsLine() {
    assertThatThrownBy(() -> read("tea\n\nch\0ai\nx\n".getBytes(UTF_8)))
        .hasMessageContaining("line 3 has a NUL");
  }

  @Test
  void hitsShowsTheFirstKeySoThatAHeadingIsNoticed() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.csv"), "time,key\n1,tea\n2,tea\n");
    assertThat(Invocation.of("hits --keys", file).out())
        .contains("read as UTF-8", "The first is \"time,key\".");
  }

  @Test
  void eachUnusableFileIsRefusedWithItsCause() {
    assertThatThrownBy(() -> KeyFile.read(folder.resolve("absent")))
        .hasMessageEndingWith("absent does not exist");
    assertThatThrownBy(() -> KeyFile.read(folder)).hasMessageEndingWith("is a directory");
    assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("is empty");
    assertThatThrownBy(() -> read("\uFEFF \r\n\n".getBytes(UTF_8)))
        .hasMessageContaining("is empty");
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 0, 0, 1, 2}))
        .hasMessageContaining("is not text");
    assertThatThrownBy(() -> read(new byte[] {-1, -2, 'a', 0, 'b'}))
        .hasMessageContaining("is not valid UTF-16LE");
    assertThatThrownBy(() -> read(new byte[(16 << 20) + 1]))
        .hasMessageContaining("limit of 16 MiB");
  }
}
