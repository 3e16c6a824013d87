package org.bed.knime.core.step.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** A campaign stage by stage: where it measured, what it came to believe and what it learned. */
public final class CampaignPicture {
  private static final String TITLE = "Campaign by stage";
  private static final String MEASURED = "Measurement";
  private static final String FOR_ERROR = "Measurement for the model's error";
  private static final int MOST_PHYSICAL = 4;
  private static final int MOST_ERROR = 3;

  private final Table stages;
  private final double[] stage;

  private CampaignPicture(Table stages) {
    this.stages = stages;
    this.stage = Cells.numbers(stages, "stage");
  }

  /**
   * Panels for the sensor's path, the first four physical parameters, up to three error parameters
   * and the information gained.
   *
   * @param stages one row for each stage
   * @param moving the design variables that the campaign chooses
   * @param physical the parameters that have the columns p_map and p_sd
   * @param error the error parameters, which have columns of their own names
   */
  public static LazyPicture of(
      Table stages, Variables moving, List<String> physical, List<String> error) {
    return LazyPicture.of(() -> new CampaignPicture(stages).figure(moving, physical, error));
  }

  private Figure figure(Variables moving, List<String> physical, List<String> error) {
    if (Cells.isEmpty(stage)) {
      return Figure.message(TITLE, "The campaign has no stages.");
    }
    List<Panel> panels = new ArrayList<>();
    if (!moving.isEmpty()) {
      panels.add(moving.size() == 1 ? choice(moving) : path(moving));
    }
    physical.stream().limit(MOST_PHYSICAL).forEach(name -> panels.add(estimate(name)));
    if (error.size() <= MOST_ERROR) {
      for (String name : error) {
        panels.add(dotted(byStage(name).titled("Error parameter"), "", Ink.PINK, name));
      }
    }
    panels.add(information());
    int columns = panels.size() <= 2 || panels.size() == 4 ? 2 : 3;
    Figure figure = Figure.of(TITLE, Math.min(columns, panels.size()), panels);
    if (moving.size() > 2) {
      figure.note("The path shows the first 2 of the " + moving.size() + " design variables.");
    }
    if (physical.size() > MOST_PHYSICAL) {
      figure.note("Only the first 4 of the " + physical.size() + " parameters are drawn.");
    }
    if (error.size() > MOST_ERROR) {
      figure.note("The " + error.size() + " error parameters are in the table of stages.");
    }
    return figure;
  }

  private Panel path(Variables moving) {
    double[] x = places(moving, 0, "");
    double[] y = places(moving, 1, "");
    double[] errorX = places(moving, 0, "_error");
    double[] errorY = places(moving, 1, "_error");
    Span across = Span.of(x, errorX).padded(0.18);
    Span up = Span.of(y, errorY).padded(0.18);
    return new Panel(axis(moving, 0).over(across), axis(moving, 1).over(up))
        .titled("Where it measured")
        .line("", Ink.RED, Pen.THIN, x, y)
        .points(FOR_ERROR, Ink.BLACK, Marker.TRIANGLE, errorX, errorY)
        .numbered(MEASURED, Ink.RED, x, y);
  }

  private Panel choice(Variables moving) {
    double[] first = places(moving, 0, "");
    return new Panel(Axis.whole("Stage"), axis(moving, 0))
        .titled("Where it measured")
        .line("", Ink.RED, Pen.SOLID, stage, first)
        .points(MEASURED, Ink.RED, Marker.DOT, stage, first)
        .points(FOR_ERROR, Ink.BLACK, Marker.TRIANGLE, stage, places(moving, 0, "_error"));
  }

  private static Axis axis(Variables moving, int variable) {
    return Axes.of(moving.get(variable), moving.coding(variable));
  }

  /** A variable's column as the numbers that its axis stands for; NaN where a cell is empty. */
  private double[] places(Variables moving, int variable, String suffix) {
    String name = moving.get(variable) + suffix;
    Coding coding = moving.coding(variable);
    double[] places = column(name);
    if (!(coding instanceof Reals)) {
      Column cells = stages.require(name);
      Arrays.setAll(
          places, row -> cells.isMissing(row) ? Double.NaN : coding.number(cells.text(row)));
    }
    return places;
  }

  private Panel estimate(String name) {
    double[] modes = column(name + "_map");
    double[] spreads = column(name + "_sd");
    Panel panel =
        dotted(byStage(name).titled("Estimate"), "Most probable value", Ink.BLUE, name + "_map");
    return panel.band(
        "\u00b1 2 standard deviations",
        Ink.BLUE,
        stage,
        Cells.shifted(modes, -2, spreads),
        Cells.shifted(modes, 2, spreads));
  }

  private Panel information() {
    Panel panel =
        new Panel(Axis.whole("Stage"), Axis.linear("Nats").fromZero()).titled("Information");
    panel
        .line("Information expected", Ink.ORANGE, Pen.DASHED, stage, column("eig"))
        .points("", Ink.ORANGE, Marker.DIAMOND, stage, column("eig"));
    return dotted(panel, "Information gained", Ink.GREEN, "information_gain");
  }

  private Panel dotted(Panel panel, String label, Ink ink, String name) {
    return panel
        .line("", ink, Pen.SOLID, stage, column(name))
        .points(label, ink, Marker.DOT, stage, column(name));
  }

  private static Panel byStage(String quantity) {
    return new Panel(Axis.whole("Stage"), Axis.linear(quantity));
  }

  private double[] column(String name) {
    return Cells.numbers(stages, name);
  }
}
