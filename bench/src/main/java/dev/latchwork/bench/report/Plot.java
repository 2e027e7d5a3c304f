package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Spread;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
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
    /** As {@link #DOTS}, in closer rows, with a legend and a line at 1. */
    RATIOS
  }

  private static final int WIDTH = 860;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Color GRID = new Color(0xDDDDDD);

  /** Paul Tol's muted scheme, which stays distinct to colour-blind readers, and black. */
  private static final int[] COLOURS = {
    0x332288, 0xCC6677, 0x117733, 0x88CCEE, 0xDDCC77, 0x882255, 0x44AA99, 0x999933, 0xAA4499,
    0x000000
  };

  private final String title;
  private final Style style;
  private final String categoryLabel;
  private final List<String> categories;
  private final String valueLabel;
  private final Map<String, YIntervalSeries> series = new LinkedHashMap<>();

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

  void add(String name, int category, Spread value) {
    series
        .computeIfAbsent(name, YIntervalSeries::new)
        .add(category, value.median(), value.low(), value.high());
  }

  /** Returns an {@code svg} element, whose ids begin with a prefix that is unique in the page. */
  String toSvg(String idPrefix) throws ParserConfigurationException, TransformerException {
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
        style == Style.LINES
            ? Math.max(380, 20 * series.size())
            : 70 + (style == Style.RATIOS ? 17 : 24) * categories.size();
    chart().draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
    Element svg = graphics.getRoot();
    svg.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", title);
    // Batik names the default font Dialog, which no browser knows.
    svg.setAttribute("font-family", "sans-serif");
    svg.removeAttribute("style");
    Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
    transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
    StringWriter text = new StringWriter();
    transformer.transform(new DOMSource(svg), new StreamResult(text));
    return text.toString();
  }

  private JFreeChart chart() {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    series.values().forEach(data::addSeries);
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setDrawYError(style != Style.LOG_DOTS);
    renderer.setDefaultLinesVisible(style == Style.LINES);
    for (int i = 0; i < series.size(); i++) {
      renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      renderer.setSeriesStroke(i, new BasicStroke(1.6f));
    }
    XYPlot plot = new XYPlot(data, categoryAxis(), valueAxis(), renderer);
    plot.setOrientation(
        style == Style.LINES ? PlotOrientation.VERTICAL : PlotOrientation.HORIZONTAL);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setOutlineVisible(false);
    if (style == Style.RATIOS) {
      plot.addRangeMarker(new ValueMarker(1, Color.DARK_GRAY, new BasicStroke(1)));
    }
    JFreeChart chart = new JFreeChart(null, FONT, plot, style != Style.DOTS);
    chart.setBackgroundPaint(Color.WHITE);
    if (chart.getLegend() != null) {
      chart.getLegend().setPosition(RectangleEdge.RIGHT);
      chart.getLegend().setItemFont(FONT);
    }
    return chart;
  }

  private ValueAxis categoryAxis() {
    SymbolAxis axis = new SymbolAxis(categoryLabel, categories.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setInverted(style != Style.LINES);
    axis.setRange(-0.5, categories.size() - 0.5);
    axis.setTickUnit(new NumberTickUnit(1));
    return withFont(axis);
  }

  private ValueAxis valueAxis() {
    var format = new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.ROOT));
    if (style == Style.LOG_DOTS) {
      LogAxis axis = new LogAxis(valueLabel);
      axis.setTickUnit(new NumberTickUnit(1));
      axis.setNumberFormatOverride(format);
      var values =
          series.values().stream()
              .flatMapToDouble(
                  each -> IntStream.range(0, each.getItemCount()).mapToDouble(each::getYValue))
              .summaryStatistics();
      axis.setRange(
          0.8 * Math.pow(10, Math.floor(Math.log10(values.getMin()))),
          1.5 * Math.pow(10, Math.ceil(Math.log10(values.getMax()))));
      return withFont(axis);
    }
    NumberAxis axis = new NumberAxis(valueLabel);
    axis.setNumberFormatOverride(format);
    return withFont(axis);
  }

  private static ValueAxis withFont(ValueAxis axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    return axis;
  }
}
