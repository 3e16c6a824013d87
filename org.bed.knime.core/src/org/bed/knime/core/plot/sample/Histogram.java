package org.bed.knime.core.plot.sample;

import java.util.List;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Span;

/** Counts samples in bins of equal width. */
public final class Histogram {
  private Histogram() {}

  /**
   * A panel with the histograms of several samples stacked on each other, in the series colours.
   *
   * @param span what the bins cover; values outside are not counted
   * @param labels the legend's text for each sample
   */
  public static Panel stacked(
      String quantity, String counted, Span span, List<String> labels, List<double[]> samples) {
    Span covered = span.drawable();
    int total = samples.stream().mapToInt(sample -> sample.length).sum();
    // An odd count puts a constant value in the middle of a bin.
    int bins = Math.max(9, Math.min(61, (int) Math.sqrt(total))) | 1;
    double[] edges = new double[bins + 1];
    for (int edge = 0; edge <= bins; edge++) {
      edges[edge] = covered.at((double) edge / bins);
    }
    Panel panel =
        new Panel(Axis.linear(quantity).over(covered.padded(0.03)), Axis.whole(counted).fromZero());
    double[] bottoms = new double[bins];
    for (int index = 0; index < samples.size(); index++) {
      double[] tops = bottoms.clone();
      for (double value : samples.get(index)) {
        if (covered.holds(value)) {
          tops[bin(covered, bins, value)]++;
        }
      }
      panel.bars(labels.get(index), Ink.series(index), edges, bottoms, tops);
      bottoms = tops;
    }
    return panel;
  }

  /** The bin of a value that the span holds. */
  static int bin(Span span, int bins, double value) {
    return Math.min(bins - 1, (int) (span.shareOf(value) * bins));
  }
}
