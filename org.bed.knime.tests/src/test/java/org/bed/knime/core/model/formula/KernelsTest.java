package org.bed.knime.core.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Bounds the error of the tuned functions against StrictMath, and erf against its power series. */
class KernelsTest {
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
    assertEquals(1, Kernels.single(Operation.EXP, 0, 0));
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
  void erfHoldsItsBound() {
    check(Operation.ERF, KernelsTest::erfSeries, random.doubles(600, -6.5, 6.5), 2e-15);
    check(Operation.ERF, KernelsTest::erfSeries, random.doubles(200, -0.2, 0.2), 2e-15);
    check(Operation.ERF, KernelsTest::erfSeries, DoubleStream.of(0, 1e-200, 1.0 / 32), 2e-15);
    assertEquals(-1, TabulatedErf.erf(Double.NEGATIVE_INFINITY));
    assertEquals(Double.NaN, TabulatedErf.erf(Double.NaN));
  }

  @Test
  void signIsExact() {
    check(Operation.SIGN, Math::signum, DoubleStream.of(SPECIAL), 0);
  }

  private static void check(
      Operation operation, DoubleUnaryOperator reference, DoubleStream arguments, double bound) {
    double[] x = arguments.toArray();
    double[] out = new double[x.length];
    Kernels.run(operation, x, x, new double[x.length], out, x.length);
    for (int i = 0; i < x.length; i++) {
      double at = x[i];
      double expected = reference.applyAsDouble(at);
      // Subnormal results have fewer digits.
      double allowed = Double.isFinite(expected) ? bound * Math.abs(expected) + 1e-323 : 0;
      assertEquals(expected, out[i], allowed, () -> operation + " of " + at);
    }
  }

  /** 2/√π·Σ (−1)ⁿ x^(2n+1)/(n!·(2n+1)), in 50 digits. */
  private static double erfSeries(double x) {
    MathContext digits = new MathContext(50);
    BigDecimal power = new BigDecimal(x, digits);
    BigDecimal factor = power.multiply(power, digits).negate();
    BigDecimal sum = power;
    for (int n = 1; n < 30 + 4 * x * x; n++) {
      power = power.multiply(factor).divide(BigDecimal.valueOf(n), digits);
      sum = sum.add(power.divide(BigDecimal.valueOf(2L * n + 1), digits), digits);
    }
    return sum.multiply(new BigDecimal("1.1283791670955125738961589")).doubleValue();
  }
}
