package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which parameters the model reads, which derivatives it offers, and what it counts. */
class PdeModelTest {
  private static final Design TWO_PLACES =
      Design.of(
          new double[] {0.5, 0.4, 0.06},
          new double[] {0.1, 0.3, 0.08},
          new double[] {0.5, 0.4, 0.06});
  private static final Members THREE = new Members(3, new double[][] {{0.5, 0.5, 0.7}});

  @Test
  void weightsAreParametersOnlyWithTheNetwork() {
    List<String> offered = List.of("other", " Strength", "w3", "x_min");
    assertEquals(List.of(" Strength"), Problem.PAPER.model(offered).parameters());
    assertEquals(List.of(" Strength", "w3"), Problem.STRUCTURAL.model(offered).parameters());
  }

  @ParameterizedTest
  @CsvSource({
    "source_x, true",
    "source_y, true",
    "strength, true",
    "w37, true",
    "width, false",
    "wind_y_rate, false"
  })
  void exactSensitivitiesAreOfferedForTheSourceAndTheWeights(String parameter, boolean offered) {
    PdeModel model = Problem.STRUCTURAL.model(List.of(parameter));
    assertEquals(
        offered, model.sensitivities(THREE, TWO_PLACES, new int[] {0}, Monitor.SILENT).isPresent());
  }

  @Test
  void knownTransportTakesOneSolveForEachSensor() {
    assertEquals(2, solvesAfterTwoCalls("source_x"));
  }

  @Test
  void uncertainTransportTakesOneSolveForEachSensorAndTransport() {
    assertEquals(2 * 2 * 2, solvesAfterTwoCalls("diffusivity"));
  }

  /** They fill more than one batch of kernels, on several lattices and far apart. */
  @Test
  void manySensorsReadWhatEachReadsAlone() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[70][];
    Arrays.setAll(
        rows,
        row ->
            new double[] {
              random.nextDouble(-3, 2),
              random.nextDouble(-3, 2),
              RandomProblem.logUniform(random, 1e-4, 0.02)
            });
    PdeModel model = Problem.STRUCTURAL.model(List.of());
    Predictions together =
        model.predict(Members.one(), Design.of(rows), ForwardModel.NO_SLOPES, Monitor.SILENT);
    for (int row = 0; row < rows.length; row++) {
      Predictions alone =
          model.predict(
              Members.one(), Design.of(rows[row]), ForwardModel.NO_SLOPES, Monitor.SILENT);
      assertEquals(alone.values(0)[0], together.values(row)[0], 1e-5 * rows[row][2]);
    }
  }

  private static long solvesAfterTwoCalls(String parameter) {
    PdeModel model = Problem.PAPER.model(List.of(parameter));
    model.predict(THREE, TWO_PLACES, ForwardModel.NO_SLOPES, Monitor.SILENT);
    model.predict(THREE, TWO_PLACES, Problem.ALL_SLOPES, Monitor.SILENT);
    return model.pdeSolves();
  }
}
