package dev.latchwork.api;

import static java.util.stream.Collectors.toSet;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import org.jspecify.annotations.Nullable;

/** One build's classes, and which of them a user can name. */
final class Build {
  private final Map<String, ClassFile> classes = new TreeMap<>();
  private final Set<String> exported = new HashSet<>();
  private final Set<String> visible = new HashSet<>();

  /** The folders on the class path are the library's modules, and the jars are what it needs. */
  Build(List<String> classPath) throws IOException {
    for (String entry : classPath) {
      if (Files.isDirectory(Path.of(entry))) {
        readModule(Path.of(entry));
      }
    }
    // A nested class can be named through any visible class that inherits it.
    for (boolean grew = true; grew; ) {
      Set<String> outers =
          visibleClasses().stream().flatMap(this::lineage).map(ClassFile::getName).collect(toSet());
      grew =
          visible.addAll(
              classes.values().stream()
                  .filter(type -> canBeNamed(type, outers))
                  .map(ClassFile::getName)
                  .toList());
    }
    if (visible.isEmpty()) {
      throw new IOException("no folder on this class path exports a public class: " + classPath);
    }
  }

  private void readModule(Path folder) throws IOException {
    for (ModuleReference module : ModuleFinder.of(folder).findAll()) {
      for (Exports export : module.descriptor().exports()) {
        if (!export.isQualified()) {
          exported.add(export.source());
        }
      }
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        var type =
            new ClassFile(new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file))));
        classes.put(type.getName(), type);
      }
    }
  }

  private boolean canBeNamed(ClassFile type, Set<String> outers) {
    if (!AccessFlag.isPublic(type.getAccessFlags())) {
      return false;
    }
    String name = type.getName();
    return name.contains("$")
        ? outers.contains(name.substring(0, name.lastIndexOf('$')))
        : exported.contains(name.substring(0, name.lastIndexOf('.')));
  }

  private Stream<ClassFile> lineage(ClassFile type) {
    Stream<ClassFile> parents =
        Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(classes::containsKey)
            .map(classes::get);
    return Stream.concat(Stream.of(type), parents.flatMap(this::lineage));
  }

  List<ClassFile> visibleClasses() {
    return classes.values().stream().filter(type -> visible.contains(type.getName())).toList();
  }

  /** Returns the library's class of this name, or null if it has none. */
  @Nullable ClassFile find(String name) {
    return classes.get(name);
  }

  /** Returns the library's class of this name if users cannot name it, and otherwise null. */
  @Nullable ClassFile hidden(String name) {
    return visible.contains(name) ? null : classes.get(name);
  }
}
