package org.bed.knime.benchmarks.micro;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.bed.knime.core.math.ArrayExp;
import org.bed.knime.core.math.ArrayLog;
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

/** Nanoseconds for one value of each function that formulas take from a tuned loop, and by Java. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ArrayFunctionsBenchmark.LENGTH)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class ArrayFunctionsBenchmark {
  static final int LENGTH = 512;

  private final double[] arguments = new SplittableRandom(1).doubles(LENGTH, 0.01, 40).toArray();
  private final double[] spare = new double[LENGTH];
  private final double[] results = new double[LENGTH];

  /** {@link Math#exp}, one number at a time. */
  @Benchmark
  public double[] expPlain() {
    for (int i = 0; i < LENGTH; i++) {
      results[i] = Math.exp(arguments[i]);
    }
    return results;
  }

  /** {@link ArrayExp}. */
  @Benchmark
  public double[] expTuned() {
    ArrayExp.apply(arguments, spare, results, results.length);
    return results;
  }

  /** {@link Math#log}, one number at a time. */
  @Benchmark
  public double[] logPlain() {
    for (int i = 0; i < LENGTH; i++) {
      results[i] = Math.log(arguments[i]);
    }
    return results;
  }

  /** {@link ArrayLog}. */
  @Benchmark
  public double[] logTuned() {
    ArrayLog.apply(arguments, spare, results, results.length);
    return results;
  }
}
