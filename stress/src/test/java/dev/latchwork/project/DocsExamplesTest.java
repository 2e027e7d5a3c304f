package dev.latchwork.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java in the Markdown files. {@link Scene} has what it takes as given. */
class DocsExamplesTest {
  /** JUnit's default time-out does not cover dynamic tests. */
  private static final Duration TIME_LIMIT = Duration.ofMinutes(5);

  @TempDir Path classes;

  @TestFactory
  Stream<DynamicTest> everyExampleCompilesWithoutWarningAndRuns() throws IOException {
    List<Example> examples = Page.all().stream().map(Example::in).flatMap(List::stream).toList();
    assertThat(examples).extracting(Example::page).contains("README.md");
    assertThat(compile(examples)).isEmpty();

    return examples.stream()
        .map(example -> dynamicTest(example.toString(), () -> runInTime(example)));
  }

  @Test
  void javaIsFoundHoweverItIsMarkedUp() {
    List<Example> found =
        examplesIn(
            """
            ~~~Java title
            tildes()
            ~~~

            ```
            unlabelled();
            ```

                indented();

            - item

              ```java
              nested();
              ```

            ```sh
            shell;
            ```

            ```
            some output
            ```
            """);

    assertThat(found)
        .map(Example::toString)
        .containsExactly("a.md:2", "a.md:6", "a.md:9", "a.md:14");
  }

  @Test
  void aCompilerErrorNamesThePageAndLine() {
    assertThat(compile(examplesIn("Text\n\n```java\nint fine = 1;\nLocks.missing();\n```")))
        .singleElement()
        .asString()
        .startsWith("a.md:5: cannot find symbol");
  }

  @Test
  void anExampleFailsIfItThrowsOrPrintsSomethingElse() {
    List<Example> examples =
        examplesIn(
            """
            ```java
            sessions.read(map -> sessions.remove(id));
            ```
            ```java
            System.out.println(sessions.size()); // prints 7
            ```
            """);
    assertThat(compile(examples)).isEmpty();

    assertThatThrownBy(() -> run(examples.get(0))).hasMessageContaining("its own read block");
    assertThatThrownBy(() -> run(examples.get(1))).hasMessageContaining("output of a.md:5");
  }

  private static List<Example> examplesIn(String markdown) {
    return Example.in(Page.parse(Page.ROOT.resolve("a.md"), markdown));
  }

  /** Returns the compiler's errors and warnings. */
  private List<String> compile(List<Example> examples) {
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    // The class path is the tests', whose libraries have faults of their own.
    var options = List.of("-Xlint:all,-path,-classfile", "-proc:none", "-d", classes.toString());
    ToolProvider.getSystemJavaCompiler()
        .getTask(null, null, diagnostics, options, null, examples)
        .call();
    return diagnostics.getDiagnostics().stream().map(DocsExamplesTest::describe).toList();
  }

  private static String describe(Diagnostic<? extends JavaFileObject> problem) {
    String page = problem.getSource() instanceof Example example ? example.page() : "javac";
    return page + ":" + problem.getLineNumber() + ": " + problem.getMessage(Locale.ROOT);
  }

  private void runInTime(Example example) {
    assertTimeoutPreemptively(TIME_LIMIT, () -> run(example), example.toString());
  }

  private void run(Example example) throws Exception {
    PrintStream console = System.out;
    var printed = new ByteArrayOutputStream();
    URL[] path = {classes.toUri().toURL()};
    try (var loader = new URLClassLoader(path, Scene.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      run(loader.loadClass(example.className()));
    } finally {
      System.setOut(console);
    }
    if (!example.promisedOutput().isEmpty()) {
      assertThat(printed.toString(UTF_8).lines())
          .as("output of %s", example)
          .containsExactlyElementsOf(example.promisedOutput());
    }
  }

  private static void run(Class<?> type) throws Exception {
    if (Scene.class.isAssignableFrom(type)) {
      Scene scene = type.asSubclass(Scene.class).getConstructor().newInstance();
      try {
        scene.play();
      } finally {
        scene.end();
      }
    } else if (Lock.class.isAssignableFrom(type)) {
      assertExcludes(type.asSubclass(Lock.class).getConstructor().newInstance());
    } else {
      type.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    }
  }

  private static void assertExcludes(Lock lock) {
    List<Integer> list = Locked.list(new ArrayList<>(), Locks.of(() -> lock));
    List<Integer> batch = Collections.nCopies(1_000, 1);
    var other = Threads.start(() -> batch.forEach(list::add));
    batch.forEach(list::add);
    other.join();
    assertThat(list).hasSize(2 * batch.size());
  }
}
