package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.eki.Groups;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.plot.sample.Density;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.step.picture.GroupsPicture;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The structural case's groups, and how much nearer their proposals are than the global one. */
final class GroupedProposals {
  private static final int SAMPLES = 5000;
  private static final int GROUPS = 3;
  private static final int SHOWN_WEIGHTS = 4;
  private static final int SHOWN_MEMBERS = 150;
  private static final int BINS = 41;
  private static final Seed SEED = new Seed(1);
  private static final List<String> POSTERIORS =
      List.of("Global pooled posterior", "Grouped pooled posterior", "Individual posterior");

  private final PooledUpdate update;
  private final Groups groups;
  private final double[] readings;

  private GroupedProposals(Sensor sensor) {
    OuterSamples outer = sensor.outer(SAMPLES, SEED);
    update = PooledUpdate.of(sensor, outer, sensor.draw(SAMPLES, SEED.child("inner").random()));
    groups = update.grouping().split(GROUPS, SEED);
    readings = outer.readings()[0];
  }

  static void run(Report report) throws IOException {
    GroupedProposals proposals = new GroupedProposals(Case.STRUCTURAL.sensor());
    report.picture("groups", proposals.histogram());
    proposals.distances(report);
    report.picture("corner", proposals.corner());
  }

  private Figure histogram() {
    Table grouped =
        Table.of(
            "grouped",
            List.of(
                Column.numbers("y[1]", readings),
                Column.numbers("ess", update.grouping().ess()),
                Column.integers(
                    "group", Arrays.stream(groups.labels()).map(label -> label + 1).toArray())));
    return GroupsPicture.of(grouped, EssGrouping.defaultThreshold(update.sensor().dimension()))
        .figure();
  }

  /**
   * With one gain and the same perturbations, the ensembles differ only by a shift along a line, in
   * proportion to their mean observations. The length of that shift is their Wasserstein distance.
   */
  private void distances(Report report) throws IOException {
    int highest = Vectors.argMax(readings);
    double global = Vectors.mean(readings);
    double[] shift =
        Vectors.plus(update.towards(new int[] {highest}, SEED)[0], -1, update.global(SEED)[0]);
    double perUnit = Math.sqrt(Vectors.dot(shift, shift)) / (readings[highest] - global);
    List<List<String>> rows = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    for (int group = 0; group < groups.count(); group++) {
      double[] own = Vectors.select(readings, groups.members(group));
      double pooled = Vectors.mean(own);
      Distances distances =
          new Distances(
              Arrays.stream(own).map(reading -> perUnit * Math.abs(reading - global)).toArray(),
              Arrays.stream(own).map(reading -> perUnit * Math.abs(reading - pooled)).toArray());
      rows.add(distances.row(Integer.toString(group + 1)));
      panels.add(
          distances
              .panel("To the global pool", "To the group's pool", Ink.series(group))
              .titled("Group " + (group + 1)));
    }
    report.table(
        "Distance from each individual posterior, in prior sds",
        List.of(
            "group",
            "count",
            "mean, to the global pool",
            "mean, to the group's",
            "nearer the group's"),
        rows);
    report.picture(
        "distances",
        Figure.of("Distance from each individual posterior, in prior sds", panels.size(), panels));
  }

  /** For an outcome in the upper tail: the weights that it moves most, and one that it leaves. */
  private Figure corner() {
    int outcome = Vectors.descending(readings)[SAMPLES / 100];
    List<double[][]> ensembles =
        List.of(
            update.global(SEED),
            update.towards(groups.members(groups.labels()[outcome]), SEED),
            update.towards(new int[] {outcome}, SEED));
    int[] byShift =
        Vectors.descending(
            Arrays.stream(Vectors.plus(ensembles.get(2)[0], -1, ensembles.get(0)[0]))
                .map(Math::abs)
                .toArray());
    int[] shown = Arrays.copyOf(byShift, SHOWN_WEIGHTS);
    shown[SHOWN_WEIGHTS - 1] = byShift[byShift.length - 1];
    List<Panel> panels = new ArrayList<>();
    for (int row = 0; row < SHOWN_WEIGHTS; row++) {
      for (int column = 0; column < SHOWN_WEIGHTS; column++) {
        panels.add(cell(ensembles, shown[column], shown[row], row > column));
      }
    }
    return Figure.of("Three posteriors of the network's weights", SHOWN_WEIGHTS, panels)
        .note(
            "For the outcome at the 99th percentile, y = "
                + Numbers.brief(readings[outcome], 2)
                + ".")
        .note(
            "Below the diagonal, 68% regions; above it, the first " + SHOWN_MEMBERS + " members.");
  }

  private Panel cell(List<double[][]> ensembles, int across, int up, boolean contours) {
    Prior prior = update.sensor().simulator().prior();
    Span wide = span(prior, ensembles, across);
    Span high = span(prior, ensembles, up);
    Panel panel =
        new Panel(
            Axis.linear(prior.names().get(across)).over(wide),
            across == up
                ? Axis.linear("Density").fromZero()
                : Axis.linear(prior.names().get(up)).over(high));
    for (int index = 0; index < ensembles.size(); index++) {
      double[] x = prior.values(ensembles.get(index), across);
      double[] y = prior.values(ensembles.get(index), up);
      Ink ink = Ink.series(index);
      if (across == up) {
        Grid density = Density.of(x, wide).grid();
        panel.line(POSTERIORS.get(index), ink, Pen.SOLID, density.x(), density.values()[0]);
      } else if (contours) {
        Density density = Density.of(x, y, wide, high, BINS);
        panel.contour("", ink, density.grid(), density.levelHolding(0.68));
      } else {
        panel.points(
            "",
            ink,
            Marker.SPECK,
            Arrays.copyOf(x, SHOWN_MEMBERS),
            Arrays.copyOf(y, SHOWN_MEMBERS));
      }
    }
    return panel;
  }

  private static Span span(Prior prior, List<double[][]> ensembles, int coordinate) {
    return Span.of(
        ensembles.stream()
            .map(points -> prior.values(points, coordinate))
            .toArray(double[][]::new));
  }
}
