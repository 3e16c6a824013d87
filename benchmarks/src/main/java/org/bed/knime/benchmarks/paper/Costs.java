package org.bed.knime.benchmarks.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Tables;

/** Every method at the paper's sizes on the same gradient: what it costs, and what it answers. */
final class Costs {
  private static final Seed SEED = new Seed(1);
  private static final int DIFFUSION_STEPS = 200;
  private static final int GRID_NODES = 200;
  private static final int QUADRATURE_SAMPLES = 1 << 17;
  private static final int QUADRATURE_NODES = 400;

  private Costs() {}

  private record Method(String name, Function<Sensor, Gain> estimator) {}

  static void run(List<Case> cases, Report report) {
    for (Case wrong : cases) {
      List<List<String>> rows = new ArrayList<>();
      for (Method method : wrong == Case.PARAMETRIC ? parametric() : structural()) {
        Sensor sensor = wrong == Case.PARAMETRIC ? wrong.firstSensor() : wrong.sensor();
        Gain gain = method.estimator().apply(sensor);
        rows.add(
            List.of(
                method.name(),
                Report.fixed((double) sensor.simulator().runs(), 0),
                Report.fixed((double) sensor.simulator().pdeSolves(), 0),
                Report.vector(gain.gradient(), 2)));
        System.err.println("Ran " + method.name());
      }
      report.table(
          "One gradient, " + Tables.word(wrong) + " case",
          List.of("method", "model runs", "PDE solves", "gradient"),
          rows);
    }
  }

  /** The reference that every method is held against. */
  static Gain quadrature(Sensor sensor) {
    double[][] points = sensor.spread(new int[QUADRATURE_SAMPLES], SEED.child("quadrature"));
    return new ObservationGrid(sensor.run(points), QUADRATURE_NODES).information();
  }

  private static List<Method> parametric() {
    return List.of(
        diffusion(180),
        adEki(30, 30, 3),
        product("GPP-EKI", 180, 1, Weights.PAPER),
        product("exact weights", 180, 1, Weights.EXACT),
        new Method("quadrature", Costs::quadrature));
  }

  private static List<Method> structural() {
    return List.of(
        diffusion(5000),
        adEki(5000, 60, 2),
        new Method(
            "AD-EKI on a grid",
            sensor ->
                new AdEki(sensor, 60, 2)
                    .estimate(
                        new ObservationGrid(sensor.outer(5000, SEED).signals(), GRID_NODES)
                            .outcomes(),
                        SEED)),
        product("GPP-EKI, 3 groups", 5000, 3, Weights.PAPER),
        product("exact weights, 3 groups", 5000, 3, Weights.EXACT),
        new Method("quadrature", Costs::quadrature));
  }

  private static Method diffusion(int samples) {
    return new Method(
        "diffusion",
        sensor ->
            new ReverseDiffusion(sensor, DIFFUSION_STEPS)
                .estimate(sensor.outer(samples, SEED), samples, SEED));
  }

  private static Method adEki(int outer, int members, int iterations) {
    return new Method(
        "AD-EKI",
        sensor ->
            new AdEki(sensor, members, iterations)
                .estimate(Outcome.of(sensor.outer(outer, SEED)), SEED));
  }

  private static Method product(String name, int samples, int groups, Weights weights) {
    Sampling sampling = new Sampling(samples, samples, groups, weights, Target.ALL, Long.MAX_VALUE);
    return new Method(
        name,
        sensor ->
            Gain.of(
                EigEstimator.estimate(
                    new Experiment(
                        Knowledge.prior(sensor.simulator()), sensor.design(), sensor.variables()),
                    sampling,
                    SEED,
                    Monitor.SILENT)));
  }
}
