package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.observation.scatter.BinomialScatter;
import org.bed.knime.core.observation.scatter.CensoredScatter;
import org.bed.knime.core.observation.scatter.NormalScatter;
import org.bed.knime.core.observation.scatter.PoissonScatter;
import org.bed.knime.core.observation.scatter.Scatter;
import org.bed.knime.core.observation.scatter.StudentScatter;
import org.bed.knime.core.observation.shared.SharedBy;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * How a reading scatters about the prediction f. A normal or Student error has the sd √(floor² +
 * (relative·f)²).
 *
 * <p>Distributions are stated on a <i>working scale</i>: that of ln(value + offset) for lognormal
 * noise, and otherwise that of the values that are read.
 */
public final class Noise {
  /** A probability or a mean count may pass its range by this much, which is rounding. */
  private static final double ROUNDING = 1e-9;

  /** Beyond this, a count's log-density loses its last nat to rounding. */
  private static final double MOST_COUNTS = 1e13;

  private final Family family;
  private final SharedBy sharedBy;
  private final double[] numbers;
  private final double studentPeak;
  private final ByResponse own;

  /**
   * What differs between responses.
   *
   * @param parts the noise of each
   * @param keys the settings that were given for one of them alone
   */
  private record ByResponse(Responses responses, List<Noise> parts, List<String> keys) {
    static final ByResponse NONE = new ByResponse(Responses.NONE, List.of(), List.of());
  }

  private Noise(Family family, SharedBy sharedBy, double[] numbers, double studentPeak) {
    this(family, sharedBy, numbers, studentPeak, ByResponse.NONE);
  }

  private Noise(
      Family family, SharedBy sharedBy, double[] numbers, double studentPeak, ByResponse own) {
    this.own = own;
    this.family = family;
    this.sharedBy = sharedBy;
    this.numbers = numbers;
    this.studentPeak = studentPeak;
  }

  /** Independent Gaussian noise. */
  public Noise(double floor, double relative) {
    this(Family.NORMAL, SharedBy.ALL, usualNumbers(), 0);
    numbers[NoiseNumber.SD.ordinal()] = floor;
    numbers[NoiseNumber.RELATIVE.ordinal()] = relative;
  }

  /** Noise of a family, with the usual value of every number. */
  public static Noise of(Family family, SharedBy sharedBy) {
    return new Noise(family, sharedBy, usualNumbers(), 0)
        .with(NoiseNumber.DF, NoiseNumber.DF.usual());
  }

  private static double[] usualNumbers() {
    return Arrays.stream(NoiseNumber.values()).mapToDouble(NoiseNumber::usual).toArray();
  }

  /**
   * The noise of a model with responses, whose common settings are these. Only its {@link #parts}
   * describe readings.
   *
   * @param keys the settings that were given for one response, such as {@code noise_sd[yield]}
   */
  public Noise byResponse(Responses responses, List<Noise> parts, List<String> keys) {
    return new Noise(
        family, sharedBy, numbers, studentPeak, new ByResponse(responses, parts, keys));
  }

  /** The same responses with other noises; without responses, the one that is given. */
  public Noise withParts(List<Noise> parts) {
    return responses().isEmpty() ? parts.get(0) : byResponse(responses(), parts, own.keys());
  }

  /** The responses that it tells apart. */
  public Responses responses() {
    return own.responses();
  }

  /** The noise of each response; without responses, this one alone. */
  public List<Noise> parts() {
    return responses().isEmpty() ? List.of(this) : own.parts();
  }

  /** One of the {@link #parts}. */
  public Noise part(int response) {
    return responses().isEmpty() ? this : own.parts().get(response);
  }

  /**
   * The numbers of one part that some of the names stand for, each with its name. What is said of
   * one response comes before what is said of all, and then a name before a setting.
   */
  public Map<NoiseNumber, String> named(
      int response, List<String> names, List<String> readByModel) {
    Map<NoiseNumber, String> named = new EnumMap<>(NoiseNumber.class);
    List<NoiseNumber> common = NoiseNumber.among(names, readByModel);
    for (NoiseNumber number : NoiseNumber.UNCERTAIN) {
      String key = responses().isEmpty() ? "" : responses().keyFor(number.key(), response);
      if (!key.isEmpty() && Names.indexOf(names, key) >= 0) {
        named.put(number, key);
      } else if (common.contains(number) && Names.indexOf(own.keys(), key) < 0) {
        named.put(number, number.key());
      }
    }
    return named;
  }

  /** This noise with one number changed, for every response. */
  public Noise with(NoiseNumber number, double value) {
    if (!responses().isEmpty()) {
      return new Noise(family, sharedBy, numbers, studentPeak)
          .with(number, value)
          .byResponse(
              responses(),
              parts().stream().map(part -> part.with(number, value)).toList(),
              own.keys());
    }
    double[] changed = numbers.clone();
    changed[number.ordinal()] = value;
    boolean reshaped = family == Family.STUDENT && number == NoiseNumber.DF;
    return new Noise(
        family, sharedBy, changed, reshaped ? StudentScatter.logPeak(value) : studentPeak);
  }

  /** The kind of distribution. */
  public Family family() {
    return family;
  }

  /** Which readings share the shared error. */
  public SharedBy sharedBy() {
    return sharedBy;
  }

  /** One of its numbers. */
  public double get(NoiseNumber number) {
    return numbers[number.ordinal()];
  }

  /** The sd where the signal is zero. */
  public double floor() {
    return get(NoiseNumber.SD);
  }

  /** The sd per unit of signal. */
  public double relative() {
    return get(NoiseNumber.RELATIVE);
  }

  /** Whether another noise of the same settings has the same numbers. */
  boolean hasNumbersOf(Noise other) {
    return Arrays.equals(numbers, other.numbers);
  }

  /** Whether a planned reading may fall below a detection limit. */
  public boolean isLimited() {
    return responses().isEmpty()
        ? workingLimit() > Double.NEGATIVE_INFINITY
        : parts().stream().anyMatch(Noise::isLimited);
  }

  /** The sd of a normal, Student or lognormal reading's own error, on the working scale. */
  public double sd(double mean) {
    double growing = relative() * mean;
    return relative() == 0 ? floor() : Math.sqrt(floor() * floor() + growing * growing);
  }

  /** The derivative of {@link #sd} by the mean. */
  public double slope(double mean) {
    return relative() == 0 ? 0 : relative() * relative() * mean / sd(mean);
  }

  /** For any family, about how far a prediction must move for one reading to tell. */
  public double sdAt(double prediction) {
    return scatter(mean(prediction)).sd() / meanSlope(prediction);
  }

  /** Whether its numbers make a distribution, which those from a prior's far tail may not. */
  public boolean isValid() {
    return floor() >= 0 && get(NoiseNumber.DF) > 0 && get(NoiseNumber.SHARED_SCALE) > 0;
  }

  /** The centre of a prediction's readings on the working scale; NaN if they can have none. */
  public double mean(double prediction) {
    if (!isValid()) {
      return Double.NaN;
    }
    return switch (family) {
      case NORMAL, STUDENT -> prediction;
      case LOGNORMAL -> prediction + offset() > 0 ? Math.log(prediction + offset()) : Double.NaN;
      case BINOMIAL -> get(NoiseNumber.TRIALS) * within(prediction, 1);
      case POISSON -> within(prediction, MOST_COUNTS);
    };
  }

  private static double within(double value, double most) {
    return value > -ROUNDING && value < most + ROUNDING
        ? Vectors.clamp(value, 0, most)
        : Double.NaN;
  }

  /** The derivative of the {@link #mean} by the prediction. */
  public double meanSlope(double prediction) {
    return switch (family) {
      case NORMAL, STUDENT, POISSON -> 1;
      case LOGNORMAL -> 1 / (prediction + offset());
      case BINOMIAL -> get(NoiseNumber.TRIALS);
    };
  }

  /** A value that is read, on the working scale. */
  public double working(double value) {
    return family == Family.LOGNORMAL ? Math.log(Math.max(0, value + offset())) : value;
  }

  /** The inverse of {@link #working}. */
  public double value(double working) {
    return family == Family.LOGNORMAL ? Math.exp(working) - offset() : working;
  }

  /** What turns a log-density on the working scale into that of the value. */
  double logStretch(double working) {
    return family == Family.LOGNORMAL ? -working : 0;
  }

  /** The distribution about a {@link #mean}, without the shared error and any detection limit. */
  public Scatter scatter(double mean) {
    return switch (family) {
      case NORMAL, LOGNORMAL -> new NormalScatter(mean, sd(mean), slope(mean));
      case STUDENT ->
          new StudentScatter(mean, sd(mean), slope(mean), get(NoiseNumber.DF), studentPeak);
      case BINOMIAL -> BinomialScatter.of(mean, get(NoiseNumber.TRIALS));
      case POISSON -> PoissonScatter.of(mean);
    };
  }

  /** The same for a reading that is yet to be taken, to which the detection limit applies. */
  public Scatter planned(double mean) {
    return isLimited() ? new CensoredScatter(scatter(mean), workingLimit()) : scatter(mean);
  }

  private double workingLimit() {
    double limit = get(NoiseNumber.DETECTION_LIMIT);
    return limit == Double.NEGATIVE_INFINITY ? limit : working(limit);
  }

  private double offset() {
    return get(NoiseNumber.OFFSET);
  }
}
