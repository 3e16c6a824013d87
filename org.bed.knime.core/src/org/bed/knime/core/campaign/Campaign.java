package org.bed.knime.core.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.EigEstimator;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.eig.sample.Weights;
import org.bed.knime.core.eki.EssGrouping;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.Signals;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Stages of placing a sensor, measuring the truth and learning.
 *
 * @param simulator the model that is used, which may be wrong, with a physical parameter at least
 * @param truth what is measured
 * @param limits the variables that move, with the farthest move per stage; a planned row is a stage
 * @param scheme how the error parameters are dealt with
 * @param utility what the first measurement of a stage maximises
 * @param errorMove how far the second may be from the first, in multiples of the farthest move
 * @param check refuses a reading that the model's noise could never give
 */
public record Campaign(
    Simulator simulator,
    Truth truth,
    Limits limits,
    Scheme scheme,
    Utility utility,
    double errorMove,
    Consumer<Measurements> check) {
  /** An error of about 0.05 nats, for about the runs that the stage's belief takes. */
  private static final Sampling SAMPLING =
      new Sampling(
          512, 256, EssGrouping.AUTOMATIC, Weights.EXACT, Target.PHYSICAL, 60_000, Effort.COMPARE);

  /** Twice that error, in nats, is worth a second try with a budget for every outcome. */
  private static final double ROUGH = 0.1;

  private static final long LARGE_BUDGET = 1_000_000;

  /** A rough model may move a belief by this many of its sds: about the error of its mean. */
  private static final double TOLERATED_SHIFT = 0.05;

  /** The rough model's error changes slowly with the parameters, so a few members show it. */
  private static final int CHECKED_MEMBERS = 16;

  /**
   * Runs the stages: with the rough model if there is one, and again with the exact one if the
   * readings turn out fine enough to tell the two apart.
   *
   * @param plan one row for each stage, with the variables that do not move; the first row also
   *     says where the sensor starts
   * @param earlier measurements that were taken before
   */
  public List<Stage> run(Design plan, Measurements earlier, Seed seed, Monitor monitor) {
    List<Stage> stages =
        simulator.rough().map(rough -> run(rough, plan, earlier, seed, monitor)).orElse(List.of());
    return stages.size() == plan.size() ? stages : run(simulator, plan, earlier, seed, monitor);
  }

  /** The stages for which the model that is used stays true to the exact one. */
  private List<Stage> run(
      Simulator used, Design plan, Measurements earlier, Seed seed, Monitor monitor) {
    long runs = simulator.runs();
    long solves = simulator.pdeSolves();
    Monitor quiet = monitor.quiet();
    Learner learner =
        scheme == Scheme.INTEGRATED
            ? new IntegratingLearner(used, earlier, seed.child("start"), quiet)
            : new CalibratingLearner(used, earlier, scheme, seed.child("start"), quiet);
    int[] moving = Limit.variables(limits);
    double[] place = plan.row(0);
    Measurements history = earlier;
    double information = learner.belief().information(quiet);
    List<Stage> stages = new ArrayList<>();
    for (int stage = 0; stage < plan.size(); stage++) {
      monitor.progress(stage / (double) plan.size(), "Stage " + (stage + 1) + " of " + plan.size());
      Seed own = seed.child(stage);
      Belief before = learner.belief();
      Design anchor =
          Design.of(Vectors.replace(plan.row(stage), moving, Vectors.select(place, moving)));
      Region region = new Region(limits.forStage(stage), anchor);
      // Refuses a start that is out of the limits' reach.
      region.project(anchor);

      place =
          new SensorChoice(
                  before.forSearch(), Target.PHYSICAL, utility, region, own.child("first"), quiet)
              .best(scheme == Scheme.INTEGRATED ? plan.size() - 1 - stage : 0);
      Estimate eig = value(before, place, own.child("eig"), quiet);
      Measurements first = measure(place, history, own.child("first reading"), quiet);
      Measurements sofar = history.followedBy(first);
      // The last belief holds every measurement, so its warnings stand for all.
      Monitor learning =
          stage == plan.size() - 1 ? monitor.part(stage / (double) plan.size(), 1) : quiet;
      Measurements second =
          learner.learn(
              first,
              new Region(region.limits().moving(errorMove), Design.of(place)),
              other -> measure(other, sofar, own.child("second reading"), quiet),
              own.child("second"),
              learning);
      history = sofar.followedBy(second);
      if (!used.equals(simulator) && !(shift(learner.belief(), quiet) <= TOLERATED_SHIFT)) {
        break;
      }
      double gained = learner.belief().information(quiet) - information;
      stages.add(
          new Stage(
              first.followedBy(second),
              first.size(),
              learner.belief(),
              learner.summaries(),
              eig,
              gained,
              simulator.runs() - runs,
              simulator.pdeSolves() - solves));
      information += gained;
      runs = simulator.runs();
      solves = simulator.pdeSolves();
    }
    return stages;
  }

  /**
   * From fresh draws, as a search's outer and inner samples have members in common. Sharp readings
   * with error parameters need more runs, which only a formula can afford.
   */
  private Estimate value(Knowledge known, double[] place, Seed seed, Monitor monitor) {
    Experiment experiment = new Experiment(known, Design.of(place), ForwardModel.NO_SLOPES);
    Estimate first = EigEstimator.estimate(experiment, SAMPLING, seed, monitor);
    return (first.reliable() && first.stdError() < ROUGH) || simulator.cost() != Cost.ARITHMETIC
        ? first
        : EigEstimator.estimate(experiment, SAMPLING.within(LARGE_BUDGET), seed, monitor);
  }

  /**
   * How far a belief's readings lie from the exact model's, in sds of the noise and as a root sum
   * of squares. That bounds how far the belief's mean is out, in its own sds.
   */
  private double shift(Belief belief, Monitor monitor) {
    double[][] members =
        Vectors.select(belief.members(), Vectors.evenly(CHECKED_MEMBERS, Learner.MEMBERS));
    Design design = belief.earlier().design();
    Simulator rough = belief.simulator();
    Signals exact =
        simulator.with(rough.prior()).signals(members, design, ForwardModel.NO_SLOPES, monitor);
    Signals near = rough.signals(members, design, ForwardModel.NO_SLOPES, monitor);
    double squares = 0;
    for (int row = 0; row < design.size(); row++) {
      for (int member = 0; member < members.length; member++) {
        double error = near.values()[row][member] - exact.values()[row][member];
        squares += Math.pow(error / exact.sds()[row][member], 2);
      }
    }
    return Math.sqrt(squares / members.length);
  }

  private Measurements measure(double[] place, Measurements before, Seed seed, Monitor monitor) {
    ReadingPlan plan = simulator.plan();
    Design readings =
        plan.under(plan.scenarioAt(seed.child("scenario").random().nextDouble()))
            .readings(Design.of(place))
            .design();
    Measurements read = truth.measure(readings, before, simulator.variables(), seed, monitor);
    check.accept(read);
    return read;
  }
}
