package org.bed.knime.core.goal;

import java.util.Arrays;
import org.bed.knime.core.eig.precision.Decision;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Question;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * To answer a question rightly. The worth is minus the logarithm of the chance of being wrong.
 *
 * @param question what is asked
 * @param sure the probability from which an answer counts as sure
 * @param now the probability of each answer before the planned measurements
 * @param trend the direction in which a linear fit has the answer change
 */
public record DecisionGoal(Question question, double sure, double[] now, double[] trend)
    implements Goal {
  /** Sampling cannot tell smaller chances of being wrong apart. */
  private static final double FLOOR = 0.002;

  /** Past this share of draws without an answer, the rest no longer describe the question. */
  private static final double MOST_UNDEFINED = 0.1;

  /** The goal, with what is known of the answer. */
  public static DecisionGoal of(
      Question question, double sure, Knowledge knowledge, Monitor monitor) {
    double[][] points =
        knowledge.simulator().cost() == Cost.ARITHMETIC
            ? knowledge.draw(new int[1 << 14], new Seed(0), monitor.quiet())
            : knowledge.forSearch().draw(new int[1 << 11], new Seed(0), monitor.quiet());
    double[] answers = question.answers(points, monitor.quiet());
    double[] now =
        Decision.tally(answers, Vectors.filled(points.length, 1), question.answers().size());
    double defined = Vectors.sum(now);
    if (defined < (1 - MOST_UNDEFINED) * points.length) {
      throw new BadInputException(
          "decide",
          Names.quote(question.name())
              + " has no answer for "
              + Math.round(100 - 100 * defined / points.length)
              + "% of the plausible parameter values. Mend it, or narrow the priors to values for"
              + " which it has a meaning.");
    }
    Arrays.setAll(now, answer -> now[answer] / defined);
    return new DecisionGoal(question, sure, now, trend(points, answers));
  }

  /** The chance that the answer which is now the most probable is the true one. */
  public double rightNow() {
    return now[Vectors.argMax(now)];
  }

  /** The chances that an experiment gives. */
  public Decision decision(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    // Without proposals, the shared samples get the number that the groups would hold.
    Sampling own = sampling.sized(sampling.outer(), 4 * sampling.inner());
    return Decision.of(experiment, question, sure, own, seed, monitor);
  }

  @Override
  public Worth worth(Experiment experiment, Sampling sampling, Seed seed, Monitor monitor) {
    return worth(decision(experiment, sampling, seed, monitor));
  }

  /** The worth of a design that gives these chances. */
  public Worth worth(Decision decision) {
    double wrong = 1 + FLOOR - decision.right();
    return Double.isNaN(wrong)
        ? Worth.NONE
        : new Worth(worthOf(decision.right()), decision.error() / wrong, decision.reliable())
            .with(decision.slope().times(1 / wrong));
  }

  @Override
  public double worthOf(double amount) {
    return -Math.log(1 + FLOOR - amount);
  }

  @Override
  public double amount(double worth) {
    return Vectors.clamp(1 + FLOOR - Math.exp(-worth), rightNow(), 1);
  }

  @Override
  public String figure() {
    return "Chance of the right answer";
  }

  @Override
  public boolean isChance() {
    return true;
  }

  @Override
  public double[][] aims(double[][] points, Monitor monitor) {
    double[][] directions = question.directions(points, monitor);
    if (Arrays.stream(directions).noneMatch(own -> Vectors.dot(own, own) > 0)) {
      Arrays.fill(directions, trend);
    }
    return directions;
  }

  /** Each coordinate's own regression slope, which is exact for a plane border and the prior. */
  private static double[] trend(double[][] points, double[] answers) {
    int[] defined = Vectors.indices(answers.length, at -> !Double.isNaN(answers[at]));
    double[] known = Vectors.select(answers, defined);
    double[] centred = Vectors.plus(known, -Vectors.mean(known), Vectors.filled(known.length, 1));
    return Arrays.stream(Vectors.transpose(Vectors.select(points, defined)))
        .mapToDouble(own -> Vectors.dot(own, centred) / own.length / Vectors.variance(own))
        .toArray();
  }
}
