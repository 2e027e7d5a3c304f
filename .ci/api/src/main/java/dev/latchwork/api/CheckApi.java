package dev.latchwork.api;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.cmp.JarArchiveComparatorOptions.ClassPathMode;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiParameter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.bytecode.BadBytecode;

/** Runs japicmp on the {@link PublicView} of two builds. */
public final class CheckApi {
  private CheckApi() {}

  /**
   * Takes the old build's class path, the new one's, and a folder to work in. Exits with 1 if there
   * is a break, and with 2 if the comparison fails.
   */
  public static void main(String[] args) {
    List<String> breaks;
    try {
      breaks = breaks(entries(args[0]), entries(args[1]), Path.of(args[2]));
    } catch (IOException | BadBytecode | RuntimeException e) {
      System.err.println("check-api: cannot compare the two builds: " + e);
      System.exit(2);
      return;
    }
    breaks.forEach(System.out::println);
    System.out.println(breaks.isEmpty() ? "The API is compatible." : "The API is broken.");
    System.exit(breaks.isEmpty() ? 0 : 1);
  }

  private static List<String> entries(String classPath) {
    return List.of(classPath.split(File.pathSeparator));
  }

  /** Returns a line for each change that could stop a program from linking or compiling. */
  static List<String> breaks(List<String> oldPath, List<String> newPath, Path scratch)
      throws IOException, BadBytecode {
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    Path oldJar = view(oldPath, scratch);
    Path newJar = view(newPath, scratch);
    options.setOldClassPath(Stream.concat(Stream.of(oldJar.toString()), oldPath.stream()).toList());
    options.setNewClassPath(Stream.concat(Stream.of(newJar.toString()), newPath.stream()).toList());

    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(oldJar.toFile(), "old"),
                new JApiCmpArchive(newJar.toFile(), "new"))) {
      breaks.addAll(breaks(type));
    }
    return breaks;
  }

  private static Path view(List<String> classPath, Path scratch) throws IOException, BadBytecode {
    var build = new Build(classPath);
    Path jar = Files.createTempFile(scratch, "view", ".jar");
    PublicView.write(build, jar);
    return jar;
  }

  private static List<String> breaks(JApiClass type) {
    String name = type.getFullyQualifiedName();
    // This could matter only to a subclass of the old class. japicmp also reports it of a method
    // that is implemented with a narrower result, when a superclass has become public.
    if (type.getOldClass().filter(stub -> Modifier.isFinal(stub.getModifiers())).isPresent()) {
      type.getCompatibilityChanges()
          .removeIf(
              change ->
                  change.getType()
                      == JApiCompatibilityChangeType
                          .METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);
    }
    List<String> lines = new ArrayList<>();
    note(lines, name, type);
    if (type.getNewClass().isEmpty()) {
      return lines;
    }
    note(lines, name, type.getSuperclass());
    type.getInterfaces().forEach(i -> note(lines, name + " as " + i.getFullyQualifiedName(), i));
    type.getFields().forEach(field -> note(lines, name + "." + field.getName(), field));
    for (JApiBehavior call :
        Stream.concat(type.getConstructors().stream(), type.getMethods().stream()).toList()) {
      String signature =
          call.getParameters().stream()
              .map(JApiParameter::getType)
              .collect(Collectors.joining(", ", name + "." + call.getName() + "(", ")"));
      note(lines, signature, call);
      call.getParameters().forEach(parameter -> note(lines, signature, parameter));
    }
    type.getMethods().forEach(m -> note(lines, name + "." + m.getName(), m.getReturnType()));
    if (lines.isEmpty() && !(type.isBinaryCompatible() && type.isSourceCompatible())) {
      lines.add(name + ": changed incompatibly");
    }
    return lines;
  }

  private static void note(List<String> lines, String where, JApiCompatibility element) {
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(
            change ->
                lines.add(
                    "%s break: %s: %s"
                        .formatted(
                            change.isBinaryCompatible() ? "source" : "binary",
                            where,
                            change.getType())));
  }
}
