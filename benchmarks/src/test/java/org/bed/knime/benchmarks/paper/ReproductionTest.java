package org.bed.knime.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReproductionTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.5, 2.5})
  void theLevelIsTheMassOfTheDenserRegion(double radius) {
    // Across the sensor's direction the posterior stays standard normal, and its mean is 0. A
    // two-dimensional Gaussian holds 1 − exp(−r²/2) within the Mahalanobis radius r.
    Sensor sensor = LinearSensor.usual();
    Belief belief =
        Belief.update(
            sensor.simulator(),
            Measurements.of(sensor.design(), 0),
            4096,
            new Seed(1),
            Monitor.SILENT);
    assertEquals(
        1 - Math.exp(-radius * radius / 2),
        Trial.level(belief, -radius * LinearSensor.Y, radius * LinearSensor.X),
        0.03);
  }

  @Test
  void aResumedComparisonRunsOnlyWhatIsMissing(@TempDir Path folder) throws IOException {
    TrialLog log = new TrialLog(folder.resolve("seeds.csv"));
    List<Trial> earlier =
        IntStream.rangeClosed(2, 40)
            .mapToObj(seed -> new Trial(Case.PARAMETRIC, Scheme.NONE, seed, 0.5, 0.5, 1e-7, 1))
            .toList();
    earlier.forEach(log::append);
    Reproduction.run(List.of("seeds", "parametric", "none"), folder);
    List<Trial> all = log.read();
    assertEquals(40, all.size());
    assertEquals(earlier, all.subList(0, 39));
    assertEquals(1, all.get(39).seed());
  }

  @Test
  void aDamagedLineIsNamed(@TempDir Path folder) throws IOException {
    TrialLog log = new TrialLog(folder.resolve("seeds.csv"));
    Files.writeString(log.file(), Trial.HEADER + "\nstructural,paper,3,0.2");
    String message = String.valueOf(assertThrows(BadInputException.class, log::read).getMessage());
    assertTrue(message.contains("line 2"), message);
  }

  @Test
  void theSummaryCountsCoverageAndTakesTheMedian() {
    List<Trial> trials =
        List.of(
            new Trial(Case.STRUCTURAL, Scheme.PAPER, 1, 0, 0, 0.3, 0.96),
            new Trial(Case.STRUCTURAL, Scheme.PAPER, 2, 0, 0, 0.1, 0.2),
            new Trial(Case.STRUCTURAL, Scheme.PAPER, 3, 0, 0, 0.2, 0.94));
    assertEquals(
        List.of(List.of("structural", "paper", "2 of 3", "0.200", "0.280")),
        SeedComparison.summarise(trials));
  }

  @Test
  void anUnknownWordIsRefusedWithTheKnownOnes(@TempDir Path folder) {
    BadInputException fault =
        assertThrows(BadInputException.class, () -> Reproduction.run(List.of("cost"), folder));
    assertTrue(String.valueOf(fault.getMessage()).contains("costs"));
  }
}
