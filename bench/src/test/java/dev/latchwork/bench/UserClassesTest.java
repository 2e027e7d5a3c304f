package dev.latchwork.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserClassesTest {
  /** Loses every tenth removal. */
  @SuppressWarnings("serial")
  public static class Leaky extends ConcurrentHashMap<Object, Object> {
    private int removals;

    @Override
    public Object remove(Object key) {
      return ++removals % 10 == 0 ? get(key) : super.remove(key);
    }
  }

  /** Never lets a thread in. */
  @SuppressWarnings("serial")
  public static class Stuck extends ReentrantLock {
    @Override
    public void lock() {
      new java.util.concurrent.Semaphore(0).acquireUninterruptibly();
    }
  }

  public static class OwnStrategy implements Supplier<LockStrategy> {
    @Override
    public LockStrategy get() {
      return Locks.spin();
    }
  }

  private static void tool(String name, Object... args) {
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  @Test
  void theLockInTheDocsRunsFromItsJarAndIsReported(@TempDir Path folder) throws IOException {
    String docs = Files.readString(Path.of("../docs/benchmarking.md"));
    int start = docs.indexOf("```java\n") + "```java\n".length();
    tool(
        "javac",
        Files.writeString(
            folder.resolve("ClhLock.java"), docs.substring(start, docs.indexOf("```", start))));
    Path jar = folder.resolve("my locks.jar");
    tool("jar", "cf", jar, "-C", folder, "ClhLock.class");

    Invocation run =
        Invocation.of(
            "compare --threads 2 --work some --size 500 --subjects synchronizedMap --class ClhLock"
                + CommandTest.BRIEFLY,
            "--jar",
            jar,
            "--out",
            folder.resolve("out"));

    assertThat(run.status()).as(run.toString()).isZero();
    assertThat(run.out()).contains("p99.9 ns").containsPattern("[12] +ClhLock +\\d");
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("out/results.json")))
            .getAsJsonObject();
    JsonObject lock =
        json.getAsJsonArray("cells")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("subjects")
            .get(1)
            .getAsJsonObject();
    assertThat(lock.get("name").getAsString()).isEqualTo("ClhLock");
    assertThat(lock.get("bytesPerCall").getAsDouble())
        .as("a flag for each acquisition")
        .isGreaterThan(15);
    assertThat(lock.get("bytesPerElement").getAsDouble())
        .as("a node and a slot")
        .isBetween(28.0, 100.0);
    assertThat(lock.getAsJsonObject("latencyNanos").keySet()).containsExactly("p50", "p99", "p999");
  }

  @ParameterizedTest
  @CsvSource({
    "Leaky, 30, its contents are not what its calls left there",
    "Stuck, 1, it was still running after 1 s"
  })
  void aBrokenSubjectIsReportedAndNotRanked(String name, int timeout, String reason) {
    Invocation run =
        Invocation.of(
            "compare --threads 1 --work some --subjects HashMap" + CommandTest.BRIEFLY,
            "--timeout",
            timeout,
            "--class",
            getClass().getName() + "$" + name);
    assertThat(run.status()).as(run.toString()).isEqualTo(1);
    assertThat(run.out()).contains("WRONG  " + name + ": " + reason).containsOnlyOnce(name);
  }

  @Test
  void eachKindOfClassBecomesASubject() {
    var names =
        Stream.of(
                OwnStrategy.class,
                ReentrantReadWriteLock.class,
                ConcurrentSkipListMap.class,
                java.util.concurrent.LinkedTransferQueue.class)
            .map(Class::getName)
            .toList();
    assertThat(
            new UserClasses(List.of(), names)
                .subjects().stream()
                    .map(subject -> subject.name() + " " + subject.kind() + " " + subject.role()))
        .containsExactly(
            "OwnStrategy MAP STRATEGY",
            "java.util.concurrent.locks.ReentrantReadWriteLock (--class) MAP STRATEGY",
            "java.util.concurrent.ConcurrentSkipListMap (--class) SORTED_MAP SHARED",
            "LinkedTransferQueue BLOCKING_QUEUE SHARED");
  }
}
