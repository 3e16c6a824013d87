package org.bed.knime.core.infer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.infer.mode.LogDensity;
import org.bed.knime.core.infer.mode.Mode;
import org.bed.knime.core.infer.mode.ModeFinder;
import org.bed.knime.core.infer.sampler.Inference;
import org.bed.knime.core.infer.sampler.PosteriorSampler;
import org.bed.knime.core.math.Gaussian;
import org.bed.knime.core.math.LowRankCovariance;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each method of inference by itself, against closed forms. */
class InferenceTest {
  private static final Seed SEED = new Seed(1);
  private static final Monitor SILENT = Monitor.SILENT;

  /**
   * A reading of a + b with the noise 0.3: both have the mean 1/2.09 and the evidence is normal.
   */
  private static final double MEAN = 1 / 2.09;

  private static final double LOG_EVIDENCE = -0.5 * (Math.log(2.09) + 1 / 2.09);

  private static LogDensity density(Run run) {
    Inputs inputs = run.inputs();
    Study study = Study.open(inputs, List.of(inputs.get(Ports.MEASUREMENTS)), SILENT);
    return new LogDensity(study.simulator(), study.measurements());
  }

  private static LogDensity sum() {
    return density(
        Run.of("belief")
            .formula("(a + b)*x", 0.3)
            .priors("a,normal,0,1|b,normal,0,1")
            .table("measurements", "x,value|1,1"));
  }

  private static Optional<Inference> alone(String method, LogDensity density) {
    List<PosteriorSampler> one =
        Inference.SAMPLERS.stream().filter(each -> each.name().equals(method)).toList();
    return Inference.of(one, density, point -> true, 4096, SEED, SILENT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"importance sampling", "importance sampling along ridges", "tempering"})
  void eachSamplerStandsAlone(String method) {
    Inference found = alone(method, sum()).orElseThrow();
    double[] values = Vectors.column(found.members(), 0);
    Evidence evidence = found.posterior().evidence();

    assertEquals(Optional.empty(), found.doubt());
    assertEquals(MEAN, Vectors.mean(values), 0.06);
    assertEquals(1 - 1 / 2.09, Vectors.variance(values), 0.06);
    assertEquals(LOG_EVIDENCE, evidence.log(), 4 * evidence.error());
  }

  /** The concentration is proportional to the strength, so its posterior is normal. */
  @Test
  void theGridStandsAloneAndOnlyForAPde() {
    LogDensity density =
        density(
            Run.of("belief")
                .table("model", "setting,value|kind,pde|noise_sd,0.05")
                .priors("strength,normal,2,1")
                .table("measurements", "x,y,t,value|0.3,0.3,0.05,0.4"));
    double[] line =
        density
            .simulator()
            .predict(
                new double[][] {{0}, {1}}, density.data().design(), ForwardModel.NO_SLOPES, SILENT)
            .values(0);
    double slope = line[1] - line[0];
    double spread = slope * slope + 0.0025;

    Inference found = alone("grid", density).orElseThrow();
    double[] values = Vectors.column(found.members(), 0);

    assertEquals(Optional.empty(), found.doubt());
    assertEquals(
        slope * (0.4 - line[0]) / spread, Vectors.mean(values), 0.05 * Math.sqrt(0.0025 / spread));
    assertEquals(1, Vectors.variance(values) * spread / 0.0025, 0.1);
    assertEquals(Optional.empty(), alone("grid", sum()));
  }

  @Test
  void aSamplerThatCoversOnlyPartOfARidgeIsNotBelieved() {
    LogDensity ridge =
        density(
            Run.of("belief")
                .formula("a*b*x", 1e-6)
                .priors("a,normal,1.5,0.3|b,normal,1.5,0.3")
                .table("measurements", "x,value|1,2"));

    assertFalse(
        alone("importance sampling", ridge).filter(found -> found.doubt().isEmpty()).isPresent());
    assertEquals(
        Optional.empty(), alone("importance sampling along ridges", ridge).orElseThrow().doubt());
  }

  @Test
  void theMarginalLikelihoodOfALinearModelIsExact() {
    MarginalLikelihood marginal = new MarginalLikelihood(sum().over(new int[] {1}));
    Mode mode =
        marginal.laplace(new double[][] {{0.4, -3}}, ModeFinder.Tolerance.EXACT, SILENT).get(0);
    Evidence sampled = marginal.corrected(mode, 2000, SEED, SILENT);
    double expected = -0.5 * (Math.log(1.09) + 0.36 / 1.09);

    assertArrayEquals(new double[] {0.4, 0.6 / 1.09}, mode.point(), 1e-4);
    assertEquals(expected, mode.logMass(), 1e-7);
    assertEquals(expected, sampled.log(), 4 * sampled.error());
  }

  @Test
  void tiedDrawsCountAsOne() {
    double[] logWeights = new SplittableRandom(1).doubles(50, -2, 0).toArray();
    int[] sets = IntStream.range(0, 400).map(draw -> draw / 8).toArray();

    assertEquals(
        Evidence.ofWeights(logWeights).error(),
        Evidence.ofWeights(Vectors.select(logWeights, sets), sets).error(),
        1e-12);
  }

  /** A density is its marginal times its conditional. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aGaussianSplitsIntoAMarginalAndAConditional(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[seed][];
    Arrays.setAll(rows, row -> StandardNormal.draw(5, random));
    Gaussian whole =
        new Gaussian(StandardNormal.draw(5, random), LowRankCovariance.afterMeasuring(rows, 5));
    double[] point = StandardNormal.draw(5, random);
    int[] free = {0, 3};
    int[] held = {1, 2, 4};
    Gaussian given = whole.conditional(free).apply(point);

    assertEquals(
        whole.logDensity(point),
        whole.marginal(held).logDensity(Vectors.select(point, held))
            + given.logDensity(Vectors.select(point, free)),
        1e-9);
    assertArrayEquals(given.mean(), whole.regression(free).apply(point), 1e-9);
  }
}
