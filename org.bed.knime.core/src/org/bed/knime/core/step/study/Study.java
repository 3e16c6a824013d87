package org.bed.knime.core.step.study;

import java.util.List;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.review.AngleReview;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.reading.ReadingPlan;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.emulator.LimitedRuns;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Table;

/**
 * The model, the priors and the measurements so far, read and ready to run.
 *
 * @param bound the model and the limits
 * @param priors the priors
 * @param simulator the two together
 * @param measurements what has been measured, if anything
 */
public record Study(
    BoundModel bound, PriorsTable priors, Simulator simulator, Measurements measurements)
    implements AutoCloseable {
  /** The members of a belief that a step does not hand out. */
  public static final int MEMBERS = 4096;

  /** Reads a study whose design variables are the columns of the given tables. */
  public static Study open(Inputs inputs, List<Table> places, Monitor monitor) {
    return open(inputs, places, List.of(), monitor);
  }

  /** The same, with designs that also hold the carried variables. */
  public static Study open(
      Inputs inputs, List<Table> places, List<String> carried, Monitor monitor) {
    PriorsTable priors = PriorsTable.read(inputs.get(Ports.PRIORS), monitor);
    ModelTable table = ModelTable.read(inputs.get(Ports.MODEL), priors.names(), monitor);
    BoundModel bound = BoundModel.open(table, priors.names(), inputs, places, carried, monitor);
    try {
      List<String> read = bound.model().parameters();
      List<String> unread =
          NoiseNumber.without(priors.names()).stream()
              .filter(name -> !read.contains(name))
              .toList();
      if (!unread.isEmpty()) {
        monitor.warn(
            "The model does not depend on "
                + Names.list(unread)
                + " from the priors, so no measurement can teach anything there. Check the spelling"
                + " and the model.");
      }
      Measurements measurements =
          MeasurementsTable.in(inputs)
              .map(given -> given.read(bound.variables(), monitor))
              .orElse(Measurements.NONE);
      NoiseChecks.checkPriors(table.noise(), priors, read);
      ReadingPlan plan = ConditionsTable.plan(inputs, bound, monitor);
      List<Table> asked = BoundModel.asked(table, inputs, places);
      BoundModel ready = LimitedRuns.apply(bound, priors, measurements, asked, monitor);
      PriorsTable all = UnknownNoise.add(priors, ready, plan, measurements, places, monitor);
      Simulator simulator = new Simulator(ready.model(), table.noise(), all.prior()).reading(plan);
      inputs
          .find(Ports.MEASUREMENTS)
          .ifPresent(
              given -> NoiseChecks.checkMeasurements(simulator, measurements, given, monitor));
      checkSize(plan, Design.of(new double[0]));
      Study study = new Study(ready, all, simulator.given(measurements), measurements);
      if (measurements.size() == 0) {
        Asked.ofKnowledge(study, Knowledge.prior(simulator), monitor);
      }
      return study;
    } catch (BadInputException fault) {
      bound.close();
      throw fault;
    }
  }

  /** Refuses simulated readings that the model's noise could never give. */
  public void checkSimulated(Measurements readings) {
    NoiseChecks.checkSimulated(simulator, readings);
  }

  /** Refuses runs that would give too many readings. */
  public void checkSize(Design runs) {
    checkSize(simulator.plan(), runs);
  }

  /** The same for any plan. */
  public static void checkSize(ReadingPlan plan, Design runs) {
    SizeLimit.PLANNED_READINGS.check(
        plan.mostReadings(runs),
        Ports.DESIGN.name(),
        "Every run gives one for each response under each row of conditions. Plan fewer runs, or cut a long record into scenarios with the setting episode.");
  }

  /** The names of a design's columns. */
  public Variables variables() {
    return bound.variables();
  }

  /** The variables that may change. */
  public Limits limits() {
    return bound.limits();
  }

  /** The belief after the measurements, with a warning if they do not fit. */
  public Belief belief(int members, Seed seed, Monitor monitor) {
    Belief belief = Belief.update(simulator, measurements, members, seed.child("belief"), monitor);
    if (measurements.size() > 0) {
      belief.review(seed.child("review"), monitor);
      AngleReview.warn(simulator, measurements.design(), belief.members(), belief.mode(), monitor);
      Asked.ofKnowledge(this, belief, monitor);
    }
    return belief;
  }

  /** What is known before the planned measurements. */
  public Knowledge knowledge(Seed seed, Monitor monitor) {
    return measurements.size() == 0 ? Knowledge.prior(simulator) : belief(MEMBERS, seed, monitor);
  }

  /** The design table, or without one a single measurement in the middle of the limits. */
  public Table designOrMiddle(Inputs inputs) {
    return inputs.find(Ports.DESIGN).orElseGet(this::middle);
  }

  private Table middle() {
    List<String> limited = limits().stream().map(Limit::name).toList();
    for (String variable : variables()) {
      if (!limited.contains(variable) && !variables().isOpen(variable)) {
        throw new BadInputException(
            Ports.DESIGN.name(),
            "nothing says what "
                + Names.quote(variable)
                + " is. Give a design table with that column, or list it in limits.");
      }
    }
    return Table.of(
        Ports.DESIGN.name(),
        limits().stream()
            .map(
                limit ->
                    DesignTable.column(
                        limit.name(), variables().coding(limit.name()), limits().middle(limit)))
            .toList());
  }

  @Override
  public void close() {
    bound.close();
  }
}
