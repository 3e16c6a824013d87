package org.bed.knime.core.model.pde.site;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.FieldModel;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.model.pde.flow.FlowField;
import org.bed.knime.core.model.site.NumberRules;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * The convection-diffusion model of a real site. Readings come from the kernels of a uniform wind
 * where those apply, from Gaussian puffs under a record or dispersivities, and otherwise from the
 * adjoint on a grid.
 */
public final class SiteModel implements FieldModel {
  private static final List<String> VARIABLES = List.of("x", "y", "t");

  /** The members of each request that are also read on cells of twice the size. */
  private static final int CHECKED_MEMBERS = 8;

  /** The share of the two readings' difference that is taken as the error: a third at order two. */
  private static final double ERROR_SHARE = 0.5;

  /** Where the noise is unknown or 0, this share of the largest reading stands in for it. */
  private static final double ASSUMED_NOISE = 0.05;

  private final SiteProblem problem;
  private final List<String> parameters;
  private final Options options;
  private final NumberRules rules;
  private final SensorChecks checks;
  private final Parts parts;
  private final boolean isRough;
  private final SiteModel rough;

  /**
   * How the model is run.
   *
   * @param refinement how many times the grid's cells are halved
   * @param noise the sd of a reading, by its value; NaN if it is not known
   * @param searched the variables that have limits, so that not every place is the user's own
   */
  public record Options(int refinement, DoubleUnaryOperator noise, Set<String> searched) {}

  /** What a model shares with its rough twin. */
  private record Parts(KernelPart kernels, GridPart grid, Set<Sensor> read, AtomicLong fields) {}

  /** A model whose members hold the named parameters, to which the problem's numbers point. */
  public SiteModel(SiteProblem problem, List<String> parameters, Options options) {
    this(
        problem,
        parameters,
        options,
        new Parts(
            new KernelPart(problem),
            new GridPart(problem),
            ConcurrentHashMap.newKeySet(),
            new AtomicLong()),
        false);
  }

  private SiteModel(
      SiteProblem problem, List<String> parameters, Options options, Parts parts, boolean isRough) {
    this.problem = problem;
    this.parameters = List.copyOf(parameters);
    this.options = options;
    this.parts = parts;
    this.isRough = isRough;
    rules =
        new NumberRules(
            List.of(
                problem.number(Quantity.DIFFUSIVITY),
                problem.number(Quantity.WIDTH),
                problem.retardation()),
            List.of(problem.along(), problem.across()));
    checks = new SensorChecks(problem, options.searched);
    rough =
        isRough || !needsGrid() ? this : new SiteModel(problem, parameters, options, parts, true);
  }

  private boolean needsGrid() {
    return problem.corrected() || problem.table().orElse(null) instanceof FlowField;
  }

  /** Cells of twice the size: about a tenth of the work. */
  @Override
  public ForwardModel rough() {
    return rough;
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
  public Cost cost() {
    return Cost.SOLVES;
  }

  /** One for each distinct solve on the grid, each sensor that needs none, and each field. */
  @Override
  public long pdeSolves() {
    return parts.grid.solves() + parts.read.size() + parts.fields.get();
  }

  @Override
  public void review(Function<String, double[]> asked, Monitor monitor) {
    checks.review(asked);
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    return run(members, design, slopeVariables, NO_SLOPES, monitor);
  }

  /**
   * Exact for the rates, for which sources leak, and for the network's weights. Differences by the
   * rest need no new solve.
   */
  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    List<Integer> exact =
        Stream.concat(
                problem.sources().stream()
                    .flatMap(source -> Stream.of(source.rate(), source.leaks())),
                problem.numbers().stream().skip(PdeProblem.FIRST_WEIGHT))
            .map(number -> number.parameter())
            .toList();
    return Arrays.stream(slopeParameters).allMatch(exact::contains)
        ? Optional.of(run(members, design, NO_SLOPES, slopeParameters, monitor))
        : Optional.empty();
  }

  @Override
  public Field fieldAround(double[] member, Design design, Monitor monitor) {
    Members one = Members.one(member);
    String fault = rules.fault(one, 0);
    if (!fault.isEmpty()) {
      throw new BadInputException("ensemble", fault + ".");
    }
    parts.fields.incrementAndGet();
    return new SiteField(problem, one, checks.sensors(design), monitor).solve();
  }

  private Predictions run(
      Members members, Design design, int[] variables, int[] byParameters, Monitor monitor) {
    Sensor[] sensors = checks.sensors(design);
    boolean[] possible = rules.possible(members);
    SiteBatch batch =
        new SiteBatch(problem, members, sensors, possible, variables, byParameters, monitor);
    if (!needsGrid() && members.size() > 0) {
      parts.read.addAll(Arrays.asList(sensors));
    }
    if (!needsGrid() && problem.table().isEmpty() && !problem.disperses()) {
      parts.kernels.addTo(batch);
    } else {
      double[][] shares = needsGrid() ? GridPart.whole(batch) : PuffPart.addTo(batch);
      for (int row = 0; row < sensors.length; row++) {
        shares[row] = checks.isBuried(sensors[row]) ? new double[members.size()] : shares[row];
      }
      parts.grid.addTo(batch, shares, options.refinement - (isRough ? 1 : 0));
      if (!isRough) {
        estimateError(batch, shares);
      }
      checks.failOutsideRecord(batch);
    }
    rules.markFailed(members, possible, batch.predictions);
    return batch.predictions;
  }

  /** Warns if, for some row, the grid's typical error is more than half of the noise. */
  private void estimateError(SiteBatch batch, double[][] shares) {
    int size = Math.min(CHECKED_MEMBERS, batch.members.size());
    double[][] columns = new double[batch.members.parameterCount()][];
    Arrays.setAll(columns, parameter -> Arrays.copyOf(batch.members.column(parameter), size));
    double largest = 0;
    double[][] checked = Vectors.zeros(shares.length, size);
    for (int row = 0; row < shares.length; row++) {
      for (int member = 0; member < size; member++) {
        double value = batch.predictions.values(row)[member];
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        checked[row][member] = shares[row][member] == 1 ? 1 : 0;
      }
    }
    SiteBatch coarse =
        new SiteBatch(
            problem,
            new Members(size, columns),
            batch.sensors,
            batch.possible,
            NO_SLOPES,
            NO_SLOPES,
            batch.monitor.quiet());
    parts.grid.addTo(coarse, checked, options.refinement - 1);
    for (int row = 0; row < shares.length; row++) {
      double square = 0;
      for (int member = 0; member < size; member++) {
        double value = batch.predictions.values(row)[member];
        double error = ERROR_SHARE * (value - coarse.predictions.values(row)[member]);
        if (checked[row][member] > 0 && Double.isFinite(error)) {
          double noise = options.noise.applyAsDouble(value);
          noise = noise > 0 ? noise : ASSUMED_NOISE * largest;
          square += error == 0 ? 0 : Math.pow(error / noise, 2) / size;
        }
      }
      if (square > 0.25) {
        batch.monitor.warn(
            "The grid's own error is estimated at more than half of the noise for some readings, so"
                + " results may seem surer than they are. Raise refinement in the model by 1, which"
                + " takes about ten times as long, or allow for an error of a few percent in"
                + " noise_relative.");
        return;
      }
    }
  }
}
