package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Limits;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.study.Asked;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** The rows at which a job may ask its model: those of its tables, and any within its limits. */
final class Wanted {
  /** A spline through so many points follows a peak that is a twentieth of the range wide. */
  private static final int MOST_ALONG = 97;

  /** With fewer, scattered rows tell more than a lattice does. */
  private static final int FEWEST_ALONG = 7;

  /** Keeps a reply small, and a fit within seconds. */
  private static final int LATTICE = 1024;

  /** So many rows within the limits leave no gap of a hundredth along any variable. */
  private static final int SAMPLED = 256;

  /** Beyond this ratio of its ends, an even lattice would skip a range's lower decades. */
  private static final double DECADES = 100;

  private final Limits limits;
  private final boolean responses;
  private final List<Limit> axes;

  /** The rows that the tables give whole. */
  private final Set<List<Double>> listed = new LinkedHashSet<>();

  /** The least sd that a table gives a row of its own. */
  private final Map<List<Double>, Double> sds = new HashMap<>();

  /** The combinations of the variables that have no limits, with NaN for the others. */
  private final List<List<Double>> fixed;

  /** For the first so many of the bound variables. */
  Wanted(BoundModel bound, int variables, List<Table> tables) {
    limits = bound.limits();
    responses = !bound.table().responses().isEmpty();
    List<double[][]> columns = new ArrayList<>();
    for (Table table : tables) {
      columns.add(
          bound.variables().stream()
              .limit(variables)
              .map(name -> Asked.cells(table, name, bound.variables().coding(name)))
              .toArray(double[][]::new));
    }
    IntFunction<double[]> seen =
        variable ->
            columns.stream()
                .flatMapToDouble(table -> Arrays.stream(table[variable]))
                .filter(Double::isFinite)
                .distinct()
                .toArray();
    axes =
        limits.stream()
            .filter(limit -> limit.variable() < variables)
            .map(limit -> closed(limit, seen.apply(limit.variable())))
            .toList();
    List<List<Double>> rows = new ArrayList<>();
    for (double[][] table : columns) {
      Arrays.stream(variables == 0 ? new double[1][0] : Vectors.transpose(table))
          .forEach(row -> rows.add(Arrays.stream(row).boxed().toList()));
    }
    String sd = Tables.word(RowSetting.SD);
    double[] own =
        tables.stream()
            .flatMapToDouble(table -> Arrays.stream(Asked.cells(table, sd, Reals.ANY)))
            .toArray();
    if (variables > 0 && Names.indexOf(bound.variables(), sd) < 0) {
      Arrays.stream(Vectors.indices(own.length, at -> own[at] > 0))
          .forEach(at -> sds.merge(rows.get(at), own[at], Math::min));
    }
    rows.stream().filter(row -> row.stream().allMatch(Double::isFinite)).forEach(listed::add);
    List<List<Double>> some =
        rows.isEmpty() ? List.of(Collections.nCopies(variables, Double.NaN)) : rows;
    for (int variable : Vectors.indices(variables)) {
      boolean limited = axes.stream().anyMatch(axis -> axis.variable() == variable);
      double[] values =
          limited
              ? new double[] {Double.NaN}
              : bound.variables().coding(variable) instanceof Responses all
                  ? all.names().stream().mapToDouble(all::number).toArray()
                  : seen.apply(variable);
      if (values.length == 0) {
        throw new BadInputException(
            Ports.DESIGN.name(),
            "nothing says what "
                + Names.quote(bound.variables().get(variable))
                + " is. Give a table with that column, or list it in limits.");
      }
      some = vary(some, variable, values, row -> limited || row.get(variable).isNaN());
    }
    fixed = some;
  }

  /** The tables' rows and a lattice over the limits, if they can be had in so many rows. */
  Optional<Design> lattice(long most) {
    long room = Math.min(LATTICE, most - listed.size()) / fixed.size();
    int along =
        (int)
            Math.min(MOST_ALONG, Math.pow(Math.max(0, room) + 0.5, 1.0 / Math.max(1, axes.size())));
    if (axes.isEmpty() ? fixed.size() > most : along < FEWEST_ALONG) {
      return Optional.empty();
    }
    List<List<Double>> rows = fixed;
    for (Limit axis : axes) {
      double[] values =
          IntStream.range(0, along).mapToDouble(at -> value(axis, at / (along - 1.0))).toArray();
      rows = vary(rows, axis.variable(), values, row -> true);
    }
    return Optional.of(with(rows.stream()));
  }

  /** The tables' rows, and every whole number within the limits of the only variable. */
  Design outputs(int count) {
    if (axes.isEmpty() && responses) {
      return with(fixed.stream());
    }
    // The half shows limits that permit more than whole numbers, which the model then refuses.
    return with(
        axes.stream()
            .flatMap(
                axis ->
                    DoubleStream.concat(
                            IntStream.rangeClosed(1, count).asDoubleStream(),
                            DoubleStream.of(axis.lower() + 0.5, axis.upper()))
                        .mapToObj(value -> List.of(limits.nearest(axis, value)))));
  }

  /** An even sample of the tables' rows, and of those within the limits. */
  double[][] sample() {
    double[][] given = listed.stream().map(Wanted::array).toArray(double[][]::new);
    int stride = 1 + given.length / LATTICE;
    int within = axes.isEmpty() ? 0 : SAMPLED;
    return Stream.concat(
            IntStream.range(0, given.length)
                .filter(at -> at % stride == 0)
                .mapToObj(at -> given[at]),
            Arrays.stream(Sobol.NOISE.uniform(new int[SAMPLED], dimension(), new Seed(0)))
                .limit(within)
                .map(this::row))
        .toArray(double[][]::new);
  }

  /** The sd that the tables give a row, or NaN. */
  double sd(double[] row) {
    return sds.getOrDefault(Arrays.stream(row).boxed().toList(), Double.NaN);
  }

  /** The coordinates of a point of the unit cube that {@link #row} reads. */
  int dimension() {
    return 1 + axes.size();
  }

  /** The row that a point of the unit cube stands for. */
  double[] row(double[] unit) {
    double[] row = array(fixed.get((int) (unit[axes.size()] * fixed.size())));
    for (int at = 0; at < axes.size(); at++) {
      row[axes.get(at).variable()] = value(axes.get(at), unit[at]);
    }
    return row;
  }

  private Design with(Stream<List<Double>> rows) {
    return Design.of(
        Stream.concat(rows, listed.stream())
            .distinct()
            .map(Wanted::array)
            .toArray(double[][]::new));
  }

  private double value(Limit axis, double share) {
    boolean log =
        axis.spread() == Limit.Spread.LOG
            || (axis.spread() == Limit.Spread.AUTOMATIC
                && axis.lower() > 0
                && axis.upper() > DECADES * axis.lower());
    return limits.nearest(
        axis,
        log
            ? Math.pow(axis.lower(), 1 - share) * Math.pow(axis.upper(), share)
            : (1 - share) * axis.lower() + share * axis.upper());
  }

  /** An open end lies one move beyond the tables' values, or a tenth of their size for a slope. */
  private static Limit closed(Limit limit, double[] seen) {
    double least = Arrays.stream(seen).min().orElse(Double.NaN);
    double most = Arrays.stream(seen).max().orElse(Double.NaN);
    double size = Math.max(Math.abs(least), Math.abs(most));
    double reach = Double.isFinite(limit.maxMove()) ? limit.maxMove() : 0.1 * (size > 0 ? size : 1);
    double lower = Double.isFinite(limit.lower()) ? limit.lower() : least - reach;
    double upper = Double.isFinite(limit.upper()) ? limit.upper() : most + reach;
    limit.requireFinite(upper - lower);
    return new Limit(limit.name(), limit.variable(), lower, upper, limit.maxMove(), limit.spread());
  }

  /** The rows, with those that pass a test repeated for each value of one variable. */
  private static List<List<Double>> vary(
      List<List<Double>> rows, int variable, double[] values, Predicate<List<Double>> test) {
    Set<List<Double>> varied = new LinkedHashSet<>();
    for (List<Double> row : rows) {
      for (double value : test.test(row) ? values : new double[] {row.get(variable)}) {
        List<Double> changed = new ArrayList<>(row);
        changed.set(variable, value);
        varied.add(changed);
      }
    }
    return List.copyOf(varied);
  }

  private static double[] array(List<Double> row) {
    return row.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
