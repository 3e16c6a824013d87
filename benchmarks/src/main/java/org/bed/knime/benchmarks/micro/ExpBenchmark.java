package org.bed.knime.benchmarks.micro;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.bed.knime.core.eig.kernel.FastExp;
import org.bed.knime.core.model.pde.numerics.NegativeExp;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds for one exp(−x), by {@link FastExp}, by {@link NegativeExp} and by {@link Math#exp}.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ExpBenchmark.LENGTH)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class ExpBenchmark {
  static final int LENGTH = 512;

  private final double[] arguments = new SplittableRandom(1).doubles(LENGTH, 0, 40).toArray();
  private final double[] results = new double[LENGTH];

  /** The library's function, one number at a time. */
  @Benchmark
  public double[] plain() {
    for (int i = 0; i < LENGTH; i++) {
      results[i] = Math.exp(-arguments[i]);
    }
    return results;
  }

  /** The table that the PDE's scalar loops use. */
  @Benchmark
  public double[] tabulated() {
    for (int i = 0; i < LENGTH; i++) {
      results[i] = NegativeExp.exp(arguments[i]);
    }
    return results;
  }

  /** The vectorised approximation. */
  @Benchmark
  public double[] fast() {
    for (int i = 0; i < results.length; i++) {
      results[i] = FastExp.SCALE * arguments[i];
    }
    FastExp.decay(results);
    return results;
  }
}
