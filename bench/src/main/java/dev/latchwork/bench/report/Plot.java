package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Spread;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.w3c.dom.Element;

/**
 * One chart: values with their spread, over a row of categories. JFreeChart draws it into Batik.
 */
final class Plot {
  /** How a plot is laid out. */
  enum Style {
    /** A line for each series, over categories from left to right. */
    LINES,
    /** A row of dots for each category. */
    DOTS,
    /** As {@link #DOTS}, on a logarithmic scale. */
    LOG_DOTS,
    /** As {@link #DOTS}, in closer rows, with whole labels, its own legend and a line at 1. */
    RATIOS
  }

  static final int WIDE = 860;
  static final int NARROW = 400;

  /** The least width that whole labels leave for the values and the legend. */
  private static final int BESIDE_LABELS = 400;

  private static final int LOG_LABEL_WIDTH = 42;
  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Color GRID = new Color(0xDDDDDD);

  private final String title;
  private final Style style;
  private final String categoryLabel;
  private final List<String> categories;
  private final String valueLabel;
  private final Map<String, YIntervalSeries> series = new LinkedHashMap<>();
  private final Map<String, Mark> marks = new LinkedHashMap<>();
  private double reach;

  Plot(
      String title, Style style, String categoryLabel, List<String> categories, String valueLabel) {
    this.title = title;
    this.style = style;
    this.categoryLabel = categoryLabel;
    this.categories = categories;
    this.valueLabel = valueLabel;
  }

  String title() {
    return title;
  }

  /** Returns each series' mark, for a legend. */
  Map<String, Mark> marks() {
    return Collections.unmodifiableMap(marks);
  }

  /** Whether the reader needs {@link #marks} to tell what is shown. */
  boolean needsLegend() {
    return style == Style.LINES || style == Style.LOG_DOTS;
  }

  /** Adds a value to a series, which takes the next mark if it is new. */
  void add(String name, int category, Spread value) {
    add(name, marks.containsKey(name) ? marks.get(name) : Mark.of(marks.size()), category, value);
  }

  void add(String name, Mark mark, int category, Spread value) {
    marks.put(name, mark);
    series
        .computeIfAbsent(name, YIntervalSeries::new)
        .add(category, value.median(), value.low(), value.high());
  }

  /** Fixes the top of a linear scale, so that several plots can share it. */
  void scaleTo(double highest) {
    reach = highest;
  }

  /**
   * Returns an {@code svg} element, whose ids begin with a prefix that is unique in the page. A
   * plot of ratios is wider than asked if its labels need that.
   */
  String toSvg(String idPrefix, int askedWidth)
      throws ParserConfigurationException, TransformerException {
    List<String> labels =
        style == Style.RATIOS
            ? categories
            : categories.stream().map(label -> shortened(label, askedWidth / 2)).toList();
    int labelWidth = labels.stream().mapToInt(Plot::widthOf).max().orElse(0);
    int width =
        style == Style.RATIOS ? Math.max(askedWidth, labelWidth + BESIDE_LABELS) : askedWidth;
    var context =
        SVGGeneratorContext.createDefault(
            DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    context.setPrecision(2);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String prefix) {
            return idPrefix + super.generateID(prefix);
          }
        });
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    int height =
        style == Style.LINES ? 380 : 70 + (style == Style.RATIOS ? 17 : 24) * categories.size();
    chart(labels, width - labelWidth).draw(graphics, new Rectangle2D.Double(0, 0, width, height));
    Element svg = graphics.getRoot();
    svg.setAttribute("viewBox", "0 0 " + width + " " + height);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", title);
    // Batik names the default font Dialog, which no browser knows.
    svg.setAttribute("font-family", "sans-serif");
    svg.removeAttribute("style");
    // It also gives the first defs of every drawing the same id.
    ((Element) svg.getElementsByTagName("defs").item(0)).removeAttribute("id");
    Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
    transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
    StringWriter text = new StringWriter();
    transformer.transform(new DOMSource(svg), new StreamResult(text));
    return text.toString();
  }

  /** Cuts from the middle, since names of classes differ most at their ends. */
  private static String shortened(String label, int room) {
    int[] whole = label.codePoints().toArray();
    String text = label;
    for (int kept = (whole.length - 1) / 2; kept > 0 && widthOf(text) > room; kept--) {
      text = new String(whole, 0, kept) + "…" + new String(whole, whole.length - kept, kept);
    }
    return text;
  }

  private static int widthOf(String text) {
    return (int) Math.ceil(FONT.getStringBounds(text, MEASURE).getWidth());
  }

  private JFreeChart chart(List<String> labels, int valueWidth) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    series.values().forEach(data::addSeries);
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setDrawYError(style != Style.LOG_DOTS);
    renderer.setDefaultLinesVisible(style == Style.LINES);
    List<Mark> inOrder = List.copyOf(marks.values());
    for (int i = 0; i < inOrder.size(); i++) {
      Mark mark = inOrder.get(i);
      renderer.setSeriesPaint(i, mark.paint());
      renderer.setSeriesShape(i, mark.shape());
      renderer.setSeriesShapesFilled(i, mark.filled());
      renderer.setSeriesOutlineStroke(i, new BasicStroke(1.6f));
      renderer.setSeriesStroke(i, new BasicStroke(1.6f));
    }
    XYPlot plot = new XYPlot(data, categoryAxis(labels), valueAxis(valueWidth), renderer);
    plot.setOrientation(
        style == Style.LINES ? PlotOrientation.VERTICAL : PlotOrientation.HORIZONTAL);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setOutlineVisible(false);
    if (style == Style.RATIOS) {
      plot.addRangeMarker(new ValueMarker(1, Color.DARK_GRAY, new BasicStroke(1)));
    }
    JFreeChart chart = new JFreeChart(null, FONT, plot, style == Style.RATIOS);
    chart.setBackgroundPaint(Color.WHITE);
    if (chart.getLegend() != null) {
      chart.getLegend().setPosition(RectangleEdge.RIGHT);
      chart.getLegend().setItemFont(FONT);
    }
    return chart;
  }

  private ValueAxis categoryAxis(List<String> labels) {
    SymbolAxis axis = new SymbolAxis(categoryLabel, labels.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setInverted(style != Style.LINES);
    axis.setRange(-0.5, categories.size() - 0.5);
    axis.setTickUnit(new NumberTickUnit(1));
    return withFont(axis);
  }

  private ValueAxis valueAxis(int width) {
    if (style == Style.LOG_DOTS) {
      var values =
          series.values().stream()
              .flatMapToDouble(
                  each -> IntStream.range(0, each.getItemCount()).mapToDouble(each::getYValue))
              .summaryStatistics();
      double low = Math.floor(Math.log10(values.getMin()));
      double high = Math.ceil(Math.log10(values.getMax()));
      LogAxis axis = new LogAxis(valueLabel);
      axis.setRange(0.8 * Math.pow(10, low), 1.5 * Math.pow(10, high));
      axis.setTickUnit(new NumberTickUnit(Math.ceil((high - low + 1) * LOG_LABEL_WIDTH / width)));
      axis.setNumberFormatOverride(
          NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT));
      return withFont(axis);
    }
    NumberAxis axis = new NumberAxis(valueLabel);
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    if (reach > 0) {
      axis.setRange(0, 1.05 * reach);
    }
    return withFont(axis);
  }

  private static ValueAxis withFont(ValueAxis axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    return axis;
  }
}
