package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.observation.Residuals;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Names the likeliest cause of what is wrong with the residuals, with its size and its remedy. Each
 * cause is tested on its own, and those that chance does not explain compete by their likelihood.
 */
public final class NoiseReview {
  /** How often each kind of finding may arise from a right model. */
  private static final double CHANCE = 1e-3;

  /**
   * The same for the means, the sizes and the offsets of all columns, which then add few alarms.
   */
  private static final double BY_COLUMN = CHANCE / 5;

  /** Noise that is stated this much too small turns a 95% interval into one of 90%. */
  private static final double TOO_SMALL = 1.2;

  /** Noise that is stated too large only wastes information, so more of that is let pass. */
  private static final double TOO_LARGE = 1.5;

  /** A pattern is given a length of this share of the range, as a start for shared_scale. */
  private static final double LENGTH = 0.2;

  /** Whoever chooses Student's noise expects outliers, so one alone must not raise a warning. */
  private static final double EXPECTED_OUTLIER = 3;

  /** Causes within so many nats of each other cannot be told apart. */
  private static final double CLOSE = 3;

  private final Scores all;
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
    this(
        simulator,
        data,
        point,
        residuals,
        simulator.noises(new double[][] {point}).get(0),
        simulator.observation().hasSharedSd());
  }

  NoiseReview(
      Simulator simulator,
      Measurements data,
      double[] point,
      Residuals residuals,
      Noise noise,
      boolean isShared) {
    this.simulator = simulator;
    this.data = data;
    this.residuals = residuals;
    this.noise = noise;
    this.isShared = isShared;
    all = new Scores(simulator, data, point, residuals, noise);
    exact = all.exact();
    scores = Vectors.select(residuals.independent(), exact);
  }

  /** The likeliest causes of what is wrong with the residuals, each with its remedy. */
  public List<String> findings(Monitor monitor) {
    if (!noise.responses().isEmpty()) {
      return ByResponse.findings(all, monitor);
    }
    if (scores.length < 2) {
      return List.of();
    }
    Optional<LinearFit> fit = LinearFit.of(all, monitor);
    List<Finding> means =
        new ArrayList<>(Finding.beyond(BY_COLUMN, new GroupMeans(all).findings()));
    if (!data.source().variables().isEmpty()) {
      fit.ifPresent(linear -> means.addAll(new Offsets(linear, monitor).findings(BY_COLUMN)));
    }
    Optional<Finding> pattern =
        means.stream().anyMatch(Finding::endsPattern) ? Optional.empty() : pattern();
    GroupSpreads spreads =
        new GroupSpreads(all, fit.map(LinearFit::leverages).orElseGet(this::evenLeverages));
    List<Finding> sizes = new ArrayList<>(Finding.beyond(BY_COLUMN, spreads.findings()));
    spreads.growth().filter(growth -> growth.chance() < CHANCE).ifPresent(sizes::add);
    tails().ifPresent(sizes::add);
    List<Finding> causes =
        ranked(Stream.of(means, pattern.stream().toList(), sizes).flatMap(List::stream));
    Optional<Finding> best = causes.stream().findFirst();
    if (best.isPresent() && !best.equals(pattern) && !best.get().subject().isEmpty()) {
      return List.of(best.get().message() + rivals(causes));
    }
    // A pattern says where the model is wrong, and leaves open whether the noise is too.
    Optional<String> ofNoise =
        ranked(sizes.stream().filter(each -> each.subject().isEmpty())).stream()
            .findFirst()
            .map(Finding::message);
    Optional<String> ofModel =
        ranked(Stream.concat(means.stream(), pattern.stream())).stream()
            .findFirst()
            .map(Finding::message);
    Optional<String> rival =
        ofModel.isEmpty()
            ? close(causes)
                .findFirst()
                .map(each -> " Another cause fits about as well. " + each.message())
            : Optional.empty();
    return Stream.concat(
            ofModel.stream(), ofNoise.or(this::size).map(each -> each + rival.orElse("")).stream())
        .toList();
  }

  /** The likeliest first. A cause that blames nothing new needs less evidence. */
  private List<Finding> ranked(Stream<Finding> causes) {
    return causes.sorted(Comparator.comparingDouble(this::merit).reversed()).toList();
  }

  private double merit(Finding cause) {
    boolean unread =
        !cause.subject().isEmpty() && Names.indexOf(simulator.variables(), cause.subject()) < 0;
    return cause.gain() - (cause.subject().isEmpty() ? 0 : unread ? 2 : 1);
  }

  /** A sentence that names the other columns which do about as well as the first cause. */
  private static String rivals(List<Finding> causes) {
    List<String> others = close(causes).map(Finding::subject).distinct().toList();
    return others.isEmpty() ? "" : " The cause could also lie in " + Names.list(others) + ".";
  }

  private static Stream<Finding> close(List<Finding> causes) {
    return causes.stream()
        .filter(each -> each.gain() > causes.get(0).gain() - CLOSE)
        .filter(
            each -> !each.subject().isEmpty() && !each.subject().equals(causes.get(0).subject()));
  }

  /** Without the slopes, each reading is taken to have fitted the same share of the parameters. */
  private double[] evenLeverages() {
    return Vectors.filled(
        data.size(), Math.min(1, (double) simulator.prior().dimension() / data.size()));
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

  private Optional<Finding> pattern() {
    // Whatever their pattern, such small residuals move no estimate by one standard deviation.
    if (Vectors.dot(scores, scores) < 1) {
      return Optional.empty();
    }
    return Pattern.find(all, CHANCE)
        .map(found -> new Finding("", 0, found.gain(), describe(found)));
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
    return found
        + sharing(all, by, Math.sqrt(pattern.share()) * ratio() * typicalSd())
        + " List shared_sd and shared_scale in priors to have them fitted.";
  }

  /** The end of a sentence that suggests a shared error of about the given sd. */
  static String sharing(Scores all, String by, double sd) {
    // A shared error has one size, so where the noise is relative it belongs on the log scale.
    Noise noise = all.noise();
    boolean relative = noise.relative() > 0;
    return "let readings share an error: "
        + (relative
            ? "noise = lognormal, "
            : noise.family() == Family.STUDENT ? "noise = normal, " : "")
        + "shared_by = \""
        + by
        + "\" and shared_sd = "
        + Numbers.brief(relative ? sd * noise.relative() / all.typicalSd(all.exact()) : sd, 2)
        + " are a start.";
  }

  private String sharedBy(int variable) {
    double[] values = Vectors.column(data.design().rows(), variable);
    double range =
        Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
    // A variable with few values, each met several times, names groups such as days or plates.
    String name = simulator.variables().get(variable);
    boolean groups =
        !data.source().variables().coding(name).words().isEmpty()
            || Math.pow((double) Arrays.stream(values).distinct().count(), 2) <= values.length;
    return name + (groups ? "" : "=" + Numbers.brief(LENGTH * range, 1));
  }

  private Optional<Finding> tails() {
    double gain = Tails.studentGain(scores);
    return noise.family().isGaussian() && gain > -Math.log(CHANCE) && ratio() >= 1 / TOO_LARGE
        ? Optional.of(new Finding("", 0, gain, describeTails()))
        : Optional.empty();
  }

  private String describeTails() {
    int worst = exact[Vectors.argMax(Arrays.stream(scores).map(Math::abs).toArray())];
    String found =
        "The residuals have heavy tails: a few readings, above all "
            + name(worst)
            + ", lie much further from the model than the rest, and pull the belief towards them."
            + " Check those rows. ";
    if (noise.family() == Family.LOGNORMAL) {
      return found + "If they are the smallest values, a larger noise_offset allows for them.";
    }
    return found
        + (isShared
            ? "If they are right, give them a larger sd in the column sd."
            : "If they are right, set noise = student, with noise_sd about "
                + Numbers.brief(Tails.studentScale(scores) * typicalSd(), 2)
                + ".");
  }

  /** A chi-squared test, which is lenient each way about how many parameters have been fitted. */
  private Optional<String> size() {
    double half = 0.5 * Math.min(squares(noise, scores), 1e9);
    boolean larger =
        ratio() > TOO_SMALL && RegularizedGamma.Q.value(0.5 * scores.length, half) < CHANCE;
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
            && RegularizedGamma.P.value(0.5 * freedom(), half) < CHANCE;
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

  private double typicalSd() {
    return all.typicalSd(exact);
  }
}
