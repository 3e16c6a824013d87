package org.bed.knime.core.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.observation.shared.Innovations;
import org.bed.knime.core.observation.shared.SharedBy;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shared error's likelihood, against dense matrices and against simulation. */
class SharedErrorTest {
  private static final SharedBy BY = new SharedBy(List.of("x", "plate"), new double[] {2, 0});
  private static final Noise NOISE =
      Noise.of(Family.NORMAL, BY)
          .with(NoiseNumber.SD, 0.3)
          .with(NoiseNumber.SHARED_SD, 0.5)
          .with(NoiseNumber.SHARED_SCALE, 1.5);

  private static final ModelError SMOOTH =
      new ModelError() {
        @Override
        public double covariance(double[] first, double[] second) {
          return 0.2 * Math.exp(-Math.pow(first[0] - second[0], 2));
        }

        @Override
        public double growth() {
          return 0.7;
        }
      };

  /** a·x, with an error of its own or without. */
  private record Line(Optional<ModelError> error) implements ForwardModel {
    @Override
    public List<String> parameters() {
      return List.of("a");
    }

    @Override
    public List<String> variables() {
      return List.of("x", "plate");
    }

    @Override
    public Predictions predict(Members members, Design design, int[] slopes, Monitor monitor) {
      return Formula.parse("a*x + 0*plate", "model")
          .bind(parameters(), variables())
          .predict(members, design, slopes, monitor);
    }
  }

  private static Simulator simulator(boolean wrong) {
    Prior prior = Prior.of(new Parameter("a", Marginal.normal(0, 1), Role.PHYSICAL));
    return new Simulator(new Line(wrong ? Optional.of(SMOOTH) : Optional.empty()), NOISE, prior);
  }

  private static SimpleMatrix covariance(double[][] rows, double a, boolean wrong) {
    SimpleMatrix matrix = SimpleMatrix.identity(rows.length).scale(0.09);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        double shared =
            rows[i][1] == rows[j][1] ? 0.25 * Math.exp(-Math.abs(rows[i][0] - rows[j][0]) / 3) : 0;
        double growths = Math.hypot(1, 0.7 * a * rows[i][0]) * Math.hypot(1, 0.7 * a * rows[j][0]);
        matrix.set(
            i,
            j,
            matrix.get(i, j)
                + shared
                + (wrong ? growths * SMOOTH.covariance(rows[i], rows[j]) : 0));
      }
    }
    return matrix;
  }

  private static double[][] rows(int count, int plates, SplittableRandom random) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> new double[] {random.nextDouble(4), random.nextInt(plates)});
    return rows;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomLayoutsMatchTheDenseGaussian(boolean wrong) {
    SplittableRandom random = new SplittableRandom(1);
    for (int count = 1; count < 30; count += 4) {
      double[][] rows = rows(count, 1 + count / 10, random);
      double[] values = StandardNormal.draw(count, random);
      double a = random.nextGaussian();
      SimpleMatrix matrix = covariance(rows, a, wrong);
      SimpleMatrix residuals = new SimpleMatrix(Vectors.plus(values, -a, Vectors.column(rows, 0)));
      assertEquals(
          -0.5 * (residuals.dot(matrix.solve(residuals)) + Math.log(matrix.determinant())),
          simulator(wrong)
              .logLikelihoods(
                  new double[][] {{a}}, Measurements.of(Design.of(rows), values), Monitor.SILENT)[
              0],
          1e-9);
    }
  }

  @Test
  void aModelsOwnErrorMovesPlannedReadingsAsItsCovarianceDoes() {
    SplittableRandom random = new SplittableRandom(2);
    double[][] rows = rows(2, 1, random);
    Simulator simulator =
        simulator(true).given(Measurements.of(Design.of(rows(4, 2, random)), 1, 0.3, 2, -1));
    double[][] point = {{0.8}};
    Signals signals = simulator.signals(point, Design.of(rows), new int[] {0}, Monitor.SILENT);
    rows[1][0] += 1e-6;
    Signals moved = simulator.signals(point, Design.of(rows), new int[] {0}, Monitor.SILENT);
    assertEquals(
        (moved.values()[1][0] - signals.values()[1][0]) / 1e-6, signals.slopes()[1][0], 1e-4);
    assertEquals((moved.sds()[1][0] - signals.sds()[1][0]) / 1e-6, signals.sdSlopes()[1][0], 1e-4);
  }

  /** The manual gives this bound for the approximation of Mendell and Elston. */
  @Test
  void severalCensoredReadingsAreWithinFivePercentOfTheirSimulatedProbability() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] rows = rows(8, 1, random);
    double[] sides = {-1, -1, -1, -1, -1, -1, -1, 1};
    double[] limits = {0.2, 0.5, 0, 0.3, 0.4, -0.1, 0.6, -0.8};
    Simulator simulator = simulator(false);
    Signals signals =
        simulator.signals(
            new double[1][1], Design.of(rows), ForwardModel.NO_SLOPES, Monitor.SILENT);
    int hits = 0;
    for (int draw = 0; draw < 200_000; draw++) {
      double[] reading = signals.draw(0, StandardNormal.draw(8, random));
      hits +=
          IntStream.range(0, 8).allMatch(row -> sides[row] * (reading[row] - limits[row]) > 0)
              ? 1
              : 0;
    }
    Measurements data = new Measurements(Design.of(rows), limits, sides);
    double logLikelihood = simulator.logLikelihoods(new double[1][1], data, Monitor.SILENT)[0];
    assertEquals(Math.log(hits / 200_000.0), logLikelihood + 8 * StandardNormal.LOG_PEAK, 0.05);
  }

  @Test
  void membersWithTheSameNoiseShareOneFactor() {
    Design design = Design.of(rows(5, 2, new SplittableRandom(4)));
    SharedLikelihood likelihood = new SharedLikelihood(simulator(false).observation());
    IntFunction<Innovations> each =
        likelihood.innovations(
            new Predictions(3, 5, 0),
            List.of(NOISE, NOISE.with(NoiseNumber.SD, 0.3), NOISE.with(NoiseNumber.SD, 0.4)),
            Measurements.of(design, new double[5]));
    assertEquals(
        2, IntStream.range(0, 3).mapToObj(at -> each.apply(at).factor()).distinct().count());
  }

  /** Such members share one rotation, which large groups get by a blocked algorithm. */
  @ParameterizedTest
  @ValueSource(ints = {2, 9, 40, 900})
  void membersThatDifferInTheirSdsMatchTheirOwnFactors(int count) {
    SplittableRandom random = new SplittableRandom(count);
    Measurements data =
        Measurements.of(
            Design.of(rows(count, count == 40 ? 3 : 1, random)),
            StandardNormal.draw(count, random));
    Prior prior =
        Prior.of(
            new Parameter("a", Marginal.normal(0, 1), Role.PHYSICAL),
            new Parameter("noise_sd", Marginal.logUniform(0.01, 1), Role.ERROR),
            new Parameter("shared_sd", Marginal.logUniform(0.1, 10), Role.ERROR));
    Simulator uncertain = simulator(false).with(prior);
    double[] point = StandardNormal.draw(3, random);
    Simulator fixed = uncertain.with(prior.fixing(Role.ERROR, prior.values(point)));
    double expected = fixed.logLikelihoods(new double[][] {{point[0]}}, data, Monitor.SILENT)[0];
    assertEquals(
        expected,
        uncertain.logLikelihoods(new double[][] {point}, data, Monitor.SILENT)[0],
        1e-9 * Math.abs(expected));
  }
}
