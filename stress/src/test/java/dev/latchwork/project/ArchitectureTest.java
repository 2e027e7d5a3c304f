package dev.latchwork.project;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import dev.latchwork.concurrent.queue.Queues;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.ref.Cleaner;
import java.lang.reflect.AccessibleObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ThreadFactory;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the published classes to the rules in docs/architecture.md. */
class ArchitectureTest {
  private static final String CORE = "dev.latchwork.core";
  private static final String CONCURRENT = "dev.latchwork.concurrent";

  private static final ToolProvider JAVAP = ToolProvider.findFirst("javap").orElseThrow();
  private static final Pattern SYNCHRONIZED =
      Pattern.compile("(?m)\\d: monitorenter$|^  (\\w+ )*synchronized ");

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importLocations(Stream.of(Library.values()).map(ArchitectureTest::locate).toList());

  private static Location locate(Library library) {
    Path path = library.location();
    try {
      return Files.isDirectory(path) ? Location.of(path) : Location.of(new JarFile(path.toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String[] under(String parent, String... children) {
    return Stream.of(children).map(child -> parent + "." + child).toArray(String[]::new);
  }

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("wrappers")
        .definedBy(CONCURRENT)
        .layer("serial")
        .definedBy(under(CONCURRENT, "internal.serial"))
        .layer("blocking")
        .definedBy(under(CONCURRENT, "internal.blocking"))
        .layer("handoff")
        .definedBy(under(CONCURRENT, "internal.handoff"))
        .layer("keyed")
        .definedBy(under(CONCURRENT, "keyed"))
        .layer("adapters")
        .definedBy(under(CONCURRENT, "internal.argument", "internal.reverse"))
        .layer("walk")
        .definedBy(under(CONCURRENT, "internal.walk"))
        .layer("guard")
        .definedBy(under(CONCURRENT, "internal.guard"))
        .layer("diagnostics")
        .definedBy(under(CONCURRENT, "diagnostics", "internal.observe", "internal.jmx"))
        .layer("strategies")
        .definedBy(under(CONCURRENT, "lock"))
        .layer("concurrent containers")
        .definedBy(under(CONCURRENT, "lockfree", "map", "queue"))
        .layer("pool")
        .definedBy(under(CONCURRENT, "memory"))
        .layer("lock")
        .definedBy(under(CONCURRENT, "internal.lock"))
        .layer("store")
        .definedBy(under(CONCURRENT, "internal.store", "internal.table"))
        .layer("spin")
        .definedBy(under(CONCURRENT, "internal.spin"))
        .layer("core containers")
        .definedBy(under(CORE, "list", "map", "tree", "graph", "memory"))
        .layer("foundation")
        .definedBy(CORE, CORE + ".internal")
        .whereLayer("wrappers")
        .mayOnlyAccessLayers(
            "serial",
            "blocking",
            "adapters",
            "walk",
            "guard",
            "strategies",
            "lock",
            "spin",
            "core containers",
            "foundation")
        .whereLayer("serial")
        .mayOnlyAccessLayers(
            "adapters", "walk", "strategies", "lock", "core containers", "foundation")
        .whereLayer("blocking")
        .mayOnlyAccessLayers("handoff", "guard", "spin", "foundation")
        .whereLayer("handoff")
        .mayOnlyAccessLayers("spin", "core containers", "foundation")
        .whereLayer("keyed")
        .mayOnlyAccessLayers(
            "concurrent containers",
            "store",
            "diagnostics",
            "strategies",
            "lock",
            "spin",
            "foundation")
        .whereLayer("adapters")
        .mayOnlyAccessLayers("walk", "guard", "core containers", "foundation")
        .whereLayer("walk")
        .mayOnlyAccessLayers("guard", "diagnostics", "lock", "core containers", "foundation")
        .whereLayer("guard")
        .mayOnlyAccessLayers("diagnostics", "lock", "spin", "foundation")
        .whereLayer("diagnostics")
        .mayOnlyAccessLayers("lock", "spin", "core containers", "foundation")
        .whereLayer("strategies")
        .mayOnlyAccessLayers("lock", "spin", "foundation")
        .whereLayer("concurrent containers")
        .mayOnlyAccessLayers("handoff", "store", "spin", "core containers", "foundation")
        .whereLayer("pool")
        .mayOnlyAccessLayers("core containers", "foundation")
        .whereLayer("lock")
        .mayOnlyAccessLayers("spin", "foundation")
        .whereLayer("store")
        .mayOnlyAccessLayers("spin", "foundation")
        .whereLayer("spin")
        .mayOnlyAccessLayers("foundation")
        .whereLayer("core containers")
        .mayOnlyAccessLayers("foundation")
        .whereLayer("foundation")
        .mayNotAccessAnyLayer()
        .check(LIBRARY);
  }

  /** Code that mixes two classes infers their superclass, and so must be able to name it. */
  @Test
  void everySuperclassOfAPublicClassIsPublicAndSealed() {
    List<Class<?>> superclasses = new ArrayList<>();
    for (JavaClass type : LIBRARY) {
      if (type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type)) {
        type.getAllRawSuperclasses().stream()
            .filter(parent -> parent.getPackageName().startsWith("dev.latchwork"))
            .forEach(parent -> superclasses.add(parent.reflect()));
      }
    }
    assertThat(superclasses)
        .isNotEmpty()
        .allSatisfy(
            parent -> {
              assertThat(parent).isPublic().isSealed();
              assertThat(parent.getPackageName()).doesNotContain(".internal");
            });
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  @Test
  void noTwoFilesShareAName() {
    assertThat(LIBRARY.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.endsWith("-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.latchwork.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void coreNeedsOnlyTheBaseModule() {
    classes()
        .that()
        .resideInAPackage(CORE + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(CORE + "..", "java..", "org.jspecify.annotations")
        .check(LIBRARY);
    assertThat(neededAtRunTime(Library.CORE)).containsExactly("java.base");
  }

  @Test
  void concurrentNeedsOnlyCoreAndJcTools() {
    assertThat(neededAtRunTime(Library.CONCURRENT))
        .containsExactlyInAnyOrder("java.base", CORE, "org.jctools.core.jdk11");
  }

  private static List<String> neededAtRunTime(Library library) {
    return library.descriptor().requires().stream()
        .filter(module -> !module.modifiers().contains(Requires.Modifier.STATIC))
        .map(Requires::name)
        .toList();
  }

  @Test
  void coreAndTheLockFreeContainersTakeNoLock() {
    JavaClasses lockless =
        LIBRARY.that(
            resideInAnyPackage(
                CORE + "..",
                CONCURRENT + ".lockfree",
                CONCURRENT + ".map",
                CONCURRENT + ".internal.table"));
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.util\\.concurrent\\.(locks\\..*|Semaphore|.*Latch|.*Blocking.*)")
        .orShould()
        .accessTargetWhere(describe("a monitor is used", ArchitectureTest::usesAMonitor))
        .check(lockless);

    // ArchUnit does not see a synchronized block, but a disassembly does.
    assertThat(synchronizing(lockless)).isEmpty();
    assertThat(synchronizing(LIBRARY.that(simpleName("AbstractLockedMap")))).isNotEmpty();
  }

  private static boolean usesAMonitor(JavaAccess<?> access) {
    return access.getName().matches("wait|notify|notifyAll|synchronized[A-Z].*");
  }

  /** Returns the source file of each class that has a synchronized block or method. */
  private static List<String> synchronizing(JavaClasses types) {
    var listing = new StringWriter();
    var out = new PrintWriter(listing);
    Stream<String> files =
        types.stream().map(type -> type.getSource().orElseThrow().getUri().toString());
    String[] arguments = Stream.concat(Stream.of("-c", "-p"), files).toArray(String[]::new);
    assertThat(JAVAP.run(out, out, arguments)).isZero();
    return Stream.of(listing.toString().split("Compiled from ", -1))
        .filter(SYNCHRONIZED.asPredicate())
        .map(text -> text.lines().findFirst().orElseThrow())
        .toList();
  }

  @Test
  void nothingReachesIntoTheJdk() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "com.sun..", "jdk.internal..")
        .orShould()
        .accessTargetWhere(describe("access checks are lifted", ArchitectureTest::liftsChecks))
        .check(LIBRARY);
  }

  private static boolean liftsChecks(JavaAccess<?> access) {
    return access.getTargetOwner().isAssignableTo(AccessibleObject.class)
        && access.getName().matches("setAccessible|trySetAccessible");
  }

  @Test
  void noThreadIsStarted() {
    noClasses()
        .should()
        .accessTargetWhere(describe("another thread may run", ArchitectureTest::mayStartAThread))
        .check(LIBRARY);
  }

  private static boolean mayStartAThread(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    return (owner.isAssignableTo(Thread.class) && access.getName().matches("<init>|start"))
        || access.getName().matches("parallel([A-Z].*)?")
        || Stream.of(
                Executor.class,
                Executors.class,
                ThreadFactory.class,
                ForkJoinTask.class,
                CompletionStage.class,
                Timer.class,
                Cleaner.class)
            .anyMatch(owner::isAssignableTo);
  }

  @Test
  void onlyQueuesKnowsJcToolsAndOnlyItsQueuesThatNeedNoUnsafe() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Queues.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.jctools..")
        .check(LIBRARY);
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.jctools\\.(?!queues\\.varhandle\\.).*")
        .check(LIBRARY);
  }

  @Test
  void onlyLockMetricsNeedsMicrometer() {
    // By name, since the class cannot be loaded without Micrometer.
    String lockMetrics = ".*\\.diagnostics\\.LockMetrics(\\$.*)?";
    noClasses()
        .that()
        .haveNameNotMatching(lockMetrics)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.micrometer\\..*|" + lockMetrics)
        .check(LIBRARY);
  }

  @ParameterizedTest
  @EnumSource(Library.class)
  void everyPackageIsExportedUnlessItIsInternal(Library library) {
    assertThat(library.descriptor().packages())
        .filteredOn(name -> !name.contains(".internal"))
        .containsExactlyInAnyOrderElementsOf(library.exportedPackages());
  }
}
