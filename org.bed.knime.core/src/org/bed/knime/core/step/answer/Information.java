package org.bed.knime.core.step.answer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/**
 * What a design teaches about the user's target, and the words that say so.
 *
 * @param score the information about the target
 * @param prior the parameters
 * @param target what it is about
 * @param physical the information about the physical parameters, where both roles exist and the
 *     target is all parameters or those
 */
public record Information(Score score, Prior prior, Target target, Optional<Estimate> physical) {
  /** A parameter is named if there are no more than so many. */
  private static final int MOST_NAMED = 5;

  /** Below these nats, which narrow a single parameter by 5%, a gain is next to nothing. */
  private static final double LITTLE = 0.05;

  /** Adds the information about the physical parameters, if that is wanted beside the score. */
  public static Information of(
      Score score, Experiment experiment, Settings settings, Monitor monitor) {
    Simulator simulator = experiment.knowledge().simulator();
    Prior prior = simulator.prior();
    Sampling sampling = Estimator.sampling(settings, prior);
    int[] own = prior.coordinates(Role.PHYSICAL);
    Optional<Estimate> physical = Optional.empty();
    if (own.length > 0 && own.length < prior.dimension()) {
      if (Arrays.equals(own, sampling.target().coordinates(prior))) {
        physical = Optional.of(score.estimate());
      } else if (sampling.target().nuisance(prior).length == 0) {
        // It was not asked for, so it gets half the outcomes, or a share of a dear model's runs.
        long budget =
            simulator.cost() == Cost.ARITHMETIC
                ? sampling.budget() / 8
                : Math.min(sampling.budget(), score.modelRuns()) / 2;
        physical =
            Optional.of(
                EigEstimator.estimate(
                    new Experiment(
                        experiment.knowledge(), experiment.design(), ForwardModel.NO_SLOPES),
                    new Sampling(
                        Math.max(2, sampling.outer() / 2),
                        Math.max(2, sampling.inner() / 2),
                        sampling.groups(),
                        Weights.EXACT,
                        Target.PHYSICAL,
                        1 + budget,
                        Effort.COMPARE),
                    Estimator.seed(settings).child("physical"),
                    monitor.quiet()));
      }
    }
    return new Information(score, prior, sampling.target(), physical);
  }

  /** The estimate table, with a row for each. */
  public static Table table(List<Information> rows) {
    return Score.estimates(rows.stream().map(Information::score).toList())
        .with(
            List.of(
                Tables.numbers(
                    "eig_physical",
                    rows,
                    row -> row.physical.map(Estimate::eig).orElse(Double.NaN)),
                Tables.numbers(
                    "std_error_physical",
                    rows,
                    row -> row.physical.map(Estimate::stdError).orElse(Double.NaN))));
  }

  /** What the gain is about, such as {@code k and volume}. */
  public String subject() {
    return subject(target.coordinates(prior));
  }

  /** What the information means, where it is not the goal. */
  public String sentence() {
    return sentence(score.estimate(), subject());
  }

  /** What the information means. It leads with the physical parameters, where they are a part. */
  public String sentences() {
    String whole = sentence();
    if (physical.isEmpty() || target.nuisance(prior).length > 0) {
      return whole;
    }
    int errors = prior.coordinates(Role.ERROR).length;
    return sentence(physical.get(), subject(prior.coordinates(Role.PHYSICAL)))
        + "\nWith "
        + (errors <= MOST_NAMED
            ? subject(prior.coordinates(Role.ERROR))
            : "the " + errors + " error parameters")
        + " counted too, it is "
        + Score.amount(score.estimate())
        + ". Designs are judged by that; to aim at the physical parameters alone, set target to"
        + " physical (in a dialog, Learn about: Those of interest).";
  }

  /** What an estimate about a subject means. One that is in doubt draws no conclusion. */
  public static String sentence(Estimate estimate, String subject) {
    String start = "The expected information gain (EIG) about " + subject;
    if (!estimate.reliable()) {
      return start + " could not be estimated reliably: " + estimate.range() + ".";
    }
    double factor = Math.exp(estimate.eig());
    String meaning =
        estimate.eig() + 2 * estimate.stdError() < LITTLE
            ? "that is next to nothing"
            : estimate.eig() < 2 * estimate.stdError()
                ? "that is too little to tell from nothing"
                : factor < 1e6
                    ? "the set of plausible values should shrink about "
                        + Numbers.brief(factor, factor < 1.2 ? 3 : 2)
                        + "-fold"
                    : "the set of plausible values should shrink more than a millionfold";
    return start + " is " + Score.amount(estimate) + ": " + meaning + ".";
  }

  private String subject(int[] coordinates) {
    if (coordinates.length <= MOST_NAMED) {
      return Names.list(Arrays.stream(coordinates).mapToObj(prior.names()::get).toList())
          .replaceFirst(", ([^,]*)$", " and $1");
    }
    if (coordinates.length == prior.dimension()) {
      return "all " + coordinates.length + " parameters";
    }
    return "the "
        + coordinates.length
        + Arrays.stream(Role.values())
            .filter(role -> Arrays.equals(coordinates, prior.coordinates(role)))
            .map(role -> " " + Tables.word(role) + " parameters")
            .findFirst()
            .orElse(" parameters of the target");
  }
}
