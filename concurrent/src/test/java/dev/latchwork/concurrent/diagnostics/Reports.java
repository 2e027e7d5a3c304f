package dev.latchwork.concurrent.diagnostics;

import java.util.List;

/** Reports on one name, which other tests' containers might crowd out of the whole report. */
public final class Reports {
  private Reports() {}

  /** Returns the report as it would be if no other name were metered. */
  public static String on(String name) {
    return Report.of(List.of(Diagnostics.snapshot(name).orElseThrow()));
  }
}
