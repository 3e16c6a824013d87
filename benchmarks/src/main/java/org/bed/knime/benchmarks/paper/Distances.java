package org.bed.knime.benchmarks.paper;

import java.util.List;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.support.Vectors;

/**
 * How far individual posteriors are from two proposals.
 *
 * @param toPlain each one's distance to the plainer proposal
 * @param toBetter its distance to the proposal that should be nearer
 */
record Distances(double[] toPlain, double[] toBetter) {
  /** The count, both means, and how many are nearer the second proposal. */
  List<String> row(String name) {
    int nearer = Vectors.indices(toPlain.length, each -> toBetter[each] < toPlain[each]).length;
    return List.of(
        name,
        Report.fixed(toPlain.length, 0),
        Report.fixed(Vectors.mean(toPlain), 2),
        Report.fixed(Vectors.mean(toBetter), 2),
        Report.fixed(nearer, 0));
  }

  Panel panel(String plain, String better, Ink ink) {
    double[] diagonal = {0, 1.05 * Span.of(toPlain, toBetter).upper()};
    Span span = Span.of(diagonal);
    return new Panel(Axis.linear(plain).over(span), Axis.linear(better).over(span))
        .toScale()
        .line("Equally far", Ink.BLACK, Pen.DASHED, diagonal, diagonal)
        .points("", ink, Marker.SPECK, toPlain, toBetter);
  }
}
