package org.bed.knime.core.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.eig.kernel.GeneralLoop;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.PlainLoop;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.kernel.VectorLoop;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.observation.shared.SharedBy;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every observation model to reference values (Hipparchus' distributions), to its own
 * simulation, and to central differences of its likelihood.
 */
class ObservationContractTest {
  private static final Monitor SILENT = Monitor.SILENT;
  private static final String FORMULA = "1/(1 + exp(-a - b*x))";
  private static final Design PLANNED = Design.of(new double[][] {{-0.5}, {0.3}, {1}});
  private static final Design EARLIER = Design.of(new double[][] {{-1}, {0.1}, {0.6}});
  private static final double STEP = 1e-5;

  /**
   * One observation model.
   *
   * @param density of a value, by the prediction and the value
   * @param atMost the probability of at most a value, likewise
   * @param uncertain the numbers that the prior names, with the noise's own as their medians
   */
  record Kind(
      String name,
      Noise noise,
      DoubleBinaryOperator density,
      DoubleBinaryOperator atMost,
      List<NoiseNumber> uncertain) {
    Kind with(String more, NoiseNumber number, double value) {
      return new Kind(name + ", " + more, noise.with(number, value), density, atMost, uncertain);
    }

    Kind unsure(NoiseNumber... numbers) {
      return new Kind(name + ", uncertain", noise, density, atMost, List.of(numbers));
    }

    Simulator simulator() {
      List<Parameter> parameters = new ArrayList<>();
      parameters.add(new Parameter("a", Marginal.normal(0, 1), Role.PHYSICAL));
      parameters.add(new Parameter("b", Marginal.normal(1, 0.5), Role.PHYSICAL));
      for (NoiseNumber number : uncertain) {
        Marginal wide = Marginal.logUniform(noise.get(number) / 2, noise.get(number) * 2);
        parameters.add(new Parameter(number.key(), wide, Role.ERROR));
      }
      ForwardModel model = Formula.parse(FORMULA, "model").bind(List.of("a", "b"), List.of("x"));
      return new Simulator(model, noise, Prior.of(parameters.toArray(Parameter[]::new)));
    }

    /** Off the median of a and b, and at that of the noise. */
    double[] point() {
      return Arrays.copyOf(new double[] {0.3, -0.4}, 2 + uncertain.size());
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static double prediction(double x) {
    return 1 / (1 + Math.exp(-0.3 - 0.8 * x));
  }

  private static double sd(double prediction) {
    return Math.hypot(0.05, 0.1 * prediction);
  }

  private static Noise noise(Family family) {
    return Noise.of(family, new SharedBy(List.of("x"), new double[] {1.5}));
  }

  /** The families, whose readings are independent. */
  static Stream<Kind> families() {
    TDistribution student = new TDistribution(3);
    return Stream.of(
        new Kind(
            "normal",
            noise(Family.NORMAL).with(NoiseNumber.SD, 0.05).with(NoiseNumber.RELATIVE, 0.1),
            (f, y) -> new NormalDistribution(f, sd(f)).density(y),
            (f, y) -> new NormalDistribution(f, sd(f)).cumulativeProbability(y),
            List.of()),
        new Kind(
            "student",
            noise(Family.STUDENT)
                .with(NoiseNumber.SD, 0.05)
                .with(NoiseNumber.RELATIVE, 0.1)
                .with(NoiseNumber.DF, 3),
            (f, y) -> student.density((y - f) / sd(f)) / sd(f),
            (f, y) -> student.cumulativeProbability((y - f) / sd(f)),
            List.of()),
        new Kind(
            "lognormal",
            noise(Family.LOGNORMAL).with(NoiseNumber.SD, 0.2).with(NoiseNumber.OFFSET, 0.3),
            (f, y) -> new LogNormalDistribution(Math.log(f + 0.3), 0.2).density(y + 0.3),
            (f, y) ->
                new LogNormalDistribution(Math.log(f + 0.3), 0.2).cumulativeProbability(y + 0.3),
            List.of()),
        new Kind(
            "binomial",
            noise(Family.BINOMIAL).with(NoiseNumber.TRIALS, 7),
            (f, y) -> new BinomialDistribution(7, f).probability((int) y),
            (f, y) -> new BinomialDistribution(7, f).cumulativeProbability((int) Math.floor(y)),
            List.of()),
        new Kind(
            "poisson",
            noise(Family.POISSON),
            (f, y) -> new PoissonDistribution(f).probability((int) y),
            (f, y) -> new PoissonDistribution(f).cumulativeProbability((int) Math.floor(y)),
            List.of()));
  }

  static Stream<Kind> kinds() {
    List<Kind> families = families().toList();
    Kind normal = families.get(0);
    Kind student = families.get(1);
    Kind lognormal = families.get(2);
    Kind shared = normal.with("shared", NoiseNumber.SHARED_SD, 0.1);
    Kind sharedLogs = lognormal.with("shared", NoiseNumber.SHARED_SD, 0.3);
    return Stream.of(
            families.stream(),
            families.stream()
                .map(
                    kind ->
                        kind.with(
                            "limited",
                            NoiseNumber.DETECTION_LIMIT,
                            kind.noise.family() == Family.BINOMIAL ? 4 : 0.6)),
            Stream.of(
                normal.unsure(NoiseNumber.SD, NoiseNumber.RELATIVE),
                student.unsure(NoiseNumber.SD, NoiseNumber.DF),
                lognormal.unsure(NoiseNumber.SD, NoiseNumber.OFFSET),
                lognormal
                    .with("limited", NoiseNumber.DETECTION_LIMIT, 0.6)
                    .unsure(NoiseNumber.OFFSET),
                shared,
                shared.with("steady", NoiseNumber.RELATIVE, 0),
                shared.unsure(NoiseNumber.SD, NoiseNumber.SHARED_SD, NoiseNumber.SHARED_SCALE),
                sharedLogs,
                sharedLogs.unsure(NoiseNumber.SD, NoiseNumber.SHARED_SD),
                sharedLogs.unsure(NoiseNumber.OFFSET, NoiseNumber.SHARED_SD)))
        .flatMap(some -> some);
  }

  @ParameterizedTest
  @MethodSource("families")
  void densitiesTailsAndDrawsMatchTheReference(Kind kind) {
    Simulator simulator = kind.simulator();
    Design one = PLANNED.select(2);
    double f = prediction(1);
    boolean counts = kind.noise.family().counts();
    Signals signals = signals(simulator, kind.point(), one);
    for (double normal : new double[] {-4, -1.3, -0.01, 0, 0.7, 2.2, 4}) {
      double y = simulator.written(one, signals.draw(0, new double[] {normal})).values()[0];
      double atMost = kind.atMost.applyAsDouble(f, y);
      double below = counts ? kind.atMost.applyAsDouble(f, y - 1) : atMost;
      double wanted = new NormalDistribution().cumulativeProbability(normal);
      assertTrue(below - 1e-9 < wanted && wanted < atMost + 1e-9, "draw at " + normal);
      double[] expected = {below, kind.density.applyAsDouble(f, y), 1 - atMost};
      for (int side = -1; side <= 1; side++) {
        Measurements data = new Measurements(one, new double[] {y}, new double[] {side});
        double found =
            Math.exp(logLikelihood(simulator, kind.point(), data) + StandardNormal.LOG_PEAK);
        assertEquals(expected[side + 1], found, 1e-8 * expected[side + 1] + 1e-14, y + " " + side);
      }
      double score = simulator.residuals(kind.point(), Measurements.of(one, y), SILENT).scores()[0];
      assertEquals((below + atMost) / 2, StandardNormal.below(score), 1e-9);
    }
  }

  /**
   * The score has mean 0, and its variance is the information, only if draws follow the density.
   */
  @ParameterizedTest
  @MethodSource("kinds")
  void simulatedScoresHaveNoMeanAndTheInformationForTheirVariance(Kind kind) {
    Simulator simulator = kind.simulator();
    double[] point = kind.point();
    Signals signals = signals(simulator, point, PLANNED);
    int count = 2048;
    double[][] normals = Sobol.NOISE.normal(new int[count], PLANNED.size(), new Seed(1));
    double[][] points = Collections.nCopies(count, point).toArray(double[][]::new);
    List<Expansion> expansions =
        simulator.expand(
            points,
            index -> simulator.written(PLANNED, signals.draw(0, normals[index])),
            Vectors.indices(point.length),
            SILENT);
    for (int axis = 0; axis < point.length; axis++) {
      int own = axis;
      double[] scores = expansions.stream().mapToDouble(each -> each.gradient()[own]).toArray();
      double information =
          expansions.stream()
              .flatMap(each -> Arrays.stream(each.rows()))
              .mapToDouble(row -> row[own] * row[own] / count)
              .sum();
      assertEquals(0, Vectors.mean(scores), 0.02 * Math.sqrt(Vectors.variance(scores)));
      // The curvature only steers searches. It is exact for a and b without censoring, and is
      // otherwise built from Gaussian parts.
      boolean exact = axis < 2 && !kind.noise.isLimited();
      assertEquals(
          0, Math.log(information / Vectors.variance(scores)), exact ? 0.03 : 1.1, "axis " + axis);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theGradientIsThatOfTheLikelihoodWithAnyCensoring(Kind kind) {
    Simulator simulator = kind.simulator();
    double[] point = Vectors.plus(kind.point(), 0.3, Vectors.filled(kind.point().length, 1));
    double[] values =
        kind.noise.family().counts() ? new double[] {2, 1, 3} : new double[] {0.4, 0.7, 0.65};
    for (double[] sides : new double[][] {{0, 0, 0}, {-1, 0, 1}, {1, -1, -1}}) {
      Measurements data = new Measurements(PLANNED, values, sides);
      Expansion expansion =
          simulator
              .expand(new double[][] {point}, index -> data, Vectors.indices(point.length), SILENT)
              .get(0);
      assertEquals(logLikelihood(simulator, point, data), expansion.logLikelihood(), 1e-10);
      for (int axis = 0; axis < point.length; axis++) {
        double[] step = new double[point.length];
        step[axis] = 10 * STEP;
        double rise =
            logLikelihood(simulator, Vectors.plus(point, 1, step), data)
                - logLikelihood(simulator, Vectors.plus(point, -1, step), data);
        assertEquals(rise / (20 * STEP), expansion.gradient()[axis], 1e-5, "axis " + axis);
      }
    }
  }

  /** The planned density, after earlier readings, is the joint likelihood over theirs. */
  @ParameterizedTest
  @MethodSource("kinds")
  void plannedReadingsHaveTheLikelihoodOfMeasuredOnes(Kind kind) {
    Measurements earlier = earlier(kind);
    Simulator simulator = kind.simulator().given(earlier);
    double[][] points = {kind.point(), Vectors.filled(kind.point().length, 0.5)};
    Signals signals = simulator.signals(points, PLANNED, ForwardModel.NO_SLOPES, SILENT);
    double[] outcome = signals.draw(0, new double[] {-1.2, 0.4, 1});
    double[] joint =
        simulator.logLikelihoods(
            points, earlier.followedBy(simulator.written(PLANNED, outcome)), SILENT);
    double[] planned = Vectors.plus(joint, -1, simulator.logLikelihoods(points, earlier, SILENT));
    double[] found = signals.logLikelihoods(outcome, signals.logPeaks());
    assertEquals(planned[1] - planned[0], found[1] - found[0], 1e-9);
  }

  /** The motions must carry the density to where the design moves it. */
  @ParameterizedTest
  @MethodSource("kinds")
  void theLoopsMomentsAreTheDerivativesByTheDesign(Kind kind) {
    Simulator simulator = kind.simulator().given(earlier(kind));
    double[][] points = {kind.point()};
    Signals signals = simulator.signals(points, PLANNED, new int[] {0}, SILENT);
    double[] outcome = signals.draw(0, new double[] {-1.2, 0.4, 1});
    for (int row = 0; row < PLANNED.size(); row++) {
      double change = 0;
      double spreading = 0;
      for (int sign = -1; sign <= 1; sign += 2) {
        double[][] moved = PLANNED.rows();
        moved[row][0] += sign * STEP;
        change +=
            sign
                / (2 * STEP)
                * signals(simulator, points[0], Design.of(moved)).logLikelihood(0, outcome);
        double[] near = outcome.clone();
        near[row] += sign * STEP;
        spreading += sign / (2 * STEP) * moments(signals, near).motion(0, row, 0);
      }
      PosteriorSums sums = moments(signals, outcome);
      double[] fewer = outcome.clone();
      fewer[row]--;
      double found =
          switch (signals.motion(row)) {
            case SLIDES -> sums.product(0, row, 0) - spreading;
            case STAYS -> sums.motion(0, row, 0);
            case STEPS ->
                inflow(simulator, points[0], signals, fewer, outcome, row) - sums.motion(0, row, 0);
          };
      assertEquals(change, found, 1e-6, "row " + row);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theTunedLoopAgreesWithThePlainOne(Kind kind) {
    Simulator simulator = kind.simulator().given(earlier(kind));
    int[] batches = Sobol.batches(77, InnerSamples.BATCHES);
    double[][] points = Knowledge.prior(simulator).draw(batches, new Seed(2), SILENT);
    Signals signals = simulator.signals(points, PLANNED, new int[] {0}, SILENT);
    double[][] readings = OuterSamples.simulate(signals, batches, new Seed(3)).readings();
    InnerSamples inner = InnerSamples.of(signals, new double[batches.length], batches);
    PosteriorSums plain = new PosteriorSums(new double[batches.length], 3);
    new PlainLoop(inner).fill(plain, readings, SILENT);
    PosteriorSums tuned =
        new PosteriorSums(
            IntStream.range(0, batches.length).mapToDouble(plain::shift).toArray(), 3);
    (signals.areGaussian() ? new VectorLoop(inner) : new GeneralLoop(inner))
        .fill(tuned, readings, SILENT);
    for (int outcome = 0; outcome < batches.length; outcome++) {
      int batch = batches[outcome];
      int row = outcome % 3;
      assertEquals(plain.weight(outcome), tuned.weight(outcome), 1e-6);
      assertEquals(plain.pull(batch, row, outcome), tuned.pull(batch, row, outcome), 1e-6);
      assertEquals(plain.motion(batch, row, outcome), tuned.motion(batch, row, outcome), 1e-6);
      assertEquals(plain.product(batch, row, outcome), tuned.product(batch, row, outcome), 1e-6);
    }
  }

  /**
   * The rate at which an outcome's probability is fed by that of one count fewer, relative to it.
   */
  private static double inflow(
      Simulator simulator,
      double[] point,
      Signals signals,
      double[] fewer,
      double[] outcome,
      int row) {
    if (fewer[row] < 0) {
      return 0;
    }
    double logRatio =
        logLikelihood(simulator, point, Measurements.of(PLANNED, fewer))
            - logLikelihood(simulator, point, Measurements.of(PLANNED, outcome));
    return moments(signals, fewer).motion(0, row, 0) * Math.exp(logRatio);
  }

  private static Measurements earlier(Kind kind) {
    double[] values =
        kind.noise.family().counts() ? new double[] {2, 1, 3} : new double[] {0.3, 0.7, 0.6};
    return Measurements.of(EARLIER, values);
  }

  private static PosteriorSums moments(Signals signals, double[] outcome) {
    PosteriorSums sums = new PosteriorSums(new double[1], signals.components());
    sums.add(0, outcome, 0, 1, signals, 0);
    return sums;
  }

  private static Signals signals(Simulator simulator, double[] point, Design design) {
    return simulator.signals(new double[][] {point}, design, ForwardModel.NO_SLOPES, SILENT);
  }

  private static double logLikelihood(Simulator simulator, double[] point, Measurements data) {
    return simulator.logLikelihoods(new double[][] {point}, data, SILENT)[0];
  }
}
