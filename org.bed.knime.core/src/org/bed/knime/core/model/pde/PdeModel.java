package org.bed.knime.core.model.pde;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.adjoint.PredictionBatch;
import org.bed.knime.core.model.pde.adjoint.Reading;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.MemberNumbers;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.model.pde.field.PlumeWindow;
import org.bed.knime.core.model.pde.field.TimeStepper;
import org.bed.knime.core.model.pde.network.Lattice;
import org.bed.knime.core.model.pde.network.NetworkPart;
import org.bed.knime.core.model.pde.source.SourcePart;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.jspecify.annotations.Nullable;

/**
 * The convection-diffusion model, with the design variables x, y and t. The equation is linear in
 * its source, so a sensor reads the source against an adjoint kernel, and one solve serves every
 * member with the same transport. Fields come from time stepping instead.
 *
 * <p>This is the source-receptor relation of adjoint transport (Marchuk 1995; Pudykiewicz 1998).
 */
public final class PdeModel implements FieldModel {
  private static final List<String> VARIABLES = List.of("x", "y", "t");

  /** A few pixels to a cell, and good to 1e-3 of the peak. */
  private static final int PICTURE_CELLS = 200;

  /** The picture ends where the plume has fallen to a tenth of its ridge. */
  private static final double SHOWN_DEVIATIONS = 2.2;

  /** The solver's false walls stand further out, where it has fallen below a hundredth. */
  private static final double SOLVED_DEVIATIONS = 3.2;

  /** With every fourth lattice point the network's part is good to 2%; with fewer, to nothing. */
  private static final int COARSEST = 4;

  private final PdeProblem problem;
  private final double[] settings = new double[PdeProblem.NUMBERS];
  private final List<String> parameters;
  private final int[] uncertain;
  private final SourcePart source;
  private final @Nullable NetworkPart network;
  private final @Nullable PdeModel rough;
  private final Set<Sensor> solved;
  private final AtomicLong solves;

  /** A model whose members give the named numbers; each name is one of {@link PdeProblem#names}. */
  public PdeModel(PdeProblem problem, List<String> parameters) {
    this(
        problem,
        parameters,
        1,
        new SourcePart(problem.domain(), problem.shape()),
        ConcurrentHashMap.newKeySet(),
        new AtomicLong());
  }

  private PdeModel(
      PdeProblem problem,
      List<String> parameters,
      int coarseness,
      SourcePart source,
      Set<Sensor> solved,
      AtomicLong solves) {
    this.source = source;
    this.solved = solved;
    this.solves = solves;
    this.problem = problem;
    this.parameters = List.copyOf(parameters);
    for (int number = 0; number < settings.length; number++) {
      settings[number] = problem.numbers().get(number);
    }
    List<String> names = PdeProblem.names();
    uncertain = new int[parameters.size()];

    for (int parameter = 0; parameter < uncertain.length; parameter++) {
      int number = names.indexOf(Names.key(parameters.get(parameter)));
      if (number < 0) {
        throw new IllegalArgumentException("Not a number of the PDE: " + parameters.get(parameter));
      }
      uncertain[parameter] = number;
    }
    Network usual =
        new Network(Arrays.copyOfRange(settings, PdeProblem.FIRST_WEIGHT, settings.length));
    network =
        problem.corrected()
            ? new NetworkPart(problem.domain(), Lattice.of(usual, problem.domain(), coarseness))
            : null;
    rough =
        network == null || coarseness == COARSEST
            ? null
            : new PdeModel(problem, parameters, 2 * coarseness, source, solved, solves);
  }

  /** Every second lattice point: a third of the network's work, and about ten times its error. */
  @Override
  public ForwardModel rough() {
    return rough == null ? this : rough;
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public List<String> variables() {
    return VARIABLES;
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    int[] wanted = new int[slopeVariables.length];
    for (int slope = 0; slope < wanted.length; slope++) {
      wanted[slope] = Reading.BY_X + slopeVariables[slope];
    }
    return run(members, design, wanted, monitor);
  }

  /** Exact for the strength, the source's place and the network's weights; otherwise empty. */
  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    int[] wanted = new int[slopeParameters.length];
    for (int slope = 0; slope < wanted.length; slope++) {
      wanted[slope] = uncertain[slopeParameters[slope]];
      if (wanted[slope] < Reading.BY_SOURCE_X || wanted[slope] == Quantity.WIDTH.ordinal()) {
        return Optional.empty();
      }
    }
    return Optional.of(run(members, design, wanted, monitor));
  }

  /**
   * One for each sensor ever asked about. With uncertain transport, one for each sensor and member
   * of each batch, except that neighbours with the same transport share theirs. One for each field.
   */
  @Override
  public Cost cost() {
    return Cost.SOLVES;
  }

  @Override
  public long pdeSolves() {
    return solves.get();
  }

  /**
   * A member's concentration in the whole domain, by one time-stepping solve.
   *
   * @param member its values, in the order of the parameters
   * @param cells the number of cells along the longer side; the steps shorten with the cells
   */
  public Field field(double[] member, double time, int cells, Monitor monitor) {
    Domain domain = problem.domain();
    Sensor.of(Design.of(new double[] {domain.xMin(), domain.yMin(), time}), domain);
    SizeLimit.GRID_CELLS.check((long) cells * cells, "field", "Use fewer cells.");
    return step(scenario(member), domain, time, cells, monitor);
  }

  @Override
  public Field fieldAround(double[] member, Design design, Monitor monitor) {
    Sensor[] sensors = Sensor.of(design, problem.domain());
    double time = Arrays.stream(sensors).mapToDouble(Sensor::time).max().orElse(0);
    MemberNumbers scenario = scenario(member);
    Domain region = PlumeWindow.of(scenario, sensors, time, problem.domain(), SOLVED_DEVIATIONS);
    return step(scenario, region, time, PICTURE_CELLS, monitor)
        .crop(PlumeWindow.of(scenario, sensors, time, problem.domain(), SHOWN_DEVIATIONS));
  }

  private MemberNumbers scenario(double[] member) {
    MemberNumbers scenario = new MemberNumbers(settings, uncertain, Members.one(member));
    if (!scenario.possible(0)) {
      throw new BadInputException("ensemble", scenario.fault(0) + ".");
    }
    return scenario;
  }

  private Field step(
      MemberNumbers scenario, Domain region, double time, int cells, Monitor monitor) {
    solves.incrementAndGet();
    try {
      return new TimeStepper(scenario, problem.shape(), region, cells)
          .solve(time, problem.corrected(), monitor);
    } catch (UnresolvedException extreme) {
      throw extreme.refusal(time);
    }
  }

  private Predictions run(Members members, Design design, int[] wanted, Monitor monitor) {
    Sensor[] sensors = Sensor.of(design, problem.domain());
    PredictionBatch batch =
        new PredictionBatch(
            new MemberNumbers(settings, uncertain, members), sensors, wanted, monitor);
    source.addTo(batch);
    if (network != null) {
      network.addTo(batch);
    }
    countSolves(batch);
    return batch.finish();
  }

  /** Counts what the work needs, not what the caches happened to hold, which threads affect. */
  private void countSolves(PredictionBatch batch) {
    if (batch.numbers.transportVaries()) {
      long sensors = new HashSet<>(Arrays.asList(batch.sensors)).size();
      solves.addAndGet(sensors * batch.runsOfOneTransport().size());
    } else if (batch.numbers.size() > 0) {
      for (Sensor sensor : batch.sensors) {
        if (solved.add(sensor)) {
          solves.incrementAndGet();
        }
      }
    }
  }
}
