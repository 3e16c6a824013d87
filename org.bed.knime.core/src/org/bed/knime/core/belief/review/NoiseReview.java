package org.bed.knime.core.belief.review;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.hipparchus.special.Gamma;

/** Says where residuals contradict the stated noise, and which setting would account for them. */
public final class NoiseReview {
  /** How often each kind of finding may arise from a right model. */
  private static final double CHANCE = 1e-3;

  /** Noise that is stated this much too small turns a 95% interval into one of 90%. */
  private static final double TOO_SMALL = 1.2;

  /** Noise that is stated too large only wastes information, so more of that is let pass. */
  private static final double TOO_LARGE = 1.5;

  /** A pattern is given a length of this share of the range, as a start for shared_scale. */
  private static final double LENGTH = 0.2;

  /** Whoever chooses Student's noise expects outliers, so one alone must not raise a warning. */
  private static final double EXPECTED_OUTLIER = 3;

  private final Simulator simulator;
  private final Measurements data;
  private final Residuals residuals;
  private final Noise noise;
  private final boolean isShared;

  /** The residuals of the readings that are not bounds, with what they share taken out. */
  private final double[] scores;

  private final int[] exact;

  /** For the residuals at the point that fits best. */
  public NoiseReview(Simulator simulator, Measurements data, double[] point, Residuals residuals) {
    this.simulator = simulator;
    this.data = data;
    this.residuals = residuals;
    noise = simulator.noises(new double[][] {point}).get(0);
    isShared = simulator.observation().hasSharedSd();
    exact =
        Vectors.indices(
            data.size(),
            row -> data.sides()[row] == 0 && Double.isFinite(residuals.independent()[row]));
    scores = Vectors.select(residuals.independent(), exact);
  }

  /** The likeliest causes of what is wrong with the residuals, each with its remedy. */
  public List<String> findings() {
    if (scores.length < 2) {
      return List.of();
    }
    return Stream.concat(pattern().stream(), growth().or(this::tails).or(this::size).stream())
        .toList();
  }

  /**
   * The sum of squared scores, in which an outlier of Student's noise counts only as a large one.
   */
  public static double squares(Noise noise, double... scores) {
    double most = noise.family() == Family.STUDENT ? EXPECTED_OUTLIER : Double.POSITIVE_INFINITY;
    return Arrays.stream(scores).map(score -> Math.pow(Math.min(most, Math.abs(score)), 2)).sum();
  }

  /** What a message calls a reading. */
  public String name(int reading) {
    return data.source().name(reading);
  }

  private Optional<String> pattern() {
    return Pattern.find(data.design().select(exact), simulator.variables().size(), scores, CHANCE)
        .map(this::describe);
  }

  private String describe(Pattern pattern) {
    List<String> names =
        Arrays.stream(pattern.variables()).mapToObj(simulator.variables()::get).toList();
    String found =
        "The residuals have a pattern along "
            + Names.list(names)
            + ": neighbouring readings miss the model in the same direction, so the intervals are"
            + " likely to be too narrow. Mend the model, or ";
    if (noise.family().counts()) {
      return found + "add parameters with the role error.";
    }
    String by =
        Arrays.stream(pattern.variables())
            .mapToObj(this::sharedBy)
            .collect(Collectors.joining(", "));
    if (isShared) {
      return found
          + "let shared_by include \""
          + by
          + "\" and list shared_sd and shared_scale in priors.";
    }
    // A shared error has one size, so where the noise is relative it belongs on the log scale.
    boolean relative = noise.relative() > 0;
    return found
        + "let readings share an error: "
        + (relative
            ? "noise = lognormal, "
            : noise.family() == Family.STUDENT ? "noise = normal, " : "")
        + "shared_by = \""
        + by
        + "\" and shared_sd = "
        + Numbers.brief(
            Math.sqrt(pattern.share()) * ratio() * (relative ? noise.relative() : typicalSd()), 2)
        + " are a start. List shared_sd and shared_scale in priors to have them fitted.";
  }

  private String sharedBy(int variable) {
    double[] values = Vectors.column(data.design().rows(), variable);
    double range =
        Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
    // A variable with few values, each met several times, names groups such as days or plates.
    boolean groups =
        Math.pow((double) Arrays.stream(values).distinct().count(), 2) <= values.length;
    return simulator.variables().get(variable)
        + (groups ? "" : "=" + Numbers.brief(LENGTH * range, 1));
  }

  private Optional<String> growth() {
    boolean additive = noise.family() == Family.NORMAL || noise.family() == Family.STUDENT;
    double[] predicted = Vectors.select(residuals.predicted(), exact);
    if (!additive || !Tails.grow(scores, predicted, CHANCE)) {
      return Optional.empty();
    }
    double misses = 0;
    for (int index = 0; index < scores.length; index++) {
      misses += Math.pow(scores[index] * residuals.sds()[exact[index]], 2);
    }
    return Optional.of(
        "The residuals grow with the predicted value, so large readings count for too much. The"
            + " measurements suggest noise_relative = "
            + Numbers.brief(Math.sqrt(misses / Vectors.dot(predicted, predicted)), 2)
            + " with a smaller noise_sd, or noise = lognormal.");
  }

  private Optional<String> tails() {
    if (!noise.family().isGaussian()
        || !Tails.areHeavy(scores, CHANCE)
        || ratio() < 1 / TOO_LARGE) {
      return Optional.empty();
    }
    int worst = exact[Vectors.argMax(Arrays.stream(scores).map(Math::abs).toArray())];
    String found =
        "The residuals have heavy tails: a few readings, above all "
            + name(worst)
            + ", lie much further from the model than the rest, and pull the belief towards them."
            + " Check those rows. ";
    if (noise.family() == Family.LOGNORMAL) {
      return Optional.of(
          found + "If they are the smallest values, a larger noise_offset allows for them.");
    }
    return Optional.of(
        found
            + (isShared
                ? "If they are right, give them a larger sd in the column sd."
                : "If they are right, set noise = student, with noise_sd about "
                    + Numbers.brief(Tails.studentScale(scores) * typicalSd(), 2)
                    + "."));
  }

  /** A chi-squared test, which is lenient each way about how many parameters have been fitted. */
  private Optional<String> size() {
    double half = 0.5 * Math.min(squares(noise, scores), 1e9);
    boolean larger =
        ratio() > TOO_SMALL && Gamma.regularizedGammaQ(0.5 * scores.length, half) < CHANCE;
    if (noise.family().counts()) {
      return Optional.of(
              "The counts scatter about "
                  + Numbers.brief(ratio(), 2)
                  + " times as much as chance allows, so the intervals are too narrow. Add"
                  + " parameters with the role error for what differs between them, or use"
                  + " noise = lognormal with a noise_offset.")
          .filter(message -> larger);
    }
    boolean smaller =
        freedom() > 0
            && ratio() < 1 / TOO_LARGE
            && Gamma.regularizedGammaP(0.5 * freedom(), half) < CHANCE;
    if (!larger && !(smaller && simulator.noiseCoordinates().length == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        "The noise looks too "
            + (larger ? "small" : "large")
            + ": the measurements scatter about the model "
            + Numbers.brief(ratio(), 2)
            + " times as much as it says, so the intervals are too "
            + (larger ? "narrow" : "wide")
            + ". They suggest "
            + suggestion()
            + ". If you do not know the noise, list noise_sd in priors.");
  }

  private String suggestion() {
    int variables = simulator.variables().size();
    if (Arrays.stream(exact)
        .anyMatch(row -> !Double.isNaN(RowSetting.SD.of(data.design(), row, variables)))) {
      return "multiplying the column sd by " + Numbers.brief(ratio(), 2);
    }
    return Stream.of(NoiseNumber.SD, NoiseNumber.RELATIVE, NoiseNumber.SHARED_SD)
        .filter(number -> noise.get(number) > 0)
        .map(number -> number.key() + " = " + Numbers.brief(ratio() * noise.get(number), 2))
        .collect(Collectors.joining(" and "));
  }

  /** The scatter that is found, over that which is stated. */
  private double ratio() {
    if (noise.family() == Family.STUDENT) {
      // Normal scores squeeze Student's tails, and would understate a scale that is far off.
      double[] misses =
          Arrays.stream(exact)
              .mapToDouble(
                  row -> (data.values()[row] - residuals.expected()[row]) / residuals.sds()[row])
              .toArray();
      return Tails.studentScale(misses);
    }
    return Math.sqrt(Vectors.dot(scores, scores) / (freedom() > 0 ? freedom() : scores.length));
  }

  private int freedom() {
    return scores.length - simulator.prior().dimension();
  }

  /** The root mean square of the readings' stated sds, on the scale on which noise is stated. */
  private double typicalSd() {
    return Math.sqrt(
        Arrays.stream(exact)
            .mapToDouble(
                row ->
                    Math.pow(residuals.sds()[row] * noise.meanSlope(residuals.predicted()[row]), 2))
            .average()
            .orElseThrow());
  }
}
