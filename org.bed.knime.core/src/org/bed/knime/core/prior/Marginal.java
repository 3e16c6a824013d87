package org.bed.knime.core.prior;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.math.StandardNormal;
import org.bed.knime.core.support.Vectors;

/**
 * The prior of one parameter, as an increasing map from a standard normal. Samplers work on the
 * standard normal, so bounds hold by construction.
 */
public final class Marginal {
  /** The standard normal with 97.5% below it. */
  public static final double Z975 = StandardNormal.quantile(0.975);

  /** How far out a value on a bound is placed on the standard scale. */
  private static final double EDGE = 8;

  /** Fitting a range takes some tens of rounds, and thousands when it nearly touches a bound. */
  private static final int MOST_ROUNDS = 20_000;

  private final Shape shape;
  private final boolean logarithmic;
  private final double lower;
  private final double upper;
  private final double offset;

  private Marginal(Shape shape, boolean logarithmic, double lower, double upper, double offset) {
    this.shape = shape;
    this.logarithmic = logarithmic;
    this.lower = lower;
    this.upper = upper;
    this.offset = offset;
  }

  /** A normal distribution. */
  public static Marginal normal(double mean, double sd) {
    return normal(mean, sd, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** A normal distribution cut off at bounds, which may be infinite. */
  public static Marginal normal(double mean, double sd, double lower, double upper) {
    return new Marginal(Bell.of(mean, sd, lower, upper), false, lower, upper, 0);
  }

  /** A distribution whose natural logarithm has this mean and sd, cut off at bounds from 0 up. */
  public static Marginal logNormal(double mean, double sd, double lower, double upper) {
    return new Marginal(Bell.of(mean, sd, Math.log(lower), Math.log(upper)), true, lower, upper, 0);
  }

  /**
   * The normal or lognormal distribution that has the given 95% range after it is cut off at its
   * bounds. Where none has, it is the one that has that range before the cut.
   */
  public static Marginal spanning(
      double low, double high, boolean logarithmic, double lower, double upper) {
    DoubleUnaryOperator scale = logarithmic ? Math::log : DoubleUnaryOperator.identity();
    double from = scale.applyAsDouble(low);
    double to = scale.applyAsDouble(high);
    double sd = (to - from) / (2 * Z975);
    Bell first =
        Bell.of((from + to) / 2, sd, scale.applyAsDouble(lower), scale.applyAsDouble(upper));
    Bell bell = first;
    // A fixed-point iteration: move and stretch the bell so that its present range fits.
    for (int round = 0; round < MOST_ROUNDS && bell.kept() > 0; round++) {
      double left = bell.fromStandard(-Z975);
      double right = bell.fromStandard(Z975);
      if (Math.abs(left - from) + Math.abs(right - to) < 1e-9 * (to - from)) {
        return new Marginal(bell, logarithmic, lower, upper, 0);
      }
      double stretch = (to - from) / (right - left);
      bell =
          Bell.of(
              from + stretch * (bell.mean() - left),
              stretch * bell.sd(),
              scale.applyAsDouble(lower),
              scale.applyAsDouble(upper));
    }
    return new Marginal(first, logarithmic, lower, upper, 0);
  }

  /** A uniform distribution. */
  public static Marginal uniform(double lower, double upper) {
    return new Marginal(new Flat(lower, upper, false), false, lower, upper, 0);
  }

  /** A uniform distribution on a circle with these ends. */
  public static Marginal angle(double lower, double upper) {
    return new Marginal(new Flat(lower, upper, true), false, lower, upper, 0);
  }

  /** A distribution whose logarithm is uniform. */
  public static Marginal logUniform(double lower, double upper) {
    return new Marginal(new Flat(Math.log(lower), Math.log(upper), false), true, lower, upper, 0);
  }

  /** A parameter that takes one of a few levels. It is the one map that need not increase. */
  public static Marginal of(Choice choice) {
    double[] values =
        IntStream.range(0, choice.levels().size()).mapToDouble(choice::value).sorted().toArray();
    return new Marginal(new Stepped(choice), false, values[0], values[values.length - 1], 0);
  }

  /** The levels of a choice; empty for any other parameter. */
  public Optional<Choice> choice() {
    return shape instanceof Stepped stepped ? Optional.of(stepped.choice()) : Optional.empty();
  }

  /** This distribution, moved along the standard scale so that the value is its median. */
  public Marginal centredOn(double value) {
    return choice().isPresent()
        ? this
        : new Marginal(shape, logarithmic, lower, upper, offset + toStandard(value));
  }

  /** The parameter's value. */
  public double fromStandard(double z) {
    double value = shape.fromStandard(z + offset);
    return Vectors.clamp(logarithmic ? Math.exp(value) : value, lower, upper);
  }

  /** The standard normal that gives a value which the distribution {@link #allows}. */
  public double toStandard(double value) {
    double z = shape.toStandard(logarithmic ? Math.log(value) : value);
    return (Double.isInfinite(z) ? Math.copySign(EDGE, z) : z) - offset;
  }

  /** Whether no value within the bounds is a surprise. */
  public boolean isFlat() {
    return !(shape instanceof Bell);
  }

  /** The circle that an angle's values lie on; empty for any other parameter. */
  public Optional<Circle> circle() {
    return shape instanceof Flat flat && flat.closed()
        ? Optional.of(new Circle(lower, upper))
        : Optional.empty();
  }

  /** Whether the value lies within the bounds. */
  public boolean allows(double value) {
    return value >= lower && value <= upper;
  }

  /** The logarithm of the derivative of {@link #fromStandard}. */
  public double logSlope(double z) {
    double value = shape.fromStandard(z + offset);
    return shape.logSlope(z + offset, value) + (logarithmic ? value : 0);
  }

  /** The same for the scale that the prior is stated on, which may be that of the logarithm. */
  public double logScaleSlope(double z) {
    if (shape instanceof Stepped stepped) {
      return StandardNormal.logDensity(z)
          - Math.log(stepped.choice().weight(stepped.choice().level(z)));
    }
    return shape.logSlope(z + offset, shape.fromStandard(z + offset));
  }

  private interface Shape {
    double fromStandard(double z);

    double toStandard(double value);

    double logSlope(double z, double value);
  }

  /**
   * A step has no slope. A linearised model takes the difference to another level in its place, and
   * the slope here is the sd of an even chance, which scales that to the standard normal.
   */
  private record Stepped(Choice choice) implements Shape {
    @Override
    public double fromStandard(double z) {
      return choice.value(choice.level(z));
    }

    @Override
    public double toStandard(double value) {
      return choice.centre(choice.levelOf(value));
    }

    @Override
    public double logSlope(double z, double value) {
      return Math.log(0.5);
    }
  }

  /** Each half is measured from its own end, which keeps the digits of values near a bound. */
  private record Flat(double lower, double upper, boolean closed) implements Shape {
    @Override
    public double fromStandard(double z) {
      double inward = (upper - lower) * StandardNormal.below(-Math.abs(z));
      return z < 0 ? lower + inward : upper - inward;
    }

    @Override
    public double toStandard(double value) {
      return Choice.quantile((value - lower) / (upper - lower), (upper - value) / (upper - lower));
    }

    @Override
    public double logSlope(double z, double value) {
      return Math.log(upper - lower) + StandardNormal.LOG_PEAK - 0.5 * z * z;
    }
  }

  /** A normal distribution less the probabilities {@code cutBelow} and {@code cutAbove}. */
  private record Bell(double mean, double sd, double cutBelow, double cutAbove, double kept)
      implements Shape {
    static Bell of(double mean, double sd, double lower, double upper) {
      double from = (lower - mean) / sd;
      double to = (upper - mean) / sd;
      return new Bell(
          mean, sd, StandardNormal.below(from), StandardNormal.below(-to), between(from, to));
    }

    @Override
    public double fromStandard(double z) {
      if (cutBelow == 0 && cutAbove == 0) {
        return mean + sd * z;
      }
      double below = cutBelow + kept * StandardNormal.below(z);
      return mean + sd * Choice.quantile(below, cutAbove + kept * StandardNormal.below(-z));
    }

    @Override
    public double toStandard(double value) {
      double x = (value - mean) / sd;
      if (cutBelow == 0 && cutAbove == 0) {
        return x;
      }
      double below = x < 0 ? StandardNormal.below(x) - cutBelow : Double.NaN;
      double above = x < 0 ? kept - below : StandardNormal.below(-x) - cutAbove;
      return Choice.quantile((x < 0 ? below : kept - above) / kept, above / kept);
    }

    @Override
    public double logSlope(double z, double value) {
      double x = (value - mean) / sd;
      return Math.log(sd * kept) + 0.5 * (x * x - z * z);
    }

    private static double between(double from, double to) {
      return from > 0
          ? StandardNormal.below(-from) - StandardNormal.below(-to)
          : StandardNormal.below(to) - StandardNormal.below(from);
    }
  }
}
