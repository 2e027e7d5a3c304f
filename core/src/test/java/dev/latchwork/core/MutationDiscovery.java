package dev.latchwork.core;

import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Makes mutation testing cheaper. Each of the JVMs that PIT starts lists its tests by running them
 * all, before it has a mutant, and ignores the results. This skips their bodies in that pass alone.
 * Only the {@code mutation} profile turns it on.
 */
public final class MutationDiscovery implements InvocationInterceptor {
  private static final String LISTING =
      "org.pitest.mutationtest.execute.MutationTestMinion.findTestsForTestClasses";

  /** One test does run, so that loading the test libraries is not taken for a mutant's hang. */
  private static boolean warm;

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    runUnlessListing(test);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    runUnlessListing(test);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext call, ExtensionContext context)
      throws Throwable {
    runUnlessListing(test);
  }

  private static void runUnlessListing(Invocation<Void> test) throws Throwable {
    if (warm
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            LISTING.equals(frame.getClassName() + "." + frame.getMethodName())))) {
      test.skip();
    } else {
      warm = true;
      test.proceed();
    }
  }
}
