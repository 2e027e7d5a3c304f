package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Rules for every public type that the two modules export. */
class PublicApiTest {
  private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");
  private static final Pattern OWN_TYPE = Pattern.compile("dev\\.latchwork[\\w.$]+");

  /** Each type, and the text of its source file. */
  private static final Map<Class<?>, String> API = new LinkedHashMap<>();

  @BeforeAll
  static void findTheTypes() throws Exception {
    for (String module : List.of("core", "concurrent")) {
      Path sources = Path.of("..", module, "src", "main", "java");
      String descriptor = Files.readString(sources.resolve("module-info.java"));
      for (MatchResult export : EXPORT.matcher(descriptor).results().toList()) {
        addPackage(sources, export.group(1));
      }
    }
    assertThat(API).containsKeys(Locked.class, HandleList.Handle.class);
  }

  private static void addPackage(Path sources, String name)
      throws IOException, ClassNotFoundException {
    try (Stream<Path> files = Files.list(sources.resolve(name.replace('.', '/')))) {
      for (Path file : files.toList()) {
        String fileName = file.getFileName().toString();
        if (fileName.matches("\\w+\\.java")) {
          add(Class.forName(name + "." + fileName.replace(".java", "")), Files.readString(file));
        }
      }
    }
  }

  private static void add(Class<?> type, String source) {
    if (Modifier.isPublic(type.getModifiers())) {
      API.put(type, source);
      Stream.of(type.getDeclaredClasses()).forEach(nested -> add(nested, source));
    }
  }

  @Test
  void everyTypeStatesItsThreadSafety() {
    assertThat(API.keySet())
        .filteredOn(type -> !javadocOf(type).contains("<p><b>Thread safety:</b>"))
        .isEmpty();
  }

  private static String javadocOf(Class<?> type) {
    String source = API.get(type);
    String declaration =
        "(?m)^ *([\\w-]+ )*(class|interface|enum|record) " + type.getSimpleName() + "\\b";
    int start =
        Pattern.compile(declaration).matcher(source).results().findFirst().orElseThrow().start();
    return source.substring(source.lastIndexOf("/**", start), start);
  }

  /** Reflection refuses a public method that is declared by a class which is not. */
  @Test
  void everyMethodCanBeCalledByReflection() throws NoSuchMethodException {
    List<Method> found = new ArrayList<>();
    for (Class<?> type : API.keySet()) {
      for (Method method : type.getMethods()) {
        // Of several that differ only in their result, this is the one that a caller gets.
        found.add(type.getMethod(method.getName(), method.getParameterTypes()));
      }
    }
    assertThat(found)
        .filteredOn(method -> isHidden(method.getDeclaringClass().getName()))
        .isEmpty();
  }

  @Test
  void noSignatureNamesAHiddenType() {
    List<String> signatures = new ArrayList<>();
    for (Class<?> type : API.keySet()) {
      Stream.of(type.getMethods()).map(Method::toGenericString).forEach(signatures::add);
      Stream.of(type.getConstructors()).forEach(c -> signatures.add(c.toGenericString()));
      Stream.of(type.getFields())
          .forEach(field -> signatures.add(field.getGenericType().getTypeName()));
      Stream.of(type.getGenericInterfaces()).forEach(face -> signatures.add(face.getTypeName()));
    }
    assertThat(signatures)
        .filteredOn(
            signature ->
                OWN_TYPE
                    .matcher(signature.replaceFirst("\\S+\\(", "("))
                    .results()
                    .anyMatch(name -> isHidden(name.group())))
        .isEmpty();
  }

  private static boolean isHidden(String name) {
    return name.startsWith("dev.latchwork")
        && API.keySet().stream().noneMatch(type -> type.getName().equals(name));
  }
}
