package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bed.knime.core.design.screening.MapGrid;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.plot.Axis;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Ink;
import org.bed.knime.core.plot.Marker;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Pen;
import org.bed.knime.core.plot.Span;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.RunReadings;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.picture.Axes;
import org.bed.knime.core.step.picture.ModelPicture;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * The planned runs as the model sees them: a panel for each response, after one for each profile
 * that the formula defines.
 */
record RunSketch(
    Study study, Knowledge knowledge, Design design, List<Limit> axes, Seed seed, Monitor monitor) {
  private static final int MEMBERS = 64;
  private static final int CURVE = 200;

  /** More curves than there are inks cannot be told apart. */
  private static final int MOST_RUNS = 6;

  private static final String TITLE = "The planned runs and what they should give";

  /**
   * Draws along the condition that varies if there is just one, and otherwise along the first
   * variable that was chosen.
   *
   * @param grid places along the variables that were chosen
   */
  Figure figure(Supplier<MapGrid> grid) {
    Simulator simulator = study.simulator().reading(study.simulator().plan().likeliest());
    Variables variables = study.variables();
    double[][] points = knowledge.draw(new int[MEMBERS], seed, monitor);
    RunReadings readings = simulator.plan().readings(design);
    double[][] first = readings.design().select(readings.byRun(design.size()).get(0)).rows();
    int[] varying =
        Vectors.indices(
            variables.size(),
            each ->
                !variables.coding(each).isCategory()
                    && Arrays.stream(first).anyMatch(row -> row[each] != first[0][each]));
    int along = varying.length == 1 ? varying[0] : axes.get(0).variable();
    double[] read = Vectors.column(readings.design().rows(), along);
    double[] x =
        varying.length == 1
            ? curve(along, read)
            : Arrays.stream(Vectors.column(grid.get().places().rows(), along))
                .distinct()
                .sorted()
                .toArray();
    Axis across = Axes.of(variables.get(along), variables.coding(along));
    Responses responses = study.bound().table().responses();

    List<Panel> panels = new ArrayList<>(profiles(points, readings, along, x, across));
    Predictions planned =
        simulator.predict(points, readings.design(), ForwardModel.NO_SLOPES, monitor);
    List<int[]> parts = simulator.observation().rowsByResponse(readings.design());
    for (int part = 0; part < parts.size(); part++) {
      int[] rows = parts.get(part);
      Panel panel =
          new Panel(
              across,
              Axis.linear(responses.isEmpty() ? "Model's value" : responses.names().get(part)));
      int[] starts = starts(readings, rows, along);
      for (int index = 0; index < starts.length && varying.length <= 1; index++) {
        Predictions values =
            simulator.predict(
                points,
                along(readings.design().row(starts[index]), along, x),
                ForwardModel.NO_SLOPES,
                monitor);
        panel
            .band("", Ink.series(index), x, quantiles(values, 0.025), quantiles(values, 0.975))
            .line(
                starts.length == 1
                    ? "Median, with 95% of curves"
                    : "Like row " + (readings.runs()[starts[index]] + 1),
                Ink.series(index),
                Pen.SOLID,
                x,
                quantiles(values, 0.5));
      }
      if (rows.length > 0) {
        panels.add(
            panel.points(
                "Planned readings",
                Ink.RED,
                Marker.DOT,
                Vectors.select(read, rows),
                quantiles(planned.select(rows), 0.5)));
      }
    }
    Figure figure = Figure.of(TITLE, panels.size() > 3 ? 2 : 1, panels);
    return study.simulator().plan().scenarioCount() > 1
        ? figure.note("It shows one scenario, the most frequent.")
        : figure;
  }

  /** ODEs are drawn from their start, so that all of a profile shows. */
  private double[] curve(int variable, double[] read) {
    Span span = Span.of(read);
    double from =
        FormulaKind.clock(study.bound().table())
            .filter(clock -> Names.same(study.variables().get(variable), OdeClock.TIME))
            .map(OdeClock::start)
            .orElse(span.lower());
    return IntStream.range(0, CURVE)
        .mapToDouble(at -> Math.min(span.upper(), from + (span.upper() - from) * at / (CURVE - 1)))
        .toArray();
  }

  /** The first of each of a few kinds of readings that differ in more than the drawn variable. */
  private int[] starts(RunReadings readings, int[] rows, int along) {
    Set<String> seen = new HashSet<>();
    return Arrays.stream(rows)
        .filter(
            row ->
                seen.add(
                    Arrays.toString(
                        along(
                                readings
                                    .design()
                                    .select(row)
                                    .narrowed(study.variables().size())
                                    .row(0),
                                along,
                                new double[1])
                            .row(0))))
        .limit(MOST_RUNS)
        .toArray();
  }

  private List<Panel> profiles(
      double[][] points, RunReadings readings, int along, double[] x, Axis across) {
    ModelTable table = study.bound().table();
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, ForwardModel> profile :
        FormulaKind.profiles(table, study.priors().names(), study.variables()).entrySet()) {
      ForwardModel model = profile.getValue();
      if (Names.indexOf(model.variables(), study.variables().get(along)) < 0) {
        continue;
      }
      int[] own =
          model.variables().stream()
              .mapToInt(name -> Names.indexOf(study.variables(), name))
              .toArray();
      Simulator simulator = new Simulator(model, new Noise(1, 0), study.simulator().prior());
      Panel panel = new Panel(across, Axis.linear(profile.getKey()));
      int[] rows =
          study.simulator().observation().rowsByResponse(readings.design()).stream()
              .filter(each -> each.length > 0)
              .findFirst()
              .orElseThrow();
      int[] starts = starts(readings, rows, along);
      for (int index = 0; index < starts.length; index++) {
        Design places =
            Design.of(
                Arrays.stream(along(readings.design().row(starts[index]), along, x).rows())
                    .map(row -> Vectors.select(row, own))
                    .toArray(double[][]::new));
        panel.line(
            "",
            Ink.series(index),
            Pen.SOLID,
            x,
            quantiles(simulator.predict(points, places, ForwardModel.NO_SLOPES, monitor), 0.5));
      }
      panels.add(panel);
    }
    return panels;
  }

  private static Design along(double[] row, int variable, double[] values) {
    return Design.of(
        Arrays.stream(values)
            .mapToObj(value -> Vectors.replace(row, new int[] {variable}, new double[] {value}))
            .toArray(double[][]::new));
  }

  private static double[] quantiles(Predictions predictions, double share) {
    return ModelPicture.quantiles(
        IntStream.range(0, predictions.measurements())
            .mapToObj(predictions::values)
            .toArray(double[][]::new),
        share);
  }
}
