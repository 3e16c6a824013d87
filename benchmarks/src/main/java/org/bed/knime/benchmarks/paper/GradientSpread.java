package org.bed.knime.benchmarks.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Vectors;

/** How the gradient varies with the inner samples alone, and how far its mean is from the truth. */
final class GradientSpread {
  private static final int OUTER = 5000;
  private static final int INNER = 5000;
  private static final int GROUPS = 3;
  private static final int SEEDS = 20;

  private GradientSpread() {}

  static void run(List<Case> cases, Report report) {
    for (Case wrong : cases) {
      Sensor sensor = wrong.sensor();
      OuterSamples outer = sensor.outer(OUTER, new Seed(0));
      Map<String, List<double[]>> gradients = new LinkedHashMap<>();
      for (int seed = 1; seed <= SEEDS; seed++) {
        estimates(sensor, outer, new Seed(seed))
            .forEach(
                (name, gain) ->
                    gradients
                        .computeIfAbsent(name, first -> new ArrayList<>())
                        .add(gain.gradient()));
      }
      double[] truth = Costs.quadrature(sensor).gradient();
      List<List<String>> rows = new ArrayList<>();
      gradients.forEach((name, all) -> rows.add(row(name, all, truth)));
      report.table(
          "The gradient over " + SEEDS + " inner seeds, " + Tables.word(wrong) + " case",
          List.of("proposal", "sd", "bias"),
          rows);
    }
  }

  private static Map<String, Gain> estimates(Sensor sensor, OuterSamples outer, Seed seed) {
    // Plain random numbers, as in the paper.
    SplittableRandom random = seed.random();
    PooledUpdate small = PooledUpdate.of(sensor, outer, sensor.draw(INNER, random));
    PooledUpdate large = PooledUpdate.of(sensor, outer, sensor.draw(GROUPS * INNER, random));
    Map<String, Gain> gains = new LinkedHashMap<>();
    gains.put("no groups, 5,000 samples", small.published(1, seed));
    gains.put("no groups, 15,000 samples", large.published(1, seed));
    gains.put("3 groups, 15,000 samples", small.published(GROUPS, seed));
    gains.put(
        "the prior, 5,000 samples",
        Gain.of(
            EigEstimator.exact(
                outer, new double[OUTER], small.forecast(), new double[INNER], Monitor.SILENT)));
    return gains;
  }

  private static List<String> row(String name, List<double[]> gradients, double[] truth) {
    double[][] components = Vectors.transpose(gradients.toArray(double[][]::new));
    double[] sds =
        Arrays.stream(components).mapToDouble(Vectors::variance).map(Math::sqrt).toArray();
    double[] means = Arrays.stream(components).mapToDouble(Vectors::mean).toArray();
    return List.of(name, Report.vector(sds, 3), Report.vector(Vectors.plus(means, -1, truth), 3));
  }
}
