package org.bed.knime.core.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bed.knime.core.run.Monitor;

/**
 * Predicts what a sensor would read. Measurement k depends on the parameters and on row k of the
 * design alone. Implementations are safe to call from several threads at once, with one member or a
 * million, and their results do not depend on the number of threads.
 *
 * <p>A run that fails for its parameter values gives NaN. A fault that no parameter values could
 * mend, such as a sensor outside the domain, is thrown as bad input.
 */
public interface ForwardModel extends AutoCloseable {
  /** Asks for no derivatives. */
  int[] NO_SLOPES = {};

  /** The uncertain parameters that the model reads, in the order of {@link Members#column}. */
  List<String> parameters();

  /** The design variables that the model reads, in the order of a {@link Design}'s columns. */
  List<String> variables();

  /** The values, and their derivatives by the design variables with the given indices. */
  Predictions predict(Members members, Design design, int[] slopeVariables, Monitor monitor);

  /**
   * The values, and their derivatives by the parameters with the given indices. Empty if the model
   * has nothing better than finite differences, which the caller then takes within the prior's
   * bounds.
   */
  default Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    return Optional.empty();
  }

  /** How wrong the model knows itself to be, as an emulator does. */
  default Optional<ModelError> error() {
    return Optional.empty();
  }

  /**
   * A quicker model with slightly larger numerical errors, which adds to the same counts; or this
   * one. Whoever uses it must check that the difference is small beside the noise.
   */
  default ForwardModel rough() {
    return this;
  }

  /** What a run takes. */
  default Cost cost() {
    return Cost.ARITHMETIC;
  }

  /** How many PDE solves this instance has needed so far. */
  default long pdeSolves() {
    return 0;
  }

  /**
   * Warns if the model is unsure of itself where a job asks it.
   *
   * @param asked by name, a sample of a parameter's values or all of a variable's; none if unknown
   */
  default void review(Function<String, double[]> asked, Monitor monitor) {}

  /** Lets go of connections and files. */
  @Override
  default void close() {}
}
