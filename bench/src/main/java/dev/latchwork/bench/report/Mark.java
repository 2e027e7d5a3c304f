package dev.latchwork.bench.report;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How one series of a chart looks. Any two marks differ both in colour and in marker. */
record Mark(int colour, Outline outline, boolean filled) {
  /** Paul Tol's muted scheme, made for colour-blind readers, black, and two of his vibrant one. */
  private static final int[] COLOURS = {
    0x332288, 0xCC6677, 0x117733, 0x88CCEE, 0xDDCC77, 0x882255, 0x44AA99, 0x999933, 0xAA4499,
    0x000000, 0xEE7733, 0x0077BB
  };

  /** How many marks there are, and so the most series that a chart can hold. */
  static final int COUNT = COLOURS.length;

  /** A polygon whose corners lie alternately at two distances from its centre. */
  enum Outline {
    CIRCLE(16, 0, 4, 4),
    SQUARE(4, 45, 5, 5),
    TRIANGLE(3, 0, 5.5, 5.5),
    DIAMOND(4, 0, 5.5, 4),
    WEDGE(3, 180, 5.5, 5.5),
    STAR(10, 0, 6.5, 2.8);

    private final int corners;
    private final int degrees;
    private final double even;
    private final double odd;

    Outline(int corners, int degrees, double even, double odd) {
      this.corners = corners;
      this.degrees = degrees;
      this.even = even;
      this.odd = odd;
    }

    private List<Point2D> points() {
      return IntStream.range(0, corners).mapToObj(this::corner).toList();
    }

    private Point2D corner(int index) {
      double angle = Math.toRadians(degrees + 360.0 * index / corners);
      double radius = index % 2 == 0 ? even : odd;
      return new Point2D.Double(radius * Math.sin(angle), -radius * Math.cos(angle));
    }
  }

  /** Returns the mark with this index, which is below {@link #COUNT}. */
  static Mark of(int index) {
    Outline[] outlines = Outline.values();
    return new Mark(COLOURS[index], outlines[index % outlines.length], index < outlines.length);
  }

  Color paint() {
    return new Color(colour);
  }

  Shape shape() {
    List<Point2D> points = outline.points();
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).getX(), points.get(0).getY());
    points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
    path.closePath();
    return path;
  }

  /** Returns an {@code svg} element that shows the marker, for a legend. */
  String toSvg() {
    String stroke = String.format(Locale.ROOT, "#%06x", colour);
    return String.format(
        Locale.ROOT,
        "<svg viewBox=\"-8 -8 16 16\" aria-hidden=\"true\">"
            + "<polygon points=\"%s\" stroke=\"%s\" stroke-width=\"1.6\" fill=\"%s\"/></svg>",
        outline.points().stream()
            .map(point -> Table.decimal(point.getX()) + "," + Table.decimal(point.getY()))
            .collect(Collectors.joining(" ")),
        stroke,
        filled ? stroke : "none");
  }
}
