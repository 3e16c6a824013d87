package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.sample.CornerPlot;
import org.bed.knime.core.plot.sample.Sample;
import org.bed.knime.core.table.Table;

/** What is known about the parameters. */
public final class BeliefPicture {
  private static final int MOST_DRAWN = 5;
  private static final String MODE = "Most probable value";

  private BeliefPicture() {}

  /**
   * A density for one parameter, a joint density for two, and a corner plot of the first five for
   * more.
   *
   * @param ensemble equally weighted samples, with a column for each parameter
   * @param parameters the parameters to draw
   * @param summary gives each parameter's mode, in the columns parameter and map
   */
  public static LazyPicture of(Table ensemble, List<String> parameters, Table summary) {
    return LazyPicture.of(() -> figure(ensemble, parameters, summary));
  }

  private static Figure figure(Table ensemble, List<String> parameters, Table summary) {
    double[] modes = Cells.numbers(summary, "map");
    List<Sample> samples = new ArrayList<>();
    for (String name : parameters.subList(0, Math.min(MOST_DRAWN, parameters.size()))) {
      double[] values = Cells.numbers(ensemble, name);
      int[] rows = Cells.rowsWith(summary, "parameter", name);
      if (!Cells.isEmpty(values)) {
        samples.add(Sample.of(name, values, rows.length == 0 ? Double.NaN : modes[rows[0]]));
      }
    }
    if (samples.isEmpty()) {
      return Figure.message(Charts.NOTHING, "There are no samples of an uncertain parameter.");
    }
    List<String> flat = samples.stream().filter(Sample::isFlat).map(Sample::name).toList();
    samples.replaceAll(sample -> flat.contains(sample.name()) ? sample.unmarked() : sample);
    Figure figure = draw(samples);
    if (!flat.isEmpty()) {
      figure.note("No value of " + String.join(" or ", flat) + " stands out.");
    }
    if (samples.size() < parameters.size()) {
      figure.note(
          parameters.size() > MOST_DRAWN && samples.size() == MOST_DRAWN
              ? "Only the first 5 of the " + parameters.size() + " parameters are drawn."
              : "Only "
                  + samples.size()
                  + " of the "
                  + parameters.size()
                  + " parameters are drawn.");
    }
    int outside = Cells.rows(ensemble.rowCount(), row -> isOutside(samples, row)).length;
    return Charts.noteOutside(figure, outside, ensemble.rowCount() + " samples");
  }

  private static Figure draw(List<Sample> samples) {
    Sample first = samples.get(0);
    if (samples.size() == 1) {
      return Figure.of("Belief about " + first.name(), CornerPlot.single(first, MODE));
    }
    if (samples.size() == 2) {
      Sample second = samples.get(1);
      Panel panel = CornerPlot.pair(first, second, MODE);
      return Figure.of(
          "Belief about " + first.name() + " and " + second.name(),
          Charts.isPlace(first.name(), second.name()) ? panel.toScale() : panel);
    }
    return CornerPlot.of("Belief about the parameters", samples, MODE)
        .note("Curves show one parameter, the other panels a pair; darker is more probable.");
  }

  private static boolean isOutside(List<Sample> samples, int row) {
    for (Sample sample : samples) {
      if (!Double.isNaN(sample.values()[row]) && !sample.span().holds(sample.values()[row])) {
        return true;
      }
    }
    return false;
  }
}
