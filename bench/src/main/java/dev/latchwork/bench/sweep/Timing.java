package dev.latchwork.bench.sweep;

/**
 * The nanoseconds that one call takes on each twin, at one size.
 *
 * @param confirmed whether JMH measured them, and not the screen
 */
public record Timing(
    String container, String call, int size, double ours, double jdk, boolean confirmed) {
  /** The least ratio that the project aims for. */
  public static final double FLOOR = 0.7;

  /** Returns our speed as a multiple of the JDK's. */
  public double ratio() {
    return jdk / ours;
  }

  /** Returns the line by which a screening JVM reports this. */
  String line() {
    return String.join("\t", container, call, "" + size, "" + ours, "" + jdk);
  }

  static Timing parse(String line) {
    String[] columns = line.split("\t", -1);
    return new Timing(
        columns[0],
        columns[1],
        Integer.parseInt(columns[2]),
        Double.parseDouble(columns[3]),
        Double.parseDouble(columns[4]),
        false);
  }
}
