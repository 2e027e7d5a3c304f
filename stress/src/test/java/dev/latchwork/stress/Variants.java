package dev.latchwork.stress;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a jcstress test once for each name, in a JVM of its own. The test learns which one it is
 * from {@code System.getProperty(Variants.PROPERTY)}. On an outer class, it serves the nested tests
 * that have none of their own.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Variants {
  /** The system property that holds the name. */
  String PROPERTY = "stress.variant";

  /** The variants that must pass. */
  String[] value();

  /** The variants that must show a forbidden outcome, which proves that the test can fail. */
  String[] broken() default {};
}
