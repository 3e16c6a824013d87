package org.bed.knime.benchmarks.paper;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * The model f = (x·a + y·b) for standard normal parameters, with noise of sd 1. With s = 1 + x² +
 * y², its information is ½·log s, and the gradient of that is (x, y)/s. An optional bend makes it
 * nonlinear.
 */
final class LinearSensor {
  static final double X = 0.8;
  static final double Y = 0.6;
  static final double NATS = 0.5 * Math.log(2);
  static final double[] GRADIENT = {X / 2, Y / 2};

  private LinearSensor() {}

  static Sensor usual() {
    return of("x * a + y * b", X, Y);
  }

  static Sensor of(String formula, double x, double y) {
    Table table =
        Table.of(
            "model",
            List.of(
                Column.texts("setting", List.of("kind", "formula", "noise_sd")),
                Column.texts("value", List.of("formula", formula, "1"))));
    ModelTable model = ModelTable.read(table, Monitor.SILENT);
    Prior prior =
        Prior.of(
            new Parameter("a", Marginal.normal(0, 1), Role.PHYSICAL),
            new Parameter("b", Marginal.normal(0, 1), Role.PHYSICAL));
    return new Sensor(
        new Simulator(
            model.create(prior.names(), Variables.numeric(List.of("x", "y")), Map.of()),
            model.noise(),
            prior),
        Design.of(new double[] {x, y}),
        new int[] {0, 1});
  }
}
