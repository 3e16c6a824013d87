package org.bed.knime.core.model.pde.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.flow.Dispersion;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.grid.GridProblem;
import org.bed.knime.core.model.pde.grid.Resolution;
import org.bed.knime.core.model.site.ModelNumber;

/**
 * All that one solve on the grid depends on. A steady flow's solve serves every time and
 * retardation. An uncertain diffusivity or dispersivity is solved for at powers of √2 alone, and a
 * member's reading is the cubic through the four nearest.
 */
final class SolveKey {
  private static final double LOG_RATIO = 0.5 * Math.log(2);

  final GridProblem problem;
  final Resolution resolution;
  final Sensor sensor;
  final double[] numbers;

  private SolveKey(GridProblem problem, Resolution resolution, Sensor sensor, double[] wind) {
    this.problem = problem;
    this.resolution = resolution;
    this.sensor = sensor;
    Dispersion dispersion = problem.dispersion();
    numbers =
        new double[] {
          sensor.x(),
          sensor.y(),
          sensor.time(),
          problem.retardation(),
          dispersion.diffusivity(),
          dispersion.along(),
          dispersion.across(),
          resolution.finest(),
          resolution.refinement(),
          wind[0],
          wind[1],
          wind[2],
          wind[3]
        };
  }

  /** Gives each solve that a member's reading needs, with its weight. */
  static void forEach(
      SiteBatch batch, Sensor sensor, int member, int refinement, ObjDoubleConsumer<SolveKey> use) {
    SiteProblem site = batch.problem;
    Flow flow = site.flow(batch.members, member);
    double scale = site.shape().finestScale(batch.get(Quantity.WIDTH, member));
    Resolution resolution = Resolution.of(site.domain(), flow, scale, refinement);
    Sensor own = flow.isSteady() ? new Sensor(sensor.x(), sensor.y(), 0) : sensor;
    double retardation = flow.isSteady() ? 1 : batch.get(site.retardation(), member);
    double[] wind = new double[4];
    Arrays.setAll(
        wind, at -> site.numbers().get(Quantity.WIND_X.ordinal() + at).of(batch.members, member));
    for (var diffusivity : nodes(site.number(Quantity.DIFFUSIVITY), batch, member)) {
      for (var along : nodes(site.along(), batch, member)) {
        for (var across : nodes(site.across(), batch, member)) {
          Dispersion dispersion =
              new Dispersion(diffusivity.getKey(), along.getKey(), across.getKey());
          use.accept(
              new SolveKey(
                  new GridProblem(site.domain(), flow, dispersion, retardation),
                  resolution,
                  own,
                  wind),
              diffusivity.getValue() * along.getValue() * across.getValue());
        }
      }
    }
  }

  /** Values with their weights in Catmull and Rom's cubic, which has a continuous slope. */
  private static List<Map.Entry<Double, Double>> nodes(
      ModelNumber number, SiteBatch batch, int member) {
    double value = batch.get(number, member);
    if (!number.isUncertain() || value == 0) {
      return List.of(Map.entry(value, 1.0));
    }
    double place = Math.log(value) / LOG_RATIO;
    double below = Math.floor(place);
    double s = place - below;
    double[] weights = {
      -0.5 * s * (1 - s) * (1 - s),
      1 + s * s * (1.5 * s - 2.5),
      s * (0.5 + s * (2 - 1.5 * s)),
      -0.5 * s * s * (1 - s)
    };
    List<Map.Entry<Double, Double>> nodes = new ArrayList<>();
    for (int node = 0; node < weights.length; node++) {
      nodes.add(Map.entry(Math.exp((below + node - 1) * LOG_RATIO), weights[node]));
    }
    return nodes;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SolveKey key && Arrays.equals(numbers, key.numbers);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numbers);
  }
}
