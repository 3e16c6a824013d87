package org.bed.knime.core.model.formula.graph;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.bed.knime.core.math.ArrayExp;
import org.bed.knime.core.math.ArrayLog;

/**
 * Each operation on arrays. Every loop is a method of its own, small enough for HotSpot to
 * vectorise, and an element's result never depends on its neighbours or its place.
 */
final class ArrayLoops {
  private ArrayLoops() {}

  /** One operation on single numbers; one that takes a single operand ignores the second. */
  static double single(Operation operation, double first, double second) {
    if (operation == Operation.POWER) {
      return Math.pow(first, second);
    }
    double[] out = new double[1];
    run(operation, new double[] {first}, new double[] {second}, new double[1], out, 1);
    return operation == Operation.CHAIN && (first == 0 || second == 0) ? 0 : out[0];
  }

  /**
   * Fills {@code out}, which is none of the other arrays. A chain product is an ordinary one here.
   *
   * @param spare the third operand of a power or a selection, and otherwise room to work in
   */
  static void run(
      Operation operation, double[] a, double[] b, double[] spare, double[] out, int size) {
    switch (operation) {
      case ADD -> add(a, b, out, size);
      case SUBTRACT -> subtract(a, b, out, size);
      case MULTIPLY, CHAIN -> multiply(a, b, out, size);
      case DIVIDE -> divide(a, b, out, size);
      case NEGATE -> negate(a, out, size);
      case POWER -> power(a, b, spare, out, size);
      case EXP -> ArrayExp.apply(a, spare, out, size);
      case LOG -> ArrayLog.apply(a, spare, out, size);
      case EXPM1 -> each(Math::expm1, a, out, size);
      case LOG1P -> each(Math::log1p, a, out, size);
      case LOG10 -> each(Math::log10, a, out, size);
      case SQRT -> sqrt(a, out, size);
      case ABS -> abs(a, out, size);
      case SIN -> ArraySine.apply(false, a, spare, out, size);
      case COS -> ArraySine.apply(true, a, spare, out, size);
      case TAN -> each(Math::tan, a, out, size);
      case ASIN -> each(Math::asin, a, out, size);
      case ACOS -> each(Math::acos, a, out, size);
      case ATAN -> each(Math::atan, a, out, size);
      case ATAN2 -> atan2(a, b, out, size);
      case SINH -> each(Math::sinh, a, out, size);
      case COSH -> each(Math::cosh, a, out, size);
      case ERFC -> each(Erfc::value, a, out, size);
      case TANH -> ArrayTanh.apply(a, spare, out, size);
      case ERF -> each(Erf::value, a, out, size);
      case GAMMA -> each(Gamma::value, a, out, size);
      case LGAMMA -> each(LogGamma::value, a, out, size);
      case DIGAMMA -> each(Digamma::value, a, out, size);
      case TRIGAMMA -> each(ArrayLoops::trigamma, a, out, size);
      case MIN -> min(a, b, out, size);
      case MAX -> max(a, b, out, size);
      case SIGN -> sign(a, out, size);
      case FLOOR -> floor(a, out, size);
      case LESS -> compare(a, b, 1, 0, out, size);
      case AT_MOST -> compare(a, b, 1, 1, out, size);
      case EQUAL -> compare(a, b, 0, 1, out, size);
      case FINITE -> finite(a, out, size);
      case SELECT -> select(a, b, spare, out, size);
      default -> throw new IllegalStateException(operation + " is given, not computed");
    }
  }

  /** Turns the products of zero with an infinity or a NaN into zero. */
  static void mendChain(double[] a, double[] b, double[] products, int size) {
    for (int i = 0; i < size; i++) {
      if (Double.isNaN(products[i]) && (a[i] == 0 || b[i] == 0)) {
        products[i] = 0;
      }
    }
  }

  static boolean allFinite(double[] numbers, int size) {
    for (int i = 0; i < size; i++) {
      if (!Double.isFinite(numbers[i])) {
        return false;
      }
    }
    return true;
  }

  private static void add(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void negate(double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = -a[i];
    }
  }

  private static void power(double[] a, double[] b, double[] ordinary, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] > 0 && !Double.isNaN(ordinary[i]) ? ordinary[i] : Math.pow(a[i], b[i]);
    }
  }

  private static void sqrt(double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void abs(double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void min(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  // Math.signum does not vectorise. The factors lift the smallest double past 1.
  private static void sign(double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.max(-1.0, Math.min(1.0, a[i] * 0x1p600 * 0x1p600));
    }
  }

  private static void finite(double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Double.isFinite(a[i]) ? a[i] : 0;
    }
  }

  private static void floor(double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.floor(a[i]);
    }
  }

  private static void atan2(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.atan2(a[i], b[i]);
    }
  }

  private static void compare(
      double[] a, double[] b, double below, double equal, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] < b[i] ? below : a[i] > b[i] ? 0 : a[i] == b[i] ? equal : Double.NaN;
    }
  }

  private static void select(double[] test, double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = test[i] == 0 ? b[i] : Double.isNaN(test[i]) ? Double.NaN : a[i];
    }
  }

  /** By reflection below zero, where the library would take a step for each unit. */
  private static double trigamma(double x) {
    return x < 0
        ? Math.pow(Math.PI / Math.sin(Math.PI * x), 2) - Trigamma.value(1 - x)
        : Trigamma.value(x);
  }

  private static void each(DoubleUnaryOperator function, double[] a, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = function.applyAsDouble(a[i]);
    }
  }
}
