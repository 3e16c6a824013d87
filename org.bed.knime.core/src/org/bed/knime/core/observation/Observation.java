package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.observation.shared.SharedBy;
import org.bed.knime.core.observation.shared.SharedError;
import org.bed.knime.core.observation.shared.Sizes;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * The observation model of a study: which noise each row of a design has, and what ties the rows'
 * errors together. {@link Likelihood} applies it to measurements, and {@link Prospect} to plans.
 */
public final class Observation {
  private final Noise noise;
  private final List<NoiseNumber> uncertain;
  private final int variables;
  private final Optional<ModelError> modelError;
  private final SharedError shared;

  /** One for each response; none if the model has no responses. */
  private final List<Observation> parts;

  private final int responseColumn;

  /**
   * The model for designs with these variables, after which a row has its own settings.
   *
   * @param noise the settings, with a typical value for each uncertain number
   * @param uncertain the numbers in which members differ
   */
  public Observation(
      Noise noise,
      List<NoiseNumber> uncertain,
      List<String> variables,
      Optional<ModelError> error) {
    this(noise, uncertain, variables, error, List.of());
  }

  private Observation(
      Noise noise,
      List<NoiseNumber> uncertain,
      List<String> variables,
      Optional<ModelError> error,
      List<Observation> parts) {
    this.parts = parts;
    this.responseColumn = Names.indexOf(variables, Responses.VARIABLE);
    this.noise = noise;
    this.uncertain = uncertain;
    this.variables = variables.size();
    this.modelError = error;
    this.shared =
        new SharedError(
            parts.isEmpty() && hasSharedSd() ? noise.sharedBy() : SharedBy.ALL, variables, error);
  }

  /** The same for a model that may have responses, where members differ in the named numbers. */
  public static Observation of(Noise noise, List<String> uncertain, ForwardModel model) {
    List<Observation> parts =
        IntStream.range(0, noise.parts().size())
            .mapToObj(
                part ->
                    new Observation(
                        noise.part(part),
                        List.copyOf(noise.named(part, uncertain, model.parameters()).keySet()),
                        model.variables(),
                        model.error()))
            .toList();
    return noise.responses().isEmpty()
        ? parts.get(0)
        : new Observation(
            noise,
            parts.stream().flatMap(part -> part.uncertain.stream()).distinct().toList(),
            model.variables(),
            model.error(),
            parts);
  }

  /** Whether it is made of a {@link #part} for each response, whose errors are independent. */
  boolean hasParts() {
    return !parts.isEmpty();
  }

  /** The observation of one response. */
  public Observation part(int response) {
    return hasParts() ? parts.get(response) : this;
  }

  /** Which response a reading is of, from 0. */
  public int responseOf(Design design, int row) {
    return hasParts() ? (int) design.get(row, responseColumn) - noise.responses().first() : 0;
  }

  /** The rows of each response. */
  public List<int[]> rowsByResponse(Design design) {
    return IntStream.range(0, noise.parts().size())
        .mapToObj(part -> Vectors.indices(design.size(), row -> responseOf(design, row) == part))
        .toList();
  }

  private DoubleStream overParts(
      Measurements data, ToDoubleBiFunction<Observation, Measurements> figure) {
    List<int[]> rows = rowsByResponse(data.design());
    return IntStream.range(0, parts.size())
        .filter(part -> parts.get(part).isShared())
        .mapToDouble(part -> figure.applyAsDouble(parts.get(part), data.select(rows.get(part))));
  }

  /** The settings, with a typical value for each uncertain number. */
  public Noise noise() {
    return noise;
  }

  /** Whether the errors of different readings are tied together. */
  public boolean isShared() {
    return hasParts()
        ? parts.stream().anyMatch(Observation::isShared)
        : noise.family().isGaussian() && (hasSharedSd() || modelError.isPresent());
  }

  /** With how many of the measurements one of them shares its error, on average; 0 if none do. */
  public double sharers(Measurements data) {
    if (hasParts()) {
      return overParts(data, Observation::sharers).max().orElse(0);
    }
    return isShared() && data.size() > 0
        ? shared.layout(data.design(), data.sides()).pairs() / data.size()
        : 0;
  }

  /** The likelihood of measurements. */
  public Likelihood likelihood() {
    if (hasParts()) {
      return new ResponseLikelihood(this);
    }
    return isShared() ? new SharedLikelihood(this) : new IndependentLikelihood(this);
  }

  /** Whether the settings ask for a shared error, apart from any error of the model's own. */
  public boolean hasSharedSd() {
    if (hasParts()) {
      return parts.stream().anyMatch(Observation::hasSharedSd);
    }
    return noise.get(NoiseNumber.SHARED_SD) > 0 || uncertain.contains(NoiseNumber.SHARED_SD);
  }

  /** Whether all members have the same noise. */
  boolean isCertain() {
    return uncertain.isEmpty();
  }

  /** Whether members' covariances differ, but only in the sds of the own and the shared error. */
  boolean rotates() {
    return (uncertain.contains(NoiseNumber.SD) || uncertain.contains(NoiseNumber.SHARED_SD))
        && !reshapes();
  }

  /** Whether members' covariances differ in more than those two sds. */
  private boolean reshapes() {
    boolean growing =
        modelError.isPresent()
            && (modelError.get().growth() > 0 || noise.family() == Family.LOGNORMAL);
    return uncertain.contains(NoiseNumber.SHARED_SCALE)
        || noise.relative() > 0
        || growing
        || (modelError.isPresent() && !isCertain());
  }

  /** About how many multiplications each member's own factorisation takes; 0 if it needs none. */
  public double workPerMember(Measurements data) {
    if (hasParts()) {
      return overParts(data, Observation::workPerMember).sum();
    }
    boolean plain =
        Arrays.stream(data.sides()).allMatch(side -> side == 0)
            && IntStream.range(0, data.size()).noneMatch(row -> isSpecial(data.design(), row));
    return isShared() && (reshapes() || (rotates() && !plain))
        ? shared.layout(data.design(), data.sides()).work()
        : 0;
  }

  /** Whether members differ in their working scale. */
  public boolean hasUncertainScale() {
    if (hasParts()) {
      return parts.stream().anyMatch(Observation::hasUncertainScale);
    }
    return noise.family() == Family.LOGNORMAL && uncertain.contains(NoiseNumber.OFFSET);
  }

  SharedError shared() {
    return shared;
  }

  /** Whether a planned reading of the design may fall below a detection limit. */
  public boolean isLimited(Design design) {
    return IntStream.range(0, design.size()).anyMatch(row -> inRow(noise, design, row).isLimited());
  }

  /** Whether a row has a setting of its own. */
  boolean isSpecial(Design design, int row) {
    for (RowSetting setting : RowSetting.ALL) {
      if (!Double.isNaN(setting.of(design, row, variables))) {
        return true;
      }
    }
    return false;
  }

  /** A member's noise, with a row's own settings in place of the model's. */
  public Noise inRow(Noise member, Design design, int row) {
    Noise own = member.part(responseOf(design, row));
    for (RowSetting setting : RowSetting.ALL) {
      double value = setting.of(design, row, variables);
      if (!Double.isNaN(value)) {
        own = setting.apply(own, value);
      }
    }
    return own;
  }

  /**
   * A row's noise for each member and prediction, where rows are taken as independent. The model's
   * own error then widens each reading's, unless that is a count.
   */
  RowNoise alone(Design design, int row) {
    if (hasParts()) {
      int response = responseOf(design, row);
      RowNoise own = parts.get(response).alone(design, row);
      return (member, prediction) -> own.of(member.part(response), prediction);
    }
    double variance =
        modelError.isEmpty() || noise.family().counts()
            ? 0
            : modelError.get().covariance(place(design, row), place(design, row));
    if (variance == 0) {
      Noise common = inRow(noise, design, row);
      return isCertain()
          ? (member, prediction) -> common
          : (member, prediction) -> inRow(member, design, row);
    }
    return (member, prediction) -> {
      Noise own = inRow(member, design, row);
      double error = modelErrorFactor(own, prediction) * Math.sqrt(variance);
      return own.with(NoiseNumber.SD, Math.hypot(own.floor(), error));
    };
  }

  /** Whether {@link #alone} is the member's own noise. */
  boolean isUsual(Design design, int row) {
    return !hasParts() && modelError.isEmpty() && !isSpecial(design, row);
  }

  /** The noise of one row. */
  interface RowNoise {
    Noise of(Noise member, double prediction);
  }

  /** The sizes of one member's errors at its predictions. */
  Sizes sizes(Noise member, Design design, double[] predictions) {
    double[] own = new double[predictions.length];
    double[] errors = new double[predictions.length];
    for (int row = 0; row < own.length; row++) {
      own[row] = inRow(member, design, row).sd(predictions[row]);
      errors[row] = modelErrorFactor(member, predictions[row]);
    }
    return new Sizes(
        member.get(NoiseNumber.SHARED_SD), member.get(NoiseNumber.SHARED_SCALE), own, errors);
  }

  /** Whether the {@link #sizes} follow from a member's noise, whatever it predicts. */
  boolean sizesAreConstant() {
    return modelError.isEmpty()
        && noise.relative() == 0
        && !uncertain.contains(NoiseNumber.RELATIVE);
  }

  /** What the model's own error is multiplied by, on the working scale. */
  double modelErrorFactor(Noise member, double prediction) {
    return modelError.isEmpty()
        ? 0
        : Math.hypot(1, modelError.get().growth() * prediction) * member.meanSlope(prediction);
  }

  /** The derivative of {@link #modelErrorFactor} by the prediction. */
  double modelErrorSlope(Noise member, double prediction) {
    double square = Math.pow(modelError.map(ModelError::growth).orElse(0.0), 2);
    double shrinking = member.family() == Family.LOGNORMAL ? member.meanSlope(prediction) : 0;
    return modelErrorFactor(member, prediction)
        * (square * prediction / (1 + square * prediction * prediction) - shrinking);
  }

  private double[] place(Design design, int row) {
    return Arrays.copyOf(design.row(row), variables);
  }
}
