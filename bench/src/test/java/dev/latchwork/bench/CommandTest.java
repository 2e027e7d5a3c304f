package dev.latchwork.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  static final String BRIEFLY = " --rounds 1 --round-ms 20";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      compare --nonsense | Unknown option
      compare --threads 0 | --threads must be from 1 to 1024, not 0
      compare --threads two | --threads
      compare --reads 101 | --reads must be from 0 to 100
      compare --work lots | is not one of [none, some]
      compare --rounds 0 | --rounds must be
      compare --keys no-such-file | no-such-file does not exist
      compare --subjects nobody | there is no subject
      compare --subjects ,mutex | --subjects
      compare --subjects none --threads 2 | none() is not thread-safe
      compare --workload ycsb-e --subjects ConcurrentHashMap | ConcurrentHashMap cannot run the workload ycsb-e
      compare --workload ycsb-a --reads 10 | --reads does not apply
      compare --workload pairs --keys words | --keys does not apply
      compare --subjects SpscArrayQueue --shapes 2:1 | SpscArrayQueue allows only one producer
      compare --shapes 0:1 | --shapes takes
      compare --size 10 --range 5 | --size must be from 1 to 5
      compare --class Nowhere | there is no class Nowhere
      compare --class A --jar absent.jar | absent.jar does not exist
      compare --jar pom.xml | --jar needs --class
      compare --class java.lang.String | is not a Lock
      compare --class java.util.concurrent.ArrayBlockingQueue | takes no arguments
      compare --out pom.xml | it is not a folder
      compare --workload cache --subjects CacheMap | which needs a bounded cache
      compare --workload lock-keys --range 10 | --range does not apply
      hits --capacities 0 | --capacities must be from 1 to
      hits --keys no-such-file | no-such-file does not exist
      hits --keys pom.xml --seed 2 | leave out --seed
      floors --rows nothing | the rows are adaptive, drop-in
      floors --rows wal | there is no row 'wal'
      floors --rows stack --cells 1 | no chosen floor
      floors --rows memory --chart x.svg | would have none
      floors --rows stack --chart pom.xml | pom.xml exists
      floors --rows stack --chart no/such/x.svg | cannot write
      floors --rows fairness --subjects HashMap | not thread-safe
      """)
  void aMistakeGetsOneClearLine(String line, String expected) {
    Invocation run = Invocation.of(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .hasLineCount(1)
        .startsWith("latchwork: ")
        .contains(expected)
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource({
    "--profiler=nothing, JMH could not run",
    "--jvm-option=-XX:+Nothing, could not start: Unrecognized VM option"
  })
  void troubleThatIsNotTheSubjectsStopsTheRun(String option, String expected) {
    Invocation run = Invocation.of("compare " + option);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains(expected);
  }

  @Test
  void compareRanksSubjectsOnTheUsersKeys(@TempDir Path folder) throws IOException {
    Path words = Files.writeString(folder.resolve("my words.txt"), "to\nbe\nor\nnot\nto\nbe\n");
    Invocation run =
        Invocation.of(
            "compare --threads 2 --work some --subjects synchronizedMap,adaptive"
                + BRIEFLY
                + " --keys",
            words);
    assertThat(run.status()).as(run.toString()).isZero();
    assertThat(run.out())
        .contains("6 keys (4 different)", "vs synchronizedMap", "Too few rounds")
        .containsPattern("[12] +adaptive\\(\\) +\\d+\\.\\d+");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ArrayBlockingQueue --shapes 1:2",
        "LinkedBlockingQueue --workload executor",
        "LockFreeQueue --workload churn",
        "HandleList --size 10000"
      })
  void unusualWorkloadsRunUnderJmh(String options) {
    Invocation run = Invocation.of("compare --work none --subjects " + options + BRIEFLY);
    assertThat(run.status()).as(run.toString()).isZero();
    assertThat(run.out()).containsPattern("1 +" + options.split(" ", -1)[0] + " +\\d+\\.\\d+");
  }

  @Test
  void hitsReplaysTheUsersTraceAtEachCapacity(@TempDir Path folder) throws IOException {
    Path trace = Files.writeString(folder.resolve("trace.txt"), "a\nb\nc\na\nb\nc\nc\nc\n");
    assertThat(Invocation.of("hits --capacities 2,3 --keys", trace).out())
        .containsPattern("capacity +LRU-LinkedHashMap +bounded-CacheMap +Caffeine")
        .containsPattern("trace.txt +8 +3 +2 +25.0% ")
        .containsPattern("trace.txt +8 +3 +3 +62.5% +62.5% +62.5%");
    assertThat(Invocation.of("hits --keys", trace).out())
        .hasLineCount(4)
        .containsPattern("trace.txt +8 +3 +1 +25.0% ");
  }

  @Test
  void floorsAreChosenByRowAndCell() {
    assertThat(Invocation.of("floors --list --rows adaptive,drop-in --cells 8,2/90").out())
        .hasLineCount(7)
        .containsPattern("adaptive\\(\\) +map +8/99/some +1.40");
  }

  @Test
  void aNameThatIsNoRowChoosesTheRowsThatBeginWithIt() {
    assertThat(Invocation.of("floors --list --rows walk").out()).hasLineCount(1 + 15);
    assertThat(Invocation.of("floors --list --rows Walk-Monitor").out())
        .hasLineCount(1 + 4)
        .containsPattern("monitor-ArrayList +walk-list +1/100/none +0.70 +synchronizedList");
  }

  @Test
  void aLimitIsMeasuredInAJvmOfItsOwn() {
    Invocation run = Invocation.of("floors --rows idle-size --subjects adaptive --round-ms 10");
    assertThat(run.out()).containsPattern("adaptive\\(\\) +[12]\\d\\d.00 B added +256.00 +ok");
    assertThat(run.status()).isZero();
  }

  @Test
  void listNamesEverySubjectAndWorkload() {
    assertThat(Invocation.of("list").out())
        .contains(Catalogue.all().stream().map(Subject::name).toList())
        .contains("ycsb-f", "handoff");
  }
}
