package org.bed.knime.core.model.pde.source;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.model.pde.adjoint.Propagator;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.SourceShape;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each fast approximation, beside the plain version that it stands for. */
class SourceSumsTest {
  private static final Domain ROOM = new Domain(0, 1, 0, 1);

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, 1e-12", "QUARTIC, 7e-5", "RATIONAL, 1e-3"})
  void mixtureOfGaussiansIsTheSource(SourceShape shape, double tolerance) {
    double width = 0.02;
    GaussianMixture mixture = GaussianMixture.of(shape, width, ROOM);
    for (double distance = 1e-5; distance < Math.sqrt(2); distance *= 1.02) {
      double square = distance * distance;
      double sum = 0;
      for (int term = 0; term < mixture.size(); term++) {
        sum += mixture.heights[term] * Math.exp(-square / (2 * mixture.variances[term]));
      }
      double tail = shape == SourceShape.RATIONAL ? 0 : square / (2 * width * width) / 30;
      double expected = shape.density(square, width);
      assertEquals(expected, sum, tolerance * (1 + tail) * expected + 1e-300, "at " + distance);
    }
  }

  @ParameterizedTest
  @EnumSource(SourceShape.class)
  void tablesGiveWhatTheSumsGive(SourceShape shape) {
    Transport transport = new Transport(0.05, 0.3, 1, -0.5, -2, 0);
    Propagator propagator =
        new Propagator(transport, new Sensor(0.7, 0.2, 0.8), ROOM, shape.finestScale(0.04));
    GaussianMixture mixture = GaussianMixture.of(shape, 0.04, ROOM);
    SourceKernel.Reader tables = new SourceKernel(propagator, mixture, true).new Reader();
    SourceKernel.Reader sums = new SourceKernel(propagator, mixture, false).new Reader();
    SplittableRandom random = new SplittableRandom(2);
    double[] expected = new double[Reading.SIZE];
    double[] found = new double[Reading.SIZE];
    for (int trial = 0; trial < 20; trial++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      sums.read(x, y, expected, Monitor.SILENT);
      tables.read(x, y, found, Monitor.SILENT);
      assertEquals(expected[Reading.VALUE], found[Reading.VALUE], 3e-4 * expected[Reading.VALUE]);
      double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertArrayEquals(expected, found, 2e-3 * largest);
    }
  }
}
