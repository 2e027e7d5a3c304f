package host;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts Felix. The arguments are a {@link Callable} to run, its bundle, and the other bundles. */
public final class Host {
  private Host() {}

  public static void main(String[] args) throws Exception {
    Framework felix =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    "target/felix",
                    Constants.FRAMEWORK_STORAGE_CLEAN,
                    Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT,
                    // JFR rewrites an event's class to call its own internals.
                    Constants.FRAMEWORK_BOOTDELEGATION,
                    "jdk.jfr.internal,jdk.jfr.internal.*",
                    // A missing import must fail, and not be made good from the class path.
                    "felix.bootdelegation.implicit",
                    "false",
                    "felix.service.urlhandlers",
                    "false"));
    felix.start();
    try {
      BundleContext context = felix.getBundleContext();
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : List.of(args).subList(1, args.length)) {
        bundles.add(context.installBundle(Path.of(jar).toUri().toString()));
      }
      for (Bundle bundle : bundles) {
        bundle.start();
        if (bundle.getSymbolicName().startsWith("dev.latchwork.")) {
          agreesWithItsModule(bundle, context);
        }
      }
      ((Callable<?>) bundles.get(0).loadClass(args[0]).getConstructor().newInstance()).call();
    } finally {
      felix.stop();
      felix.waitForStop(10_000);
    }
  }

  /** Another bundle can import just the packages that the jar's module exports to everyone. */
  private static void agreesWithItsModule(Bundle bundle, BundleContext context) throws Exception {
    ModuleDescriptor module =
        ModuleFinder.of(Path.of(URI.create(bundle.getLocation())))
            .find(bundle.getSymbolicName())
            .orElseThrow()
            .descriptor();
    Set<String> api =
        module.exports().stream()
            .filter(export -> !export.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet());
    for (String name : module.packages()) {
      if (canImport(name, context) != api.contains(name)) {
        throw new AssertionError("the bundle and the module disagree on exporting " + name);
      }
    }
  }

  private static boolean canImport(String name, BundleContext context)
      throws IOException, BundleException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            Constants.BUNDLE_MANIFESTVERSION, "2",
            Constants.BUNDLE_SYMBOLICNAME, "importer",
            Constants.IMPORT_PACKAGE, name)
        .forEach(manifest.getMainAttributes()::putValue);
    var jar = new ByteArrayOutputStream();
    new JarOutputStream(jar, manifest).close();
    Bundle importer = context.installBundle(name, new ByteArrayInputStream(jar.toByteArray()));
    try {
      return context.getBundle().adapt(FrameworkWiring.class).resolveBundles(List.of(importer));
    } finally {
      importer.uninstall();
    }
  }
}
