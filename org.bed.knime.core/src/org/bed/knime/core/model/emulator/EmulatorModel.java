package org.bed.knime.core.model.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;
import org.bed.knime.core.support.Vectors;

/** An emulator as a forward model, with exact derivatives and an error of its own. */
public final class EmulatorModel implements ForwardModel {
  /** The sums of so many members stay in the processor's second cache. */
  private static final int BLOCK = 256;

  /** A job returns to a few designs again and again: the earlier measurements, and its own. */
  private static final int KEPT_DESIGNS = 8;

  /**
   * Rows of a design with the same inputs.
   *
   * @param mixtures for each row its value, then its slope by each wanted place
   */
  private record Group(int[] rows, double[] input, Mixtures mixtures) {}

  private final Emulator emulator;
  private final List<String> parameters;
  private final double[] fixed;
  private final int[] free;
  private final Variables variables;
  private final double[][] centres;
  private final Sites sites;
  private final Rows rows;
  private final ModelError error;
  private final Map<List<Double>, List<Group>> plans = new ConcurrentHashMap<>();

  /**
   * Ties an emulator to a job's tables.
   *
   * @param parameters the job's names for those of the emulator's parameters that are not fixed
   * @param fixed for each of the emulator's parameters its value, or NaN if members give it
   * @param variables the emulator's variables, as the job writes them
   * @param table what messages call the model table
   */
  public EmulatorModel(
      Emulator emulator,
      List<String> parameters,
      double[] fixed,
      Variables variables,
      String table) {
    this.emulator = emulator;
    this.parameters = parameters;
    this.fixed = fixed;
    this.variables = variables;
    free = Vectors.indices(fixed.length, at -> Double.isNaN(fixed[at]));
    centres = Coordinate.scaled(emulator.inputs(), emulator.centres());
    sites = new Sites(emulator.places(), emulator.sites());
    rows = new Rows(emulator, variables, sites, table);
    error = new EmulatorError(emulator, sites, rows);
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    return run(
        members,
        design,
        Arrays.stream(slopeVariables).map(at -> fixed.length + rows.variable(at)).toArray(),
        monitor);
  }

  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    return Optional.of(run(members, design, Vectors.select(free, slopeParameters), monitor));
  }

  @Override
  public Optional<ModelError> error() {
    return Optional.of(error);
  }

  @Override
  public void review(Function<String, double[]> asked, Monitor monitor) {
    List<String> names = emulator.parameterNames();
    RunRange.checkParameters(
        emulator,
        name ->
            Double.isNaN(fixed[names.indexOf(name)])
                ? asked.apply(name)
                : new double[] {fixed[names.indexOf(name)]},
        monitor);
    RunRange.checkVariables(emulator, variables, asked, monitor);
  }

  /** The wanted slopes are numbered through the inputs and on through the places. */
  private Predictions run(Members members, Design design, int[] wanted, Monitor monitor) {
    int inputs = emulator.inputs().size();
    int[] axes = Arrays.stream(wanted).filter(at -> at < inputs).toArray();
    int[] places =
        Arrays.stream(wanted).filter(at -> at >= inputs).map(at -> at - inputs).toArray();
    List<Group> groups = plan(design, places);
    Predictions out = new Predictions(members.size(), design.size(), wanted.length);
    Parallel.forBlocks(
        members.size(),
        BLOCK,
        monitor,
        (from, to) -> {
          double[][] values = new double[inputs][];
          double[][] points = new double[inputs][];
          for (int axis = 0, column = 0; axis < fixed.length; axis++) {
            values[axis] =
                Double.isNaN(fixed[axis])
                    ? Arrays.copyOfRange(members.column(column++), from, to)
                    : Vectors.filled(to - from, fixed[axis]);
            points[axis] =
                Arrays.stream(values[axis]).map(emulator.inputs().get(axis)::scaled).toArray();
          }
          for (Group group : groups) {
            for (int axis = fixed.length; axis < inputs; axis++) {
              double value = group.input[axis - fixed.length];
              values[axis] = Vectors.filled(to - from, value);
              points[axis] = Vectors.filled(to - from, emulator.inputs().get(axis).scaled(value));
            }
            write(group.mixtures.at(points, axes), group.rows, values, wanted, out, from);
          }
        });
    return out;
  }

  /** Takes the sums off the warp's scale, and their slopes back to the inputs' own units. */
  private void write(
      double[][][] sums, int[] at, double[][] inputs, int[] wanted, Predictions out, int from) {
    Warp warp = emulator.warp();
    int stride = sums[0].length / at.length;
    int size = inputs[0].length;
    for (int row = 0; row < at.length; row++) {
      double[] values = out.values(at[row]);
      for (int member = 0; member < size; member++) {
        values[from + member] = warp.undo(sums[0][row * stride][member]);
      }
      for (int slope = 0, axis = 0, place = 0; slope < wanted.length; slope++) {
        boolean byInput = wanted[slope] < inputs.length;
        double[] raw = byInput ? sums[++axis][row * stride] : sums[0][row * stride + ++place];
        double[] slopes = out.slopes(at[row], slope);
        for (int member = 0; member < size; member++) {
          double chain =
              byInput
                  ? emulator.inputs().get(wanted[slope]).slope(inputs[wanted[slope]][member])
                  : 1;
          slopes[from + member] = raw[member] * chain * warp.stretch(values[from + member]);
        }
      }
    }
  }

  private List<Group> plan(Design design, int[] places) {
    double[][] all = design.rows();
    DoubleStream slopes = Arrays.stream(places).asDoubleStream();
    List<Double> key =
        DoubleStream.concat(
                DoubleStream.concat(DoubleStream.of(all.length), slopes),
                Arrays.stream(all).flatMapToDouble(Arrays::stream))
            .boxed()
            .toList();
    if (plans.size() > KEPT_DESIGNS) {
      plans.clear();
    }
    return plans.computeIfAbsent(
        key,
        absent ->
            IntStream.range(0, all.length)
                .boxed()
                .collect(Collectors.groupingBy(row -> Dense.key(rows.input(all[row]))))
                .values()
                .stream()
                .map(
                    alike ->
                        group(all, alike.stream().mapToInt(Integer::intValue).toArray(), places))
                .toList());
  }

  private Group group(double[][] all, int[] chosen, int[] places) {
    List<double[]> mixtures = new ArrayList<>();
    for (int row : chosen) {
      double[] place = rows.place(all[row]);
      mixtures.add(sites.stencil(place).interpolate(emulator.profiles()));
      if (places.length > 0) {
        Sites.Stencil stencil = sites.withSlopes(place);
        Arrays.stream(places).forEach(at -> mixtures.add(stencil.slope(at, emulator.profiles())));
      }
    }
    return new Group(
        chosen,
        rows.input(all[chosen[0]]),
        new Mixtures(centres, emulator.weights(), mixtures.toArray(double[][]::new)));
  }
}
