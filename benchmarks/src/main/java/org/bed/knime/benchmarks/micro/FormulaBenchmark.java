package org.bed.knime.benchmarks.micro;

import static org.bed.knime.core.model.ForwardModel.NO_SLOPES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.formula.Formula;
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

/** Nanoseconds for one value of a formula on one thread, and of the same written in Java. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(FormulaBenchmark.MEMBERS * FormulaBenchmark.ROWS)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class FormulaBenchmark {
  static final int MEMBERS = 4096;
  static final int ROWS = 16;

  private static final Map<String, DoubleBinaryOperator> IN_JAVA =
      Map.of(
          "sin(a*x)", (a, x) -> Math.sin(a * x),
          "tanh(a*x)", (a, x) -> Math.tanh(a * x),
          "a*(exp(-x/a)-exp(-a*x))", (a, x) -> a * (Math.exp(-x / a) - Math.exp(-a * x)));
  private static final Monitor ONE_THREAD =
      new Monitor() {
        @Override
        public int threads() {
          return 1;
        }
      };

  /** The formula. */
  @Param({"sin(a*x)", "tanh(a*x)", "a*(exp(-x/a)-exp(-a*x))"})
  public String formula = "a*x";

  private final double[] values = new SplittableRandom(1).doubles(MEMBERS, 0.5, 2).toArray();
  private final Design design = design();
  private ForwardModel model = bind(formula);

  private static Design design() {
    double[][] rows = new double[ROWS][];
    Arrays.setAll(rows, row -> new double[] {0.3 * (row + 1)});
    return Design.of(rows);
  }

  private static ForwardModel bind(String text) {
    return Formula.parse(text, "model").bind(List.of("a"), List.of("x"));
  }

  /** Reads the formula. */
  @Setup
  public void read() {
    model = bind(formula);
  }

  /** The formula. */
  @Benchmark
  public Predictions tuned() {
    return model.predict(
        new Members(MEMBERS, new double[][] {values}), design, NO_SLOPES, ONE_THREAD);
  }

  /** A loop in Java. */
  @Benchmark
  public Predictions plain() {
    DoubleBinaryOperator function = Objects.requireNonNull(IN_JAVA.get(formula));
    Predictions out = new Predictions(MEMBERS, ROWS, 0);
    for (int row = 0; row < ROWS; row++) {
      double x = design.get(row, 0);
      double[] results = out.values(row);
      for (int member = 0; member < MEMBERS; member++) {
        results[member] = function.applyAsDouble(values[member], x);
      }
    }
    return out;
  }
}
