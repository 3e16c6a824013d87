package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.bed.knime.core.belief.Bands;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Fit;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Provenance;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/** The measurements within the model's bands, and their residuals below. */
public final class FitPicture {
  /** Enough places for a smooth curve. */
  private static final int CURVE = 160;

  /** More points than this only blacken the picture. */
  private static final int MOST_DRAWN = 1500;

  /** Above this many points, small ones hide less of each other. */
  private static final int MOST_DOTS = 150;

  /** Positive values that span this factor go on an axis of powers of ten. */
  private static final double DECADES = 300;

  private final Measurements data;
  private final int[] rows;
  private final double[] residuals;
  private final boolean logarithmic;

  private final String label;

  private FitPicture(Measurements data, double[] scores, Noise noise, String label) {
    this.data = data;
    this.label = label;
    rows = Vectors.evenly(Math.min(MOST_DRAWN, data.size()), data.size());
    residuals = Vectors.select(scores, rows);
    logarithmic =
        spansDecades(data.values()) && (noise.family() == Family.LOGNORMAL || noise.relative() > 0);
  }

  /**
   * Each response has its own pair of panels. Draws against the design variable if only one varies,
   * and otherwise against the row. The model is run now, as it may be closed when the picture is
   * asked for.
   */
  public static LazyPicture of(Belief belief, Fit fit, Variables variables, Monitor monitor) {
    Measurements all = belief.earlier();
    Noise noise = belief.simulator().noise();
    List<String> measured = all.source().measured();
    List<int[]> parts = belief.simulator().observation().rowsByResponse(all.design());
    List<Supplier<List<Panel>>> pairs = new ArrayList<>();
    for (int part : Vectors.indices(parts.size(), each -> parts.get(each).length > 0)) {
      String label =
          !noise.responses().isEmpty()
              ? noise.responses().names().get(part)
              : measured.equals(List.of(Provenance.VALUE)) ? "Value" : Names.list(measured);
      pairs.add(
          panels(
              new FitPicture(
                  all.select(parts.get(part)),
                  Vectors.select(fit.residuals(), parts.get(part)),
                  noise.part(part),
                  label),
              belief,
              variables,
              monitor));
    }
    int drawn = parts.stream().mapToInt(rows -> Math.min(MOST_DRAWN, rows.length)).sum();
    return LazyPicture.of(
        () -> {
          Figure figure =
              Figure.of(
                  "The fit to the measurements",
                  pairs.size() == 1 ? 1 : 2,
                  pairs.stream().flatMap(pair -> pair.get().stream()).toList());
          figure.note(
              "If the model and its noise are right, 19 in 20 residuals lie in the grey band.");
          return drawn < all.size()
              ? figure.note(drawn + " of the " + all.size() + " measurements are drawn.")
              : figure;
        });
  }

  private static Supplier<List<Panel>> panels(
      FitPicture picture, Belief belief, Variables variables, Monitor monitor) {
    Design drawn = picture.data.design().select(picture.rows);
    double[][] columns = Vectors.transpose(picture.data.design().narrowed(variables.size()).rows());
    int[] varying =
        Vectors.indices(columns.length, column -> Cells.distinct(columns[column]).length > 1);
    if (varying.length != 1 || variables.coding(varying[0]).isCategory()) {
      double[] numbers =
          Arrays.stream(picture.rows).mapToDouble(picture.data.source()::rowNumber).toArray();
      Supplier<Bands> bands = Bands.of(belief, drawn, monitor);
      return () ->
          picture.panels(Axis.whole("Row of the measurements"), numbers, numbers, bands.get());
    }
    int variable = varying[0];
    double[] x = Vectors.select(columns[variable], picture.rows);
    boolean wide = spansDecades(x) && isCrowdedLow(x);
    Axis axis =
        wide
            ? Axis.logarithmic(variables.get(variable))
            : Axes.of(variables.get(variable), variables.coding(variable));
    // Between the readings, a simulator would need new requests and a row's own noise is unknown.
    Design curve =
        belief.simulator().cost() == Cost.REQUESTS || hasOwnSettings(drawn, variables.size())
            ? drawn.select(Vectors.descending(Vectors.plus(new double[x.length], -1, x)))
            : curve(drawn.row(0), variable, Span.of(x), wide);
    Supplier<Bands> bands = Bands.of(belief, curve, monitor);
    return () -> picture.panels(axis, x, Vectors.column(curve.rows(), variable), bands.get());
  }

  private static boolean spansDecades(double[] values) {
    Span span = Span.of(values);
    return span.lower() > 0 && span.upper() > DECADES * span.lower();
  }

  /** Whether half of the values lie in the lowest tenth of an ordinary axis. */
  private static boolean isCrowdedLow(double[] values) {
    double[] distinct = Cells.distinct(values);
    return Vectors.quantile(distinct, 0.5) < distinct[distinct.length - 1] / 10;
  }

  private static boolean hasOwnSettings(Design design, int variables) {
    double[] first = design.row(0);
    return Arrays.stream(design.rows())
        .anyMatch(
            row -> !Arrays.equals(row, variables, row.length, first, variables, first.length));
  }

  private static Design curve(double[] model, int variable, Span span, boolean logarithmic) {
    double[][] places = new double[CURVE][];
    for (int index = 0; index < CURVE; index++) {
      double share = index / (CURVE - 1.0);
      places[index] = model.clone();
      double value =
          logarithmic
              ? span.lower() * Math.pow(span.upper() / span.lower(), share)
              : span.lower() + share * span.width();
      places[index][variable] = Math.min(value, span.upper());
    }
    return Design.of(places);
  }

  private List<Panel> panels(Axis across, double[] x, double[] along, Bands bands) {
    double[] values = Vectors.select(data.values(), rows);

    Axis up =
        logarithmic
            ? Axis.logarithmic(label)
                .over(new Span(Span.of(values).lower() / 3, Span.of(values).upper() * 3))
            : Axis.linear(label);
    Panel top =
        new Panel(across, up)
            .band("95% of readings", Ink.GREY, along, bands.readings()[0], bands.readings()[1])
            .band("95% interval of the model", Ink.BLUE, along, bands.model()[0], bands.model()[1])
            .line("Most probable model", Ink.BLUE, Pen.SOLID, along, bands.centre());
    double[] ends = {along[0], along[along.length - 1]};
    Panel bottom =
        new Panel(across, Axis.linear("Residual (sds)"))
            .band(
                "95% of readings",
                Ink.GREY, ends, Vectors.filled(2, -Cells.Z95), Vectors.filled(2, Cells.Z95))
            .line("", Ink.BLUE, Pen.THIN, ends, new double[2]);
    return List.of(scatter(top, x, values), scatter(bottom, x, residuals));
  }

  private Panel scatter(Panel panel, double[] x, double[] y) {
    List<String> labels =
        List.of("Only known to be below", "Measurement", "Only known to be above");
    List<Marker> markers =
        List.of(
            Marker.DIAMOND, rows.length > MOST_DOTS ? Marker.SPECK : Marker.DOT, Marker.TRIANGLE);
    for (int side : new int[] {0, -1, 1}) {
      int[] own = Cells.rows(rows.length, index -> data.sides()[rows[index]] == side);
      panel.points(
          labels.get(side + 1),
          side == 0 ? Ink.BLACK : Ink.ORANGE,
          markers.get(side + 1),
          Cells.pick(x, own),
          Cells.pick(y, own));
    }
    return panel;
  }
}
