package org.bed.knime.core.model.formula.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Bounds the error of the tuned functions against StrictMath. */
class ArrayLoopsTest {
  private static final double[] SPECIAL = {
    0.0,
    -0.0,
    1,
    -1,
    Math.nextUp(1.0),
    Math.nextDown(1.0),
    709.78,
    709.79,
    -708.4,
    -746,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void expHoldsItsBoundFromUnderflowToOverflow() {
    check(Operation.EXP, StrictMath::exp, random.doubles(200_000, -750, 715), 1e-15);
    check(Operation.EXP, StrictMath::exp, random.doubles(200_000, -1, 1), 1e-15);
    check(Operation.EXP, StrictMath::exp, DoubleStream.of(SPECIAL), 1e-15);
    assertEquals(1, ArrayLoops.single(Operation.EXP, 0, 0));
  }

  @Test
  void logHoldsItsBoundForEveryKindOfDouble() {
    DoubleStream anyBits = random.longs(200_000).mapToDouble(Double::longBitsToDouble);
    check(Operation.LOG, StrictMath::log, anyBits, 1e-15);
    check(Operation.LOG, StrictMath::log, random.doubles(200_000, 0.4, 3), 1e-15);
    check(Operation.LOG, StrictMath::log, random.doubles(10_000, 1 - 1e-9, 1 + 1e-9), 1e-15);
    check(Operation.LOG, StrictMath::log, DoubleStream.of(SPECIAL), 1e-15);
  }

  @Test
  void sineAndCosineHoldTheirBoundNextToTheirZerosToo() {
    for (Operation operation : List.of(Operation.SIN, Operation.COS)) {
      DoubleUnaryOperator exact = operation == Operation.SIN ? StrictMath::sin : StrictMath::cos;
      check(operation, exact, random.doubles(100_000, -7, 7), 1e-15);
      check(operation, exact, random.doubles(50_000, -2e6, 2e6), 1e-15);
      check(operation, exact, IntStream.range(0, 20_000).mapToDouble(n -> n * Math.PI / 2), 1e-15);
      check(operation, exact, DoubleStream.of(SPECIAL), 1e-15);
    }
    assertEquals(1, ArrayLoops.single(Operation.COS, 0, 0));
  }

  @Test
  void tanhHoldsItsBoundAndEndsAtOne() {
    check(Operation.TANH, StrictMath::tanh, random.doubles(100_000, -25, 25), 1.5e-15);
    check(
        Operation.TANH, StrictMath::tanh, random.doubles(100_000, -30, 1).map(Math::exp), 1.5e-15);
    check(Operation.TANH, StrictMath::tanh, DoubleStream.of(SPECIAL), 1.5e-15);
    assertEquals(-1, ArrayLoops.single(Operation.TANH, -20, 0));
  }

  @Test
  void signIsExact() {
    check(Operation.SIGN, Math::signum, DoubleStream.of(SPECIAL), 0);
  }

  private static void check(
      Operation operation, DoubleUnaryOperator reference, DoubleStream arguments, double bound) {
    double[] x = arguments.toArray();
    double[] out = new double[x.length];
    ArrayLoops.run(operation, x, x, new double[x.length], out, x.length);
    for (int i = 0; i < x.length; i++) {
      double at = x[i];
      double expected = reference.applyAsDouble(at);
      // Subnormal results have fewer digits.
      double allowed = Double.isFinite(expected) ? bound * Math.abs(expected) + 1e-323 : 0;
      assertEquals(expected, out[i], allowed, () -> operation + " of " + at);
    }
  }
}
