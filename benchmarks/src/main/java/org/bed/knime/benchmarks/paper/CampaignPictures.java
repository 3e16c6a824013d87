package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.campaign.Stage;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.pde.PdeModel;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Grid;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Vectors;

/** The paper's campaigns, with the source at (0.25, 0.25) and readings without noise. */
final class CampaignPictures {
  private static final double SOURCE = 0.25;
  private static final Span WINDOW = new Span(0, 0.6);
  private static final Span CLOSE_UP = new Span(0.12, 0.42);
  private static final int[] SHOWN_STAGES = {1, 2, 4, 6};
  private static final int BELIEF_POINTS = 49;
  private static final int FIELD_POINTS = 61;
  private static final int FIELD_CELLS = 250;
  private static final Span FIELD_ERRORS = new Span(-0.5, 0.5);

  private final Case wrong;
  private final Map<Scheme, List<Stage>> campaigns = new EnumMap<>(Scheme.class);

  private CampaignPictures(Case wrong) {
    this.wrong = wrong;
    for (Scheme scheme : Scheme.values()) {
      campaigns.put(scheme, wrong.run(scheme, wrong.truth(Map.of()), new Seed(1)));
    }
  }

  static void run(List<Case> cases, Report report) throws IOException {
    for (Case wrong : cases) {
      CampaignPictures pictures = new CampaignPictures(wrong);
      report.picture("belief-" + Tables.word(wrong), pictures.beliefs());
      if (wrong == Case.PARAMETRIC) {
        report.picture("strength", pictures.strength());
      }
      pictures.results(report);
    }
  }

  private Figure beliefs() {
    List<Panel> panels = new ArrayList<>();
    campaigns.forEach(
        (scheme, stages) -> {
          for (int stage : SHOWN_STAGES) {
            Span window = stage <= 2 ? WINDOW : CLOSE_UP;
            Panel panel = map(window).titled(Tables.word(scheme) + ", " + stage);
            panel.heatMap(
                "", Palette.BLUES, new Span(0, 1), density(stages.get(stage - 1).belief(), window));
            panels.add(marked(panel, stages.subList(stage - 1, stage)));
          }
        });
    return Figure.of(
            "Belief by scheme and stage, " + Tables.word(wrong) + " case",
            SHOWN_STAGES.length,
            panels)
        .note(
            "Darker is more probable, on a scale of its own in each panel. Stages 4 and 6 are"
                + " enlarged.");
  }

  private static Grid density(Belief belief, Span window) {
    double[] along = Plots.across(window.padded(-0.5 / BELIEF_POINTS), BELIEF_POINTS);
    double[][] points = new double[along.length * along.length][];
    Arrays.setAll(
        points, at -> Trial.pointAt(belief, along[at % along.length], along[at / along.length]));
    double[] logs = belief.physicalLogDensities(points, Monitor.SILENT);
    double top = logs[Vectors.argMax(logs)];
    double[][] values = Vectors.zeros(along.length, along.length);
    for (int at = 0; at < logs.length; at++) {
      values[at / along.length][at % along.length] = Math.exp(logs[at] - top);
    }
    return new Grid(along, along, values);
  }

  private Figure strength() {
    Panel panel = new Panel(Axis.whole("Stage"), Axis.linear("Strength"));
    Prior prior = wrong.sensor().simulator().prior();
    List<Scheme> schemes = List.of(Scheme.INTEGRATED, Scheme.PAPER, Scheme.RANDOM);
    for (int index = 0; index < schemes.size(); index++) {
      List<Stage> stages = campaigns.getOrDefault(schemes.get(index), List.of());
      double[] x = Plots.across(new Span(0, stages.size()), stages.size() + 1);
      double[] y =
          Vectors.concat(
              prior.values(new double[1]),
              stages.stream().mapToDouble(stage -> stage.summaries().get(2).mean()).toArray());
      panel
          .line(Tables.word(schemes.get(index)), Ink.series(index), Pen.SOLID, x, y)
          .points("", Ink.series(index), Marker.DOT, x, y);
    }
    return Figure.of("The strength, stage by stage", panel.horizontalRule("Truth", Ink.BLACK, 2))
        .note("The integrated scheme's line is its belief's mean; the others are point estimates.");
  }

  /** Where each campaign ended, and how wrong the field of its best model still is. */
  private void results(Report report) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    campaigns.forEach(
        (scheme, stages) -> {
          Stage last = stages.get(stages.size() - 1);
          Grid errors = fieldErrors(last);
          double meanError =
              Arrays.stream(errors.values())
                  .flatMapToDouble(Arrays::stream)
                  .map(Math::abs)
                  .average()
                  .orElseThrow();
          rows.add(
              List.of(
                  Tables.word(scheme),
                  Report.vector(
                      new double[] {last.summaries().get(0).mode(), last.summaries().get(1).mode()},
                      3),
                  Report.fixed(100 * meanError, 1) + "%"));
          Panel panel = map(WINDOW).titled(Tables.word(scheme));
          panels.add(
              marked(
                  panel.heatMap("Relative error", Palette.DIVERGING, FIELD_ERRORS, errors),
                  stages));
        });
    report.table(
        "After six stages, " + Tables.word(wrong) + " case",
        List.of("scheme", "most probable source", "mean error of the field"),
        rows);
    if (wrong == Case.STRUCTURAL) {
      report.picture(
          "field-error",
          Figure.of("The corrected field's error after six stages", 2, panels)
              .note(
                  "Model over truth, less 1, with every parameter at its estimate. Colours end at"
                      + " \u00b10.5."));
    }
  }

  private Grid fieldErrors(Stage stage) {
    double time = stage.taken().design().get(0, 2);
    Map<String, Double> values = new HashMap<>();
    stage.summaries().forEach(row -> values.put(row.parameter().name(), row.mode()));
    double[] along = Plots.across(WINDOW, FIELD_POINTS);
    double[][] errors = new double[along.length][];
    try (Study study = wrong.study()) {
      PdeModel model = (PdeModel) study.bound().model();
      double[] member = model.parameters().stream().mapToDouble(values::get).toArray();
      var corrected = model.field(member, time, FIELD_CELLS, Monitor.SILENT);
      var truth =
          ((PdeModel) wrong.truth(Map.of()).model())
              .field(new double[0], time, FIELD_CELLS, Monitor.SILENT);
      Arrays.setAll(
          errors,
          row ->
              Arrays.stream(along)
                  .map(x -> corrected.at(x, along[row]) / truth.at(x, along[row]) - 1)
                  .toArray());
    }
    return new Grid(along, along, errors);
  }

  private static Panel map(Span window) {
    return new Panel(Axis.linear("x").over(window), Axis.linear("y").over(window)).toScale();
  }

  /** Adds the source, and the measurements of the given stages. */
  private static Panel marked(Panel panel, List<Stage> stages) {
    for (Stage stage : stages) {
      double[][] places = stage.taken().design().rows();
      for (int row = 0; row < places.length; row++) {
        panel.points(
            row == 0 ? "First measurement" : "Second measurement",
            row == 0 ? Ink.ORANGE : Ink.GREEN,
            row == 0 ? Marker.DOT : Marker.TRIANGLE,
            new double[] {places[row][0]},
            new double[] {places[row][1]});
      }
    }
    return panel.points(
        "True source", Ink.RED, Marker.CROSS, new double[] {SOURCE}, new double[] {SOURCE});
  }
}
