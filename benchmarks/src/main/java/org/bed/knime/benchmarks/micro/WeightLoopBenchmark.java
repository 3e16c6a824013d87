package org.bed.knime.benchmarks.micro;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eig.kernel.InterpolatedLoop;
import org.bed.knime.core.eig.kernel.PlainLoop;
import org.bed.knime.core.eig.kernel.PosteriorSums;
import org.bed.knime.core.eig.kernel.VectorLoop;
import org.bed.knime.core.eig.kernel.WeightLoop;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.run.Monitor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for one pair of an outcome and an inner sample, on one thread. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(WeightLoopBenchmark.OUTCOMES * WeightLoopBenchmark.SAMPLES)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class WeightLoopBenchmark {
  static final int OUTCOMES = 2048;
  static final int SAMPLES = 2048;

  private static final int BLOCK = 512;
  private static final Monitor ONE_THREAD =
      new Monitor() {
        @Override
        public int threads() {
          return 1;
        }
      };

  /** The kinds of experiment. In each, the predictions' scatter is worth two or three nats. */
  public enum Shape {
    ONE_WITH_GRADIENT("one measurement, two derivatives", 1, 2, 0),
    FIFTEEN("15 measurements, growing noise", 15, 0, 0.1),
    FIFTEEN_WITH_GRADIENT("15 measurements, growing noise, 15 derivatives", 15, 1, 0.1);

    private final String words;
    private final int measurements;
    private final int variables;
    private final double relativeNoise;

    Shape(String words, int measurements, int variables, double relativeNoise) {
      this.words = words;
      this.measurements = measurements;
      this.variables = variables;
      this.relativeNoise = relativeNoise;
    }

    /** The shape, for a table. */
    public String words() {
      return words;
    }
  }

  @Param public Shape shape = Shape.ONE_WITH_GRADIENT;

  private InnerSamples inner = samples(SAMPLES, 1);
  private double[][] readings = {};

  /** Draws the samples and the outcomes. */
  @Setup
  public void draw() {
    inner = samples(SAMPLES, 1);
    readings =
        OuterSamples.simulate(samples(OUTCOMES, 2).signals(), new int[OUTCOMES], new Seed(3))
            .readings();
  }

  /** One pair at a time, with {@link Math#exp}. */
  @Benchmark
  public double plain() {
    return sum(new PlainLoop(inner));
  }

  /** All pairs, in vectorised loops. */
  @Benchmark
  public double vector() {
    return sum(new VectorLoop(inner));
  }

  /** The loop that the product would choose, with its preparation. */
  @Benchmark
  public double chosen() {
    Optional<WeightLoop> interpolated =
        readings.length == 1
            ? InterpolatedLoop.of(inner, readings[0], ONE_THREAD)
            : Optional.empty();
    return sum(interpolated.orElseGet(() -> new VectorLoop(inner)));
  }

  private double sum(WeightLoop loop) {
    double total = 0;
    for (int from = 0; from < OUTCOMES; from += BLOCK) {
      double[][] block = new double[readings.length][];
      for (int k = 0; k < block.length; k++) {
        block[k] = Arrays.copyOfRange(readings[k], from, from + BLOCK);
      }
      double[] shifts = new double[BLOCK];
      Arrays.fill(shifts, inner.logPeaks()[0]);
      PosteriorSums sums = new PosteriorSums(shifts, inner.signals().components());
      loop.fill(sums, block, ONE_THREAD);
      total += sums.weight(0);
    }
    return total;
  }

  private InnerSamples samples(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Predictions predictions = new Predictions(count, shape.measurements, shape.variables);
    double spread = shape.measurements == 1 ? 8 : 0.7;
    for (int k = 0; k < shape.measurements; k++) {
      Arrays.setAll(predictions.values(k), member -> 5 + spread * random.nextGaussian());
      for (int variable = 0; variable < shape.variables; variable++) {
        Arrays.setAll(predictions.slopes(k, variable), member -> random.nextGaussian());
      }
    }
    return InnerSamples.of(
        Signals.of(predictions, new Noise(1, shape.relativeNoise)),
        new double[count],
        Sobol.batches(count, InnerSamples.BATCHES));
  }
}
