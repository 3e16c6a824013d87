package org.bed.knime.core.model.pde.site;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.equation.MemberNumbers;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.run.Monitor;

/** One request to a site's model, and the predictions that its parts add up. */
final class SiteBatch {
  /** A reading holds the value, then its derivatives by x, y and t. */
  static final int CHANNELS = 4;

  final SiteProblem problem;
  final Members members;
  final Sensor[] sensors;
  final boolean[] possible;
  final Monitor monitor;
  final Predictions predictions;

  /** The design variables that derivatives are taken by. */
  final int[] variables;

  /** Or the parameters, each of which is a rate or one of the network's weights. */
  final int[] parameters;

  private String unresolved = "";

  SiteBatch(
      SiteProblem problem,
      Members members,
      Sensor[] sensors,
      boolean[] possible,
      int[] variables,
      int[] parameters,
      Monitor monitor) {
    this.problem = problem;
    this.members = members;
    this.sensors = sensors;
    this.possible = possible;
    this.variables = variables;
    this.parameters = parameters;
    this.monitor = monitor;
    predictions =
        new Predictions(members.size(), sensors.length, variables.length + parameters.length);
  }

  double get(Quantity quantity, int member) {
    return problem.number(quantity).of(members, member);
  }

  double get(ModelNumber number, int member) {
    return number.of(members, member);
  }

  /** Adds a multiple of a source's reading at the rate 1. One thread at a time serves a cell. */
  void add(int row, int member, Emitter source, double factor, double[] reading) {
    double rate = factor * source.release(members, member);
    predictions.values(row)[member] += rate * reading[0];
    for (int slope = 0; slope < variables.length; slope++) {
      predictions.slopes(row, slope)[member] += rate * reading[1 + variables[slope]];
    }
    for (int slope = 0; slope < parameters.length; slope++) {
      if (parameters[slope] == source.rate().parameter()) {
        predictions.slopes(row, slope)[member] += factor * get(source.leaks(), member) * reading[0];
      } else if (parameters[slope] == source.leaks().parameter()) {
        predictions.slopes(row, slope)[member] += factor * get(source.rate(), member) * reading[0];
      }
    }
  }

  /** Marks a run as failed, or refuses the call if its numbers are not the members' own. */
  void fail(int row, int member, UnresolvedException cause) {
    boolean varies =
        problem.retardation().isUncertain()
            || problem.along().isUncertain()
            || problem.across().isUncertain()
            || problem.number(Quantity.WIDTH).isUncertain()
            || problem.numbers().subList(0, Quantity.SOURCE_X.ordinal()).stream()
                .anyMatch(ModelNumber::isUncertain);
    if (!varies) {
      throw cause.refusal(sensors[row].time());
    }
    fail(row, member, String.valueOf(cause.getMessage()));
  }

  /** Marks a run as failed. */
  synchronized void fail(int row, int member, String reason) {
    // Of several reasons, the same one must win on any number of threads.
    unresolved = reason.compareTo(unresolved) > 0 ? reason : unresolved;
    predictions.explainFailure(unresolved);
    predictions.values(row)[member] = Double.NaN;
  }

  /** Some members' numbers for the parts that know one source in a uniform wind. */
  static MemberNumbers numbersOf(int size, int count, Cells cells) {
    double[] settings = new double[count];
    List<Integer> uncertain = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      settings[number] = cells.get(number, 0);
      if (cells.varies(number)) {
        double[] column = new double[size];
        for (int member = 0; member < size; member++) {
          column[member] = cells.get(number, member);
        }
        uncertain.add(number);
        columns.add(column);
      }
    }
    return new MemberNumbers(
        settings,
        uncertain.stream().mapToInt(Integer::intValue).toArray(),
        new Members(size, columns.toArray(double[][]::new)));
  }

  /** The numbers of {@link #numbersOf}, in the order of the problem's. */
  interface Cells {
    double get(int number, int member);

    boolean varies(int number);
  }
}
