package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.eig.Accuracy;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;

/** The settings of the estimator, which several steps share, and one estimate made with them. */
public final class Estimator {
  public static final Setting SEED =
      Setting.integer(
          "seed", 1, "The start of the random numbers. The same seed gives the same result.");
  public static final Setting OUTER = outer(4096);
  public static final Setting INNER = inner(1024);
  public static final Setting GROUPS =
      Setting.integer(
              "groups",
              0,
              "The number of groups of outcomes, each with a proposal; 0 chooses it from the"
                  + " diagnostic.")
          .between(0, 1000);
  public static final Setting WEIGHTS =
      Setting.choice(
          "weights",
          Tables.words(Weights.values()),
          "Exact weights are right for any model. The paper's are right for linear ones.");
  public static final Setting TARGET =
      Setting.text(
          "target",
          "all",
          "What the measurements should teach: all parameters, those with one role (physical or"
              + " error), or those in a list of names.");
  private static final Setting ACCURACY =
      Setting.number(
              "accuracy",
              0,
              "A standard error in nats to sample until, in place of outer and inner; 0 for none.")
          .atLeast(0);
  private static final Setting BUDGET =
      Setting.integer(
              "budget",
              2_000_000,
              "The model runs that one estimate may make. Sample sizes are cut to fit; only the trials"
                  + " for very sharp posteriors or a target can pass it. A belief or a search costs extra.")
          .between(1, 1e15);

  /** The settings of a step that estimates with the whole method. */
  public static final List<Setting> SETTINGS =
      List.of(OUTER, INNER, GROUPS, WEIGHTS, TARGET, ACCURACY, BUDGET, SEED);

  private Estimator() {}

  /** The number of outer samples, with this default. */
  public static Setting outer(int usual) {
    return Setting.integer("outer", usual, "The number of simulated outcomes of the experiment.")
        .between(2, SizeLimit.SAMPLES.most());
  }

  /** The number of inner samples, with this default. */
  public static Setting inner(int usual) {
    return Setting.integer(
            "inner",
            usual,
            "The number of samples that outcomes are compared with, from the prior and again in"
                + " each group.")
        .between(2, SizeLimit.SAMPLES.most());
  }

  /** The origin of a step's random numbers. */
  public static Seed seed(Settings settings) {
    return new Seed(settings.longInteger(SEED));
  }

  /** The sampling that the settings ask for. Any that a step does not offer keep their defaults. */
  public static Sampling sampling(Settings settings, Prior prior) {
    Target target = target(settings, prior);
    return new Sampling(
        settings.integer(OUTER),
        settings.integer(INNER),
        settings.integer(GROUPS),
        settings.choice(WEIGHTS, Weights.class),
        target,
        settings.longInteger(BUDGET));
  }

  /** The study, with coordinates that suit the target that the settings name. */
  public static Study aimed(Study study, Settings settings) {
    Prior prior = study.simulator().prior();
    Prior ordered =
        prior
            .leading(target(settings, prior).coordinates(prior))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "priors",
                        "an error parameter of the target is correlated with a physical one that is"
                            + " not, so the information cannot be worked out. Remove that"
                            + " correlation, or give both the same role."));
    return ordered.equals(prior)
        ? study
        : new Study(
            study.bound(), study.priors(), study.simulator().with(ordered), study.measurements());
  }

  /** A role's word wins over a parameter of that name. */
  private static Target target(Settings settings, Prior prior) {
    String text = settings.text(TARGET);
    Target target =
        switch (Names.key(text)) {
          case "all", "" -> Target.ALL;
          case "physical" -> Target.PHYSICAL;
          case "error" -> Target.ERROR;
          default -> new Target(Optional.empty(), names(text, prior));
        };
    if (target.coordinates(prior).length == 0) {
      throw new BadInputException(
          "settings",
          "target is "
              + Names.key(text)
              + ", but no uncertain parameter has that role. Set target to all, or fill in the"
              + " column role of the priors.");
    }
    return target;
  }

  private static List<String> names(String text, Prior prior) {
    List<String> names =
        Arrays.stream(text.split("[,;\\s]+", -1)).filter(name -> !name.isEmpty()).toList();
    for (String name : names) {
      if (Names.indexOf(prior.names(), name) < 0) {
        List<String> known =
            Stream.concat(prior.names().stream(), Stream.of("all", "physical", "error")).toList();
        throw new BadInputException(
            "settings",
            "target names "
                + Names.quote(name)
                + (Names.indexOf(List.copyOf(prior.constants().keySet()), name) >= 0
                    ? ", which is known already. "
                    : ", which is no uncertain parameter. ")
                + Names.suggest(name, known));
      }
    }
    return names;
  }

  /** An estimate for the user, who is warned of the runs that fail in it. */
  public static Estimate estimate(Experiment experiment, Settings settings, Monitor monitor) {
    Simulator simulator = experiment.knowledge().simulator();
    Sampling sampling = sampling(settings, simulator.prior());
    double accuracy = settings.number(ACCURACY);
    Sampling cut = sampling.affordable();
    if (accuracy == 0 && !cut.equals(sampling)) {
      monitor.warn(
          "To fit the budget, outer was cut to "
              + cut.outer()
              + " and inner to "
              + cut.inner()
              + ". Raise budget for a smaller standard error.");
    }
    simulator.failures().forget();
    Estimate estimate =
        accuracy > 0
            ? Accuracy.reach(accuracy, experiment, sampling, seed(settings), monitor)
            : EigEstimator.estimate(experiment, sampling, seed(settings), monitor);
    simulator.failures().warn(monitor);
    return estimate;
  }
}
