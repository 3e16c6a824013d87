package org.bed.knime.benchmarks.micro;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.plot.png.HeatMapImage;
import org.bed.knime.core.plot.png.PngEncoder;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.GrayPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Milliseconds to paint and to encode one heat map, by our classes and by the libraries'. A job
 * draws only a few pictures, so each is timed once in a fresh Java.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 5, jvmArgsAppend = "-Djava.awt.headless=true")
@State(Scope.Thread)
public class PictureBenchmark {
  // The grid of a joint density, and the frame that it fills.
  private static final int POINTS = 121;
  private static final int WIDTH = 860;
  private static final int HEIGHT = 600;
  private static final Span UNIT = new Span(0, 1);

  private final double[] places = new double[POINTS];
  private final double[][] values = new double[POINTS][POINTS];
  private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
  private final int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();

  /** Fills the grid and the image with one hill, and starts Java's graphics. */
  @Setup
  public void fill() {
    Arrays.setAll(places, index -> (index + 0.5) / POINTS);
    for (int row = 0; row < POINTS; row++) {
      double y = places[row];
      Arrays.setAll(values[row], column -> hill(places[column], y));
    }
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      double y = Math.floor((double) pixel / WIDTH) / HEIGHT;
      pixels[pixel] = Palette.VIRIDIS.rgb(hill((double) (pixel % WIDTH) / WIDTH, y));
    }
    plot(new XYPlot());
  }

  /** {@link PngEncoder}. */
  @Benchmark
  public byte[] encodeOwn() {
    return PngEncoder.encode(pixels, WIDTH);
  }

  /** Java's own encoder. */
  @Benchmark
  public byte[] encodeImageIo() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", file);
    return file.toByteArray();
  }

  /** {@link HeatMapImage}, as an image in a plot. */
  @Benchmark
  public BufferedImage paintOwn() {
    Grid grid = new Grid(places, places, values);
    BufferedImage map = HeatMapImage.paint(grid, Palette.VIRIDIS, UNIT, WIDTH, HEIGHT);
    XYPlot plot = new XYPlot();
    plot.addAnnotation(new XYDataImageAnnotation(map, 0, 0, 1, 1));
    return plot(plot);
  }

  /** JFreeChart's blocks. */
  @Benchmark
  public BufferedImage paintBlocks() {
    double[][] cells = new double[3][POINTS * POINTS];
    for (int cell = 0; cell < POINTS * POINTS; cell++) {
      cells[0][cell] = places[cell % POINTS];
      cells[1][cell] = places[cell / POINTS];
      cells[2][cell] = values[cell / POINTS][cell % POINTS];
    }
    DefaultXYZDataset dataset = new DefaultXYZDataset();
    dataset.addSeries(0, cells);
    XYBlockRenderer blocks = new XYBlockRenderer();
    blocks.setBlockWidth(1.0 / POINTS);
    blocks.setBlockHeight(1.0 / POINTS);
    blocks.setPaintScale(new GrayPaintScale());
    return plot(new XYPlot(dataset, null, null, blocks));
  }

  private static BufferedImage plot(XYPlot plot) {
    plot.setDomainAxis(unitAxis());
    plot.setRangeAxis(unitAxis());
    BufferedImage drawn = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = drawn.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    plot.draw(graphics, new Rectangle(WIDTH, HEIGHT), null, null, null);
    graphics.dispose();
    return drawn;
  }

  private static NumberAxis unitAxis() {
    NumberAxis axis = new NumberAxis();
    axis.setRange(0, 1);
    axis.setVisible(false);
    return axis;
  }

  private static double hill(double x, double y) {
    return Math.exp(-12 * (Math.pow(x - 0.4, 2) + Math.pow(y - x, 2)));
  }
}
