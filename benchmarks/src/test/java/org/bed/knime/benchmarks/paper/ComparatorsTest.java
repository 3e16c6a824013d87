package org.bed.knime.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.bed.knime.core.eki.Pool;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are the closed forms of {@link LinearSensor}, or central differences. */
class ComparatorsTest {
  private static final Seed SEED = new Seed(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void adEkiGivesTheLinearInformation(int iterations) {
    Sensor sensor = LinearSensor.usual();
    Gain gain =
        new AdEki(sensor, 200, iterations).estimate(Outcome.of(sensor.outer(512, SEED)), SEED);
    assertLinear(gain, 0.02);
  }

  @Test
  void adEkiOnAGridGivesTheLinearInformation() {
    Sensor sensor = LinearSensor.usual();
    List<Outcome> nodes = new ObservationGrid(sensor.outer(2048, SEED).signals(), 200).outcomes();
    assertEquals(200, nodes.size());
    assertLinear(new AdEki(sensor, 400, 2).estimate(nodes, SEED), 0.02);
  }

  @Test
  void adEkiDifferentiatesItsOwnValueThroughANonlinearModel() {
    double step = 1e-5;
    double[] gradient = bent(0, 0).gradient();
    assertEquals((bent(step, 0).nats() - bent(-step, 0).nats()) / (2 * step), gradient[0], 1e-5);
    assertEquals((bent(0, step).nats() - bent(0, -step).nats()) / (2 * step), gradient[1], 1e-5);
  }

  @Test
  void adEkiRefusesAnEnsembleThatFitsNoGaussian() {
    assertThrows(IllegalArgumentException.class, () -> new AdEki(LinearSensor.usual(), 2, 1));
  }

  @Test
  void quadratureGivesTheLinearInformation() {
    assertLinear(Costs.quadrature(LinearSensor.usual()), 1e-3);
  }

  @Test
  void diffusionSamplesTheLinearPosterior() {
    // After reading 2, the posterior has the mean g and the covariance I − g·gᵀ/2, for g = (x, y).
    double[][] points =
        new ReverseDiffusion(LinearSensor.usual(), 200)
            .sample(new Pool(new double[] {2}, new double[] {1}), 4096, SEED);
    Gaussian fit = Gaussian.fit(points);
    double[] along = {LinearSensor.X, LinearSensor.Y};
    double[] across = {-LinearSensor.Y, LinearSensor.X};
    assertArrayEquals(along, fit.mean(), 0.05);
    assertEquals(0.5, fit.covariance().varianceAlong(along), 0.035);
    assertEquals(1, fit.covariance().varianceAlong(across), 0.07);
  }

  @Test
  void diffusionGivesTheLinearGradientAtOneRunForEachSampleAndStep() {
    Sensor sensor = LinearSensor.usual();
    Gain gain = new ReverseDiffusion(sensor, 100).estimate(sensor.outer(2048, SEED), 4096, SEED);
    assertArrayEquals(LinearSensor.GRADIENT, gain.gradient(), 0.05);
    assertEquals(2048 + 4096 * 100 + 4096, sensor.simulator().runs());
  }

  @Test
  void groupedUpdateGivesTheLinearGradient() {
    Sensor sensor = LinearSensor.usual();
    Gain gain =
        PooledUpdate.of(sensor, sensor.outer(2048, SEED), sensor.draw(4096, SEED.random()))
            .published(3, SEED);
    assertArrayEquals(LinearSensor.GRADIENT, gain.gradient(), 0.03);
  }

  private static Gain bent(double moveX, double moveY) {
    Sensor sensor =
        LinearSensor.of(
            "x * exp(a / 2) + sin(y * b) + x * a * b",
            LinearSensor.X + moveX,
            LinearSensor.Y + moveY);
    return new AdEki(sensor, 20, 3).estimate(Outcome.of(sensor.outer(16, SEED)), SEED);
  }

  private static void assertLinear(Gain gain, double tolerance) {
    assertEquals(LinearSensor.NATS, gain.nats(), tolerance);
    assertArrayEquals(LinearSensor.GRADIENT, gain.gradient(), tolerance);
  }
}
