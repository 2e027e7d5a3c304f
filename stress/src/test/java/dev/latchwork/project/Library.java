package dev.latchwork.project;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.core.Disposer;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** The two published modules, as the jars or class folders that this build made. */
enum Library {
  CORE(Disposer.class),
  CONCURRENT(Locked.class);

  private final Class<?> member;

  Library(Class<?> member) {
    this.member = member;
  }

  Path location() {
    return Path.of(
        URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  ModuleDescriptor descriptor() {
    return ModuleFinder.of(location()).findAll().iterator().next().descriptor();
  }

  /** Returns the packages that any program may use. */
  List<String> exportedPackages() {
    return descriptor().exports().stream()
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .toList();
  }
}
